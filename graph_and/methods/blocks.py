"""Blocking: grouping the authorships whose names could be one person's."""

from functools import partial

import numpy as np
import polars as pl

from graph_and.methods.protocol import IN_THIS_PROCESS, Call
from graph_and.model.blocks import Blocks
from graph_and.model.collection import Collection
from graph_and.names import compare, parse_name, parse_names
from graph_and.names.blocking import block_forms
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.scripts import characters_of
from graph_and.names.table import FORM, SHORT_NAME
from graph_and.util.arrays import Bools, Ints, codes, encode, stable_order, take_rows
from graph_and.util.heap import return_freed_memory
from graph_and.util.packing import pack


def make_blocks(
    collection: Collection,
    names: pl.DataFrame | None = None,
    focus: pl.Series | None = None,
    call: Call = IN_THIS_PROCESS,
) -> Blocks:
    """Block a collection. `names` is its `parse_names` table, if the caller has it.

    With a `focus` of printed names, only those are blocked. The others serve as coauthors, and each
    name form of theirs is a block of its own.
    """
    if names is None:
        names = call(partial(parse_names, collection.authorships["name"].unique()))
    authorships = collection.authorships.drop("organisation")
    is_body = pl.col("name").is_in(names.filter("organisation")["name"].implode())
    rows = collection.authorships.select(~pl.col("organisation") & ~is_body).to_series().arg_true()
    people = take_rows(authorships.select("paper_id", "position", "name", "original_name"), rows)
    names, name = _names_of(people, names)
    forms, links, form_of_name = call(partial(_blocked_forms, names, focus))
    form = form_of_name[name]
    papers, paper = _in_content_order(collection.papers, people, form)
    places = pl.DataFrame({"key": pack(form, paper), "position": people["position"]})
    order = places.select(pl.arg_sort_by("key", "position")).to_series().to_numpy()
    form = form[order]
    numbered = take_rows(authorships, rows[order]).with_columns(
        form=form, block=forms["block"].cast(pl.Int32)[form], paper=paper[order], known=-1
    )
    return_freed_memory()
    return Blocks(papers, forms, links, numbered)


def block_of_names(rows: pl.DataFrame) -> pl.DataFrame:
    """Add to a table of distinct names the `block` of each."""
    names = parse_names(rows["name"])
    forms, _, form = _blocked_forms(names, None)
    return rows.join(names.select("name", block=forms["block"][form]), on="name")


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


def _names_of(people: pl.DataFrame, names: pl.DataFrame) -> tuple[pl.DataFrame, Ints]:
    """The parsed names that are in use, and each authorship's row among them.

    A romanised name has a row for each `original_name`, with its characters.
    """
    name, printed = encode(people["name"])
    names = take_rows(names, _places(printed, names["name"]))
    original, originals = encode(people["original_name"])
    if originals.is_empty():
        return names, name
    _, first, row = np.unique(pack(name, original + 1), return_index=True, return_inverse=True)
    characters = pl.Series(["", *map(characters_of, originals)])[original[first] + 1]
    own = pl.col("characters")
    return names[name[first]].with_columns(
        characters=pl.when(own == "").then(characters).otherwise(own)
    ), row


def _blocked_forms(
    names: pl.DataFrame, focus: pl.Series | None
) -> tuple[pl.DataFrame, pl.DataFrame, Ints]:
    """The distinct name forms, sorted by block; the compatible pairs of them; each name's form."""
    parts = names.select("surname", *FORM)
    by_form = parts.select(pl.arg_sort_by(parts.columns)).to_series().to_numpy()
    parts = take_rows(parts, by_form)
    is_first = parts.select(pl.any_horizontal(pl.all().ne_missing(pl.all().shift()))).to_series()
    form = np.empty(len(names), np.int32)
    form[by_form] = is_first.to_numpy().cumsum() - 1
    forms = parts.filter(is_first).rechunk()
    among = None
    if focus is not None:
        among = pl.Series(form, dtype=pl.UInt32).filter(names["name"].is_in(focus.implode()))
    blocking = block_forms(forms, among)
    order = stable_order(blocking.block)
    place = stable_order(order).astype(np.int32)
    one, other = (place[blocking.links[side].to_numpy()] for side in ("one", "other"))
    links = blocking.links.with_columns(one=one, other=other)
    return (
        take_rows(forms.with_columns(block=blocking.block), order),
        take_rows(links, np.argsort(pack(one, other))),
        place[form],
    )


def _in_content_order(
    papers: pl.DataFrame, people: pl.DataFrame, form: Ints
) -> tuple[pl.DataFrame, Ints]:
    """Sort papers by content, so that results depend on neither the order of records nor ids.

    Also returns each authorship's paper.
    """
    bylines = people["paper_id"].rle().struct
    paper = np.repeat(_places(bylines["value"], papers["id"]), bylines["len"].to_numpy())
    byline = np.zeros(len(papers), np.int64)
    np.add.at(byline, paper, form * people["position"].cast(pl.Int64).to_numpy())
    content = papers.select("year", "title", pl.Series("byline", byline), "venue", "id")
    order = content.select(pl.arg_sort_by(content.columns)).to_series().to_numpy()
    order = order[np.bincount(paper, minlength=len(papers))[order] > 0]
    place = np.empty(len(papers), np.int32)
    place[order] = np.arange(len(order))
    return take_rows(papers, order), place[paper]


def _places(values: pl.Series, distinct: pl.Series) -> Ints:
    """The index of each value in a series that has each once."""
    return codes(pl.concat([distinct, values]))[len(distinct) :]
