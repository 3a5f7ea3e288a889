"""The one reader of tables, which follows a dialect."""

import re
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, groupby
from typing import Any

from graph_and.errors import InputError
from graph_and.loaders.author_lists import ListStyle, list_style
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.byline import Author
from graph_and.loaders.formats import wos
from graph_and.loaders.formats.tables import conventions
from graph_and.loaders.formats.tables.cells import LISTS, Cells, chosen_columns, split
from graph_and.loaders.formats.tables.dialect import Dialect
from graph_and.loaders.formats.tables.layouts import LAYOUTS
from graph_and.loaders.formats.tables.offers import evidence_columns, offer
from graph_and.loaders.grants import grants_in
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.table import Header, Row
from graph_and.loaders.references import references_in
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import page_range

RowSource = Callable[[Collection[str], Collection[str]], Iterator[tuple[int, Row]]]
"""Gives each row with its line, told the columns that may not repeat and all that are read."""

_TEXTS = ("id", "title", "year", "venue", "doi", "pmid", "url", "abstract")
_CORE_OF_PAPER = (*_TEXTS, "keywords", "subjects", "classification", "references")
_CORE = {*_CORE_OF_PAPER, "authors", "affiliation", "email", "orcid"}
_AUTHOR_FIELDS = {"authors", "AU", "AF", "BA", "BF", "CA"}
_PRINTED_REFERENCE = re.compile(r"\b10\.\d{4,9}/|[ (](?:1[5-9]|20)\d\d\b|, pp\. ")
_WHOLE_NUMBER = re.compile(r"\d+\.0")


@dataclass(frozen=True)
class TableReader:
    """A dialect as a format."""

    dialect: Dialect

    def recognises(self, file: InputFile) -> bool:
        return self._header(file, self.dialect.signs) is not None

    def read(self, file: InputFile) -> Iterator[RecordBatch]:
        dialect = self.dialect
        header = self._header(file, dialect.signs) or self._header(file, ("",))
        if header is None:
            raise InputError(
                f"{file.log.file} needs a header line with the column Authors. "
                "If it has no column of authors by that name, give --column authors=NAME"
            )
        if file.is_named and (missing := sorted(set(file.columns.values()) - set(header.columns))):
            known = ", ".join(filter(None, header.columns))
            raise InputError(
                f"{file.log.file} has no column {missing[0]}. Its columns are: {known}"
            )
        layout = LAYOUTS[dialect.layout]
        rows = self.cells(
            header, file.columns, lambda required, _: layout.rows(file, header, required), file.log
        )
        if dialect.has_wos_tags:
            style = list_style(())
        else:
            # The style is the whole file's, so that the order of its rows cannot matter.
            waiting = deque(rows)
            style = list_style(cells["authors"] for _, cells in waiting)
            rows = (waiting.popleft() for _ in range(len(waiting)))
        papers = ((line, cells, self.paper(cells, style, file.log)) for line, cells in rows)
        if dialect.layout == "row_for_each_author":
            return in_batches(_joined(papers), file.log)
        return in_batches(((line, paper) for line, _, paper in papers), file.log)

    def fit(self, columns: set[str], signs: Iterable[str], own: Mapping[str, str]) -> int:
        """How many fields these columns give, or 0 without authors or without any of the signs."""
        if not any(columns.issuperset(sign.split()) for sign in signs):
            return 0
        chosen = chosen_columns(self.dialect, columns, own)
        return len(chosen) if chosen.keys() & _AUTHOR_FIELDS else 0

    def _header(self, file: InputFile, signs: Iterable[str]) -> Header | None:
        layout = LAYOUTS[self.dialect.layout]
        return layout.header(file, lambda columns: self.fit(columns, signs, file.columns))

    def cells(
        self, header: Header, own: Mapping[str, str], rows: RowSource, log: Log
    ) -> Iterator[tuple[int, Cells]]:
        dialect = self.dialect
        chosen = chosen_columns(dialect, header.columns, own)
        required = {names[0] for field, names in chosen.items() if field in _CORE or field in own}
        for field, [name, *_] in list(chosen.items()):
            if field.isupper():
                required.add(name)
            elif name not in required and header.columns.count(name) > 1:
                log.warn(header.line, f"two columns are named {quote(name)}; neither is read")
                del chosen[field]
        used = {*chain(*chosen.values()), *dialect.claimed}
        unused = [] if dialect.has_wos_tags else [n for n in header.columns if n not in used]
        evidence = evidence_columns(header, chosen, unused)
        for line, row in rows(required, {*chain(*chosen.values(), *evidence.values())}):
            offer(row, evidence, log)
            yield line, Cells(row, chosen, dialect, own)

    def paper(self, cells: Cells, style: ListStyle, log: Log) -> dict[str, Any]:
        dialect, record = self.dialect, _fields(cells)
        steps = dialect.conventions
        if dialect.has_wos_tags:
            tags = {tag: _whole(cells[tag], tag) for tag in cells.by_field if tag.isupper()}
            if "authors" in cells.own:
                tags["AF"] = "; ".join(author["name"] for author in _authors(cells, style))
            record = {**wos.paper(tags, log), **record}
            steps += ("details_in_order",) if cells.own else ()
        else:
            record |= {"authors": _authors(cells, style), "database": dialect.database}
        draft = conventions.Draft(cells, record)
        for step in steps:
            getattr(conventions, step)(draft)
        if cells["id"] and ("id" in cells.own or not dialect.issues(cells.columns["id"][0])):
            _as_users_own(record)
        return record


def _fields(cells: Cells) -> dict[str, Any]:
    """The paper's fields that the row has."""
    record: dict[str, Any] = {field: cells[field] for field in (*_TEXTS, "type")}
    record |= {field: cells.items(field) for field in LISTS if field != "references"}
    record |= {field: _whole(cells[field]) for field in ("volume", "issue", "times_cited")}
    pages = page_range(_whole(cells["first_page"]), _whole(cells["last_page"]))
    record["pages"] = _whole(cells["pages"]) or pages or _whole(cells["article_number"])
    if cells["grants"] and not cells.separators("grants"):
        record["grants"] = grants_in("; ".join(record["grants"]))
    if cells["cited_works"]:  # Semicolons stand between the authors of one work.
        record["cited_works"] = split(cells["cited_works"], ("|", "\n", "\x1f"))
    if cells["printed_references"]:
        record |= references_in(cells["printed_references"])
    if cells["references"]:
        references, works = _references(cells)
        record |= {"references": references, "cited_works": record["cited_works"] + works}
    return {field: value for field, value in record.items() if value}


def _references(cells: Cells) -> tuple[list[str], list[str]]:
    """A cell may have ids, DOIs, printed references, or some of each."""
    cell = cells["references"]
    if cells.separators("references") or not _PRINTED_REFERENCE.search(cell):
        return cells.items("references"), []
    items = cells.items("references")
    is_divided = cell.startswith(("['", '["')) or ";" not in cell
    found = references_in(items if is_divided else cell)
    ids = [item for item in items if " " not in item and "10." not in item]
    is_mostly_printed = 4 * len(ids) < len(items) - len(found["references"])
    return found["references"] + ([] if is_mostly_printed else ids), found["cited_works"]


def _authors(cells: Cells, style: ListStyle) -> list[Author]:
    separators = cells.separators("authors")
    cell = cells["authors"]
    if not separators:
        return style.split(cell)
    names = split(cell, ("\x1f", "\n", *separators) if separators[0] not in cell else separators)
    # Where other lists run parallel to the names, a missing one must keep its place.
    return [{"name": name} for name in names if name or separators == ("|",)]


def _whole(cell: str, tag: str = "VL") -> str:
    """A data frame writes the volume 7 as 7.0."""
    is_number = tag in ("VL", "IS", "BP", "EP", "AR") and _WHOLE_NUMBER.fullmatch(cell)
    return cell[:-2] if is_number else cell


def _as_users_own(record: dict[str, Any]) -> None:
    count = record.get("times_cited")
    if isinstance(count, str) and count.replace(",", "").isdecimal():
        record["times_cited"] = f"{record.get('database') or 'unknown'}:{count}"
    record["database"] = USERS_OWN


def _joined(papers: Iterable[tuple[int, Cells, Record]]) -> Iterator[tuple[int, Record]]:
    """Rows that follow each other, and differ only in their one author, are one paper."""

    def core(row: tuple[int, Cells, Record]) -> dict[str, str]:
        return {field: cell for field in _CORE_OF_PAPER if (cell := row[1][field])}

    for fields, group in groupby(papers, core):
        rows = [(line, paper) for line, _, paper in group]
        sole = [paper["authors"][0] for _, paper in rows if len(paper["authors"]) == 1]
        is_one = len({author["name"] for author in sole}) == len(rows)
        if is_one and fields.keys() & {"id", "doi", "pmid", "title"}:
            yield rows[0][0], {**rows[0][1], "authors": sole}
        else:
            yield from rows
