"""The papers and authors that a table's cells give, before its dialect's conventions."""

import re

import polars as pl

from graph_and.loaders.author_lists import ListStyle
from graph_and.loaders.author_lists.regular import split_all
from graph_and.loaders.columns import listed, lists_from, numbered_within, placed
from graph_and.loaders.drafts import page_ranges
from graph_and.loaders.formats.tables.cells import split
from graph_and.loaders.formats.tables.table import PaperTable, divided
from graph_and.loaders.grants import grant_lists
from graph_and.loaders.reference_columns import reference_lists
from graph_and.loaders.references import references_in

TEXTS = ("id", "title", "year", "venue", "doi", "pmid", "url", "abstract")
_PRINTED_REFERENCE = re.compile(r"\b10\.\d{4,9}/|[ (](?:1[5-9]|20)\d\d\b|, pp\. ")
_PAGES = ("pages", "first_page", "last_page", "article_number")


def paper_fields(table: PaperTable) -> pl.DataFrame:
    """`record`, `line`, and the fields for which the table has a column."""
    given = table.columns
    fields: dict[str, pl.Expr | pl.Series] = {f: table[f] for f in (*TEXTS, "type") if f in given}
    fields |= {f: whole(table[f]) for f in ("volume", "issue", "times_cited") if f in given}
    fields |= {
        f: _lists(table, f) for f in ("keywords", "subjects", "classification") if f in given
    }
    if not given.keys().isdisjoint(_PAGES):
        pages, first, last, number = (whole(table[field]) for field in _PAGES)
        fields["pages"] = pl.coalesce(pages, page_ranges(first, last), number)
    if "grants" in given:
        lists = _lists(table, "grants")
        numbers = grant_lists(lists.list.join("; "))
        fields["grants"] = pl.when(table.has_separators("grants")).then(lists).otherwise(numbers)
    return table.rows.select("record", "line", **fields, **_citations(table))


def authors_of(table: PaperTable, style: ListStyle) -> pl.DataFrame:
    """Each `record`, `position`, `name` and `organisation`."""
    cells = table.rows.select(
        "record", name=table["authors"].fill_null(""), is_divided=table.has_separators("authors")
    )
    authors = split_all(cells.filter(~pl.col("is_divided")).drop("is_divided"), style)
    if separators := table.dialect.separators_of("authors"):
        first, *others = separators
        names = divided(cells.filter("is_divided"), "name", (first, "\x1f", "\n", *others))
        # Where other lists run parallel to the names, a missing one must keep its place.
        names = names if separators == ("|",) else names.filter(pl.col("name") != "")
        authors = pl.concat([authors, names.drop("is_divided")], how="diagonal")
    authors = authors.sort("record", maintain_order=True)
    return authors.with_columns(position=numbered_within("record"))


def whole(cells: pl.Expr) -> pl.Expr:
    """A data frame writes the volume 7 as 7.0."""
    return pl.when(cells.str.contains(r"^\d+\.0$")).then(cells.str.head(-2)).otherwise(cells)


def _lists(table: PaperTable, field: str) -> pl.Series:
    return listed(table.items(field), "record", "item", len(table.rows))


def _citations(table: PaperTable) -> dict[str, pl.Series]:
    """The fields `references` and `cited_works`, from up to three columns."""
    found: dict[str, pl.Series] = {}
    if "cited_works" in table.columns:  # Semicolons stand between the authors of one work.
        cells = table.series("cited_works")
        found["cited_works"] = lists_from(cells, lambda cell: split(cell, ("|", "\n", "\x1f")))
    if "printed_references" in table.columns:
        cells = table.series("printed_references")
        for lists in reference_lists(cells):
            found[lists.name] = lists.zip_with(cells.is_not_null(), found.get(lists.name, lists))
    if "references" in table.columns:
        references, works = _references(table)
        has_cell = table.series("references").is_not_null()
        found["references"] = references.zip_with(has_cell, found.get("references", references))
        earlier = [found["cited_works"].fill_null([])] if "cited_works" in found else []
        found["cited_works"] = pl.select(pl.concat_list(*earlier, works.fill_null([]))).to_series()
    return found


def _references(table: PaperTable) -> tuple[pl.Series, pl.Series]:
    """A cell may have ids, DOIs, printed references, or some of each."""
    lists, cell = _lists(table, "references"), table["references"]
    is_printed = ~table.has_separators("references") & cell.str.contains(_PRINTED_REFERENCE.pattern)
    rows = table.rows.select("record", cell, items=lists, is_printed=is_printed)
    printed = rows.filter("is_printed")
    found = [_printed(cell, items or []) for _, cell, items, _ in printed.iter_rows()]
    kinds = dict.fromkeys(["references", "works"], pl.List(pl.String))
    references, works = (
        placed(column, printed["record"], len(rows))
        for column in pl.DataFrame(found, kinds, orient="row")
    )
    return references.zip_with(references.is_not_null(), lists), works


def _printed(cell: str, items: list[str]) -> tuple[list[str], list[str]]:
    is_divided = cell.startswith(("['", '["')) or ";" not in cell
    found = references_in(items if is_divided else cell)
    ids = [item for item in items if " " not in item and "10." not in item]
    is_mostly_printed = 4 * len(ids) < len(items) - len(found["references"])
    return found["references"] + ([] if is_mostly_printed else ids), found["cited_works"]
