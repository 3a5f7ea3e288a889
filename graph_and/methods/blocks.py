"""Blocking: grouping the authorships whose names could be one person's."""

import numpy as np
import polars as pl

from graph_and.model.blocks import Blocks
from graph_and.model.collection import Collection
from graph_and.names import compare, parse_name, parse_names
from graph_and.names.blocking import block_forms
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.scripts import characters_of
from graph_and.names.table import FORM, SHORT_NAME
from graph_and.util.arrays import Bools, Ints, codes


def make_blocks(
    collection: Collection, names: pl.DataFrame | None = None, focus: pl.Series | None = None
) -> Blocks:
    """Block a collection. `names` is its `parse_names` table, if the caller has it.

    With a `focus` of printed names, only those are blocked. The others serve as coauthors, and each
    name form of theirs is a block of its own.
    """
    if names is None:
        names = parse_names(collection.authorships["name"])
    people = collection.authorships.filter(~pl.col("organisation")).drop("organisation")
    names = names.filter(~pl.col("organisation")).join(people, on="name", how="semi")
    names, key = _with_original_characters(names, people)
    forms, links = _blocked_forms(names, focus)
    form_of_name = names.join(forms.with_row_index("form"), on=FORM).select(*key, "form", "block")
    people = people.join(form_of_name, on=key, nulls_equal=True)
    papers = _in_content_order(collection.papers, people)
    authorships = people.join(papers.select(paper_id="id").with_row_index("paper"), on="paper_id")
    numbered = authorships.with_columns(pl.col("form", "block", "paper").cast(pl.Int32), known=-1)
    return Blocks(papers, forms, links, numbered.sort("form", "paper", "position"))


def block_of_names(rows: pl.DataFrame) -> pl.DataFrame:
    """Add to a table of distinct names the `block` of each."""
    names = parse_names(rows["name"])
    forms, _ = _blocked_forms(names, None)
    return rows.join(names.join(forms, on=FORM).select("name", "block"), on="name")


def short_names(blocks: Blocks) -> Ints:
    """For each name form, a number for its initial and surname."""
    return codes(blocks.forms.select(SHORT_NAME).to_series())


def in_blocks_of(blocks: Blocks, printed: str) -> Bools:
    """Mark the authorships of every block that holds a name compatible with this one."""
    name = parse_name(printed)
    surnames = [reading.surname for reading in readings(name)]
    near = blocks.forms.filter(
        pl.col("surname").is_in(surnames) | pl.col("family").str.contains("[ -]")
    )
    rows = near.select("block", *FORM).iter_rows()
    wanted = [block for block, *parts in rows if compare(name, Name(*parts))]
    return np.isin(blocks.column("block"), wanted)


def _with_original_characters(
    names: pl.DataFrame, people: pl.DataFrame
) -> tuple[pl.DataFrame, list[str]]:
    """Give a romanised name a row for each `original_name`. Also returns the rows' key."""
    originals = people["original_name"].drop_nulls().unique()
    if originals.is_empty():
        return names, ["name"]
    key, own = ["name", "original_name"], pl.col("characters")
    characters = pl.Series(map(characters_of, originals), dtype=pl.String)
    original = pl.col("original_name").replace(originals, characters).fill_null("")
    names = names.join(people.select(key).unique(), on="name")
    return names.with_columns(characters=pl.when(own == "").then(original).otherwise(own)), key


def _blocked_forms(
    names: pl.DataFrame, focus: pl.Series | None
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The distinct name forms, sorted by block, and the compatible pairs of them."""
    forms = names.select("surname", *FORM).unique().sort("surname", *FORM)
    among = None
    if focus is not None:
        wanted = names.filter(pl.col("name").is_in(focus.implode()))
        among = forms.with_row_index().join(wanted, on=FORM, how="semi")["index"]
    blocking = block_forms(forms, among)
    order = np.argsort(blocking.block, kind="stable")
    place = pl.Series(np.argsort(order), dtype=pl.Int32)
    links = blocking.links.with_columns(
        one=place[blocking.links["one"]], other=place[blocking.links["other"]]
    )
    return forms.with_columns(block=blocking.block)[order], links.sort("one", "other")


def _in_content_order(papers: pl.DataFrame, authorships: pl.DataFrame) -> pl.DataFrame:
    """Sort papers by content, so that results depend on neither the order of records nor ids."""
    bylines = authorships.group_by(id="paper_id").agg(
        byline=(pl.col("form").cast(pl.Int64) * pl.col("position")).sum()
    )
    in_order = papers.join(bylines, on="id").sort("year", "title", "byline", "venue", "id")
    return in_order.drop("byline")
