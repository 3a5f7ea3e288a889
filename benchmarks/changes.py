"""Deterministic ways to degrade a collection: fewer fields, shorter names, fewer papers."""

import zlib
from collections.abc import Callable

import polars as pl

from graph_and.model.collection import PAPERS, Collection
from graph_and.names import parse_names

Change = Callable[[Collection], Collection]


def changed(collection: Collection, changes: list[Change]) -> Collection:
    for change in changes:
        collection = change(collection)
    return collection


def hash_fraction(values: pl.Series, salt: str = "") -> pl.Series:
    """Hash each text to a fraction from 0 to 1."""
    return pl.Series([zlib.crc32(f"{value}{salt}".encode()) / 2**32 for value in values])


def without(*fields: str, share: float = 1.0) -> Change:
    """Blank some fields, each on a share of the papers."""

    def blank(table: pl.DataFrame, paper_id: str) -> pl.DataFrame:
        for field in set(fields) & set(table.columns):
            nothing = pl.lit([] if isinstance(PAPERS.get(field), pl.List) else None)
            hit = (
                pl.lit(True) if share == 1 else hash_fraction(table[paper_id], field[::-1]) < share
            )
            blanked = pl.when(hit).then(nothing).otherwise(field).cast(table.schema[field])
            table = table.with_columns(blanked.alias(field))
        return table

    return lambda given: Collection(blank(given.papers, "id"), blank(given.authorships, "paper_id"))


def initials(share: float = 1.0, most: int = 4) -> Change:
    """Cut the given names on a share of the papers to at most `most` initials."""

    def change(given: Collection) -> Collection:
        letters = pl.col("given").str.extract_all(r"\b\w").list.head(most).list.join(". ")
        names = parse_names(given.authorships["name"]).select(
            "name", short=pl.col("family") + ", " + letters.str.to_uppercase() + "."
        )
        rows = given.authorships.join(names, on="name")
        hit = hash_fraction(rows["paper_id"], "initials") < share
        cut = rows.with_columns(name=pl.when(hit).then("short").otherwise("name"))
        return Collection(given.papers, cut.drop("short"))

    return change


def sample(share: float, by: str = "id") -> Change:
    """Keep a share of the papers, or with `by="venue"` of the venues."""

    def change(given: Collection) -> Collection:
        values = given.papers[by].unique()
        kept = values.filter(hash_fraction(values, str(share)) < share)
        return part_of(given, given.papers.filter(pl.col(by).is_in(kept.implode())))

    return change


def part_of(given: Collection, papers: pl.DataFrame) -> Collection:
    rows = given.authorships.join(papers.select(paper_id="id"), on="paper_id", how="semi")
    return Collection(papers, rows)
