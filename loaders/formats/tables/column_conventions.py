"""Conventions that complete many records at once, for the dialects of the largest exports."""

import polars as pl

from graph_and.loaders.bylines import Bylines
from graph_and.loaders.columns import items, numbered_within
from graph_and.loaders.drafts import Drafts
from graph_and.loaders.formats.tables.addresses import after_names
from graph_and.loaders.formats.tables.table import PaperTable
from graph_and.loaders.values import items_of

_SCOPUS_LINK = r"(?:[?&]eid=2-s2\.0-|scopus\.com[^ ]{0,80}/pages/publications/)(\d+)"
_ID_AFTER_NAME = r" \((\d+)\)$"
_PLACE = ["record", "position"]


def scopus(table: PaperTable, drafts: Drafts) -> Drafts:
    """Full names, addresses, the corresponding author, and the EID if only the link has it."""
    papers, authors = drafts.papers, drafts.authors.with_columns(short="name")
    if "url" in papers and table.series("id").has_nulls():
        linked = "2-s2.0-" + pl.col("url").str.extract(_SCOPUS_LINK)
        papers = papers.with_columns(id=pl.coalesce(table.series("id"), linked))
    if "times_cited" in papers:  # Older exports leave the cell empty for 0.
        papers = papers.with_columns(pl.col("times_cited").fill_null("0"))
    if "full_names" in table.columns and "authors" not in table.own:
        authors = _with_full_names(authors, table)
    bylines, addresses = Bylines(authors), _addresses(authors, table)
    placed = authors["record"].filter(addresses.is_not_null())
    listed = table.rows.select("record", address=table["affiliation_list"])
    unattributed = items(listed.filter(~pl.col("record").is_in(placed.implode())), "address")
    authors = authors.drop("short").with_columns(
        affiliations=addresses, affiliation=bylines.shared_affiliations(unattributed)
    )
    contacts = table.rows.select("record", text=table["correspondence"]).drop_nulls()
    if not contacts.is_empty():
        authors = authors.with_columns(bylines.read_contacts(contacts))
    return Drafts(papers, authors)


def scopus_author_ids(table: PaperTable, drafts: Drafts) -> Drafts:
    if "author_ids" not in table.columns:
        return drafts
    ids = items(table.rows.select("record", id=table["author_ids"].str.strip_suffix(".0")), "id")
    # A spreadsheet turns a lone id into 5.9E+10.
    ids = ids.filter(pl.col("id").str.contains(r"^\d+$").all().over("record"))
    authors = _beside(drafts.authors, ids)
    earlier = ["source_id"] if "source_id" in authors else []
    authors = authors.with_columns(source_id=pl.coalesce("scopus:" + pl.col("id"), *earlier))
    return Drafts(drafts.papers, authors.drop("id"))


def _beside(authors: pl.DataFrame, values: pl.DataFrame) -> pl.DataFrame:
    """Each author with the value at their position, in the records that have one for each."""
    size = pl.len().over("record").alias("size")
    values = values.with_columns(size, position=numbered_within("record"))
    joined = authors.with_columns(size).join(
        values, on=[*_PLACE, "size"], how="left", maintain_order="left"
    )
    return joined.drop("size")


def _with_full_names(authors: pl.DataFrame, table: PaperTable) -> pl.DataFrame:
    """`Lee, Ann (123); …` replaces the short names, which are kept only if they are as many."""
    full = items(table.rows.select("record", name="full_names"), "name")
    full = _beside(full.with_columns(position=numbered_within("record")), authors.drop("name"))
    full = full.with_columns(
        pl.col("name").str.replace(_ID_AFTER_NAME, ""),
        source_id="scopus:" + pl.col("name").str.extract(_ID_AFTER_NAME),
    )
    others = authors.join(full, on="record", how="anti")
    return pl.concat([full, others], how="diagonal").sort(_PLACE)


def _addresses(authors: pl.DataFrame, table: PaperTable) -> pl.Series:
    """For every author, a list of their addresses, or null."""
    forms: list[list[list[str]]] = [[] for _ in range(len(table.rows))]
    for record, name, short in authors.select("record", "name", "short").iter_rows():
        forms[record].append([name] if short in (None, name) else [name, short])
    cells = table.rows.select(table["affiliation_by_name"], table["affiliation_list"])
    found = [
        "\0".join(own) or None
        for names, (cell, listed) in zip(forms, cells.iter_rows(), strict=True)
        for own in after_names(names, cell or "", items_of(listed))
    ]
    return pl.Series(found, dtype=pl.String).str.split("\0")
