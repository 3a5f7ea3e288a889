"""Which authors are bodies."""

import polars as pl

from graph_and.model.collection import Collection


def with_organisations(collection: Collection, names: pl.DataFrame) -> Collection:
    """An author is an organisation if the source says so, or if the name does."""
    named = pl.col("name").is_in(names.filter("organisation")["name"].implode())
    authorships = collection.authorships.with_columns(pl.col("organisation") | named)
    return Collection(collection.papers, authorships)
