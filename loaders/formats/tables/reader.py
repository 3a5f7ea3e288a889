"""The one reader of tables, which follows a dialect."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain, groupby
from typing import Any, NamedTuple

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.author_lists import ListStyle, list_style
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.columns import listed
from graph_and.loaders.drafts import Drafts
from graph_and.loaders.formats import wos
from graph_and.loaders.formats.tables import column_conventions, conventions
from graph_and.loaders.formats.tables.cells import Cells, chosen_columns
from graph_and.loaders.formats.tables.dialect import Dialect
from graph_and.loaders.formats.tables.fields import TEXTS, authors_of, paper_fields, whole
from graph_and.loaders.formats.tables.layouts import LAYOUTS
from graph_and.loaders.formats.tables.offers import evidence_columns, offer
from graph_and.loaders.formats.tables.table import PaperTable
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.parallel import in_parallel
from graph_and.loaders.io.sheets import Sheet
from graph_and.loaders.io.table import Header
from graph_and.loaders.rows import Record, gather, in_batches

SheetSource = Callable[[Collection[str], Collection[str]], Iterator[Sheet]]
"""Gives the rows, told the columns that may not repeat and all that are read."""

_CORE_OF_PAPER = (*TEXTS, "keywords", "subjects", "classification", "references")
_CORE = {*_CORE_OF_PAPER, "authors", "affiliation", "email", "orcid"}
_AUTHOR_FIELDS = {"authors", "AU", "AF", "BA", "BF", "CA"}
_NUMBERING_TAGS = ("VL", "IS", "BP", "EP", "AR")


class ReadPaper(NamedTuple):
    line: int
    cells: Cells
    record: dict[str, Any]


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
        source = partial(LAYOUTS[dialect.layout].sheets, file, header)
        tables, log = self.tables(header, file.columns, source, file.log), file.log
        if dialect.has_wos_tags:
            return in_parallel(partial(self._batch, style=list_style(()), log=log), tables)
        # The style is the whole file's, so that the order of its rows cannot matter.
        waiting = deque(tables)
        style = style_of(waiting)
        tables = (waiting.popleft() for _ in range(len(waiting)))
        if dialect.layout == "row_for_each_author" and _may_repeat_papers(waiting):
            papers = (paper for table in tables for paper in self.papers(table, style, log))
            return in_batches(_joined(papers), log)
        return in_parallel(partial(self._batch, style=style, log=log), tables)

    def fit(self, columns: set[str], signs: Iterable[str], own: Mapping[str, str]) -> int:
        """How many fields these columns give, or 0 without authors or without any of the signs."""
        if not any(columns.issuperset(sign.split()) for sign in signs):
            return 0
        chosen = chosen_columns(self.dialect, columns, own)
        return len(chosen) if chosen.keys() & _AUTHOR_FIELDS else 0

    def _header(self, file: InputFile, signs: Iterable[str]) -> Header | None:
        layout = LAYOUTS[self.dialect.layout]
        return layout.header(file, lambda columns: self.fit(columns, signs, file.columns))

    def tables(
        self, header: Header, own: Mapping[str, str], sheets: SheetSource, log: Log
    ) -> Iterator[PaperTable]:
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
        for sheet in sheets(required, {*chain(*chosen.values(), *evidence.values())}):
            offer(sheet, evidence, log)
            yield PaperTable.of(sheet, chosen, dialect, own)

    def papers(self, table: PaperTable, style: ListStyle, log: Log) -> Iterator[ReadPaper]:
        """The rows as records, which the dialect's conventions complete one at a time."""
        steps = [getattr(conventions, name) for name in self._conventions(table)]
        records, has_own_ids = self._drafts(table, style, log).records(), self._has_own_ids(table)
        for line, cells, record in zip(table.rows["line"], table.cells(), records, strict=True):
            draft = conventions.Draft(cells, record)
            for step in steps:
                step(draft)
            if has_own_ids and cells["id"]:
                _as_users_own(record)
            yield ReadPaper(line, cells, record)

    def _batch(self, table: PaperTable, style: ListStyle, log: Log) -> RecordBatch:
        has_own_ids = self._has_own_ids(table)
        has_counts = not table.columns.keys().isdisjoint(["times_cited", "TC"])
        if self._conventions(table) or (has_own_ids and has_counts):
            return gather(((line, paper) for line, _, paper in self.papers(table, style, log)), log)
        batch = self._drafts(table, style, log).batch()
        if not has_own_ids:
            return batch
        database = (
            pl.when(table.series("id").is_null()).then("database").otherwise(pl.lit(USERS_OWN))
        )
        return RecordBatch(batch.papers.with_columns(database), batch.authorships)

    def _drafts(self, table: PaperTable, style: ListStyle, log: Log) -> Drafts:
        dialect, papers = self.dialect, paper_fields(table)
        if dialect.has_wos_tags:
            drafts = _from_tags(table, papers, style, log)
        else:
            papers = papers.with_columns(database=pl.lit(dialect.database, pl.String))
            drafts = Drafts(papers, authors_of(table, style))
        for name in dialect.column_conventions:
            drafts = getattr(column_conventions, name)(table, drafts)
        return drafts

    def _conventions(self, table: PaperTable) -> tuple[str, ...]:
        """Those that have anything to do."""
        names = self.dialect.conventions
        names += ("details_in_order",) if self.dialect.has_wos_tags and table.own else ()
        has_details = not table.columns.keys().isdisjoint(conventions.DETAILS)
        return names if has_details or names != ("details_in_order",) else ()

    def _has_own_ids(self, table: PaperTable) -> bool:
        if "id" not in table.columns:
            return False
        return "id" in table.own or not self.dialect.issues(table.columns["id"][0])


def style_of(tables: Iterable[PaperTable]) -> ListStyle:
    return list_style(cell for table in tables for cell in table.series("authors").to_list())


def _from_tags(table: PaperTable, own: pl.DataFrame, style: ListStyle, log: Log) -> Drafts:
    """Web of Science's tags, but for the fields whose column is the user's `own`."""
    tags = table.rows.with_columns(whole(table[tag]) for tag in _NUMBERING_TAGS)
    if "authors" in table.own:
        names = listed(authors_of(table, style), "record", "name", len(tags), "; ")
        tags = tags.with_columns(AF=names)
    drafts = wos.papers(tags, log)
    papers = drafts.papers
    for given in own.drop("record", "line"):
        is_filled = given.list.len() > 0 if given.dtype == pl.List else given.is_not_null()
        usual = pl.col(given.name) if given.name in papers else None
        papers = papers.with_columns(pl.when(is_filled).then(given).otherwise(usual))
    return Drafts(papers, drafts.authors)


def _may_repeat_papers(tables: Collection[PaperTable]) -> bool:
    if not tables:
        return False
    cores = pl.concat(
        table.rows.select(table[field] for field in _CORE_OF_PAPER).hash_rows() for table in tables
    )
    return bool((cores == cores.shift()).any())


def _as_users_own(record: dict[str, Any]) -> None:
    count = record.get("times_cited")
    if isinstance(count, str) and count.replace(",", "").isdecimal():
        record["times_cited"] = f"{record.get('database') or 'unknown'}:{count}"
    record["database"] = USERS_OWN


def _joined(papers: Iterable[ReadPaper]) -> Iterator[tuple[int, Record]]:
    """Rows that follow each other, and differ only in their one author, are one paper."""

    def core(row: ReadPaper) -> dict[str, str]:
        return {field: cell for field in _CORE_OF_PAPER if (cell := row.cells[field])}

    for fields, group in groupby(papers, core):
        rows = [(line, paper) for line, _, paper in group]
        sole = [paper["authors"][0] for _, paper in rows if len(paper["authors"]) == 1]
        is_one = len({author["name"] for author in sole}) == len(rows)
        if is_one and fields.keys() & {"id", "doi", "pmid", "title"}:
            yield rows[0][0], {**rows[0][1], "authors": sole}
        else:
            yield from rows
