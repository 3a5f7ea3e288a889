"""The records of a table in memory, which is read as its file would be."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.author_lists import list_style
from graph_and.loaders.formats.tables.authorship_rows import (
    ReadRow,
    are_authorships,
    joined,
    rows_by_paper,
)
from graph_and.loaders.formats.tables.cells import chosen_columns, own_columns
from graph_and.loaders.formats.tables.dialects import DIALECTS
from graph_and.loaders.formats.tables.layouts import LAYOUTS, without_language
from graph_and.loaders.formats.tables.reader import TableReader, style_of
from graph_and.loaders.formats.tables.table import PaperTable
from graph_and.loaders.io.cell_text import cell_text
from graph_and.loaders.io.frame import Frame
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.sheets import Sheet, sheets_of
from graph_and.loaders.io.table import Header, column_name
from graph_and.loaders.rows import Record

_POSITIONS = (
    "position author_position author_order author_seq author_sequence author_number author_index "
    "author_rank author_pos"
).split()
# Beside one of these, a column `id` is as likely the author's or the row's.
_PAPER_IDS = "paper_id work_id article_id publication_id pub_id document_id doc_id".split()
_MOSTLY_DISTINCT = 0.75
_WITH_SCHEME = re.compile(r"[\w.-]+:(?!//)")
_AUTHORS_NAMES = ("name", "raw_author_name", "author_display_name", "full_name")


@dataclass(frozen=True)
class RowPlaces:
    """Where a frame has what leads from its records back to its rows. A row's line is from 1."""

    id_column: int | None
    name_column: int | None = None
    position_column: int | None = None
    authorships: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    """If each row is an authorship: for its line, its record's line and its author's position."""


class FrameReader:
    """Chooses the dialect and the columns, or raises `InputError`."""

    def __init__(
        self, frame: Frame, log: Log, columns: Mapping[str, str], formats: Collection[str]
    ) -> None:
        self._frame, self._log = frame, log
        self._names = [column_name(name) for name in frame.names]
        given = {column_name(field): str(column) for field, column in columns.items()}
        named = given.pop("position", None)
        self._position = self._first_of(_POSITIONS) if named is None else column_name(named)
        self._own = own_columns(given)
        for name in self._own.values() if named is None else (*self._own.values(), self._position):
            if name not in self._names:
                raise InputError(f"{log.file} has no column {name}. {self._its_columns()}")
        self.format, self._reader, self._header = self._dialect(formats)
        self._chosen = chosen_columns(self._reader.dialect, self._header.columns, self._own)
        self._check_not_shifted()

    def read(self) -> tuple[list[tuple[int, Record]], RowPlaces]:
        """Each record with the line of its first row."""
        tables = list(self._reader.tables(self._header, self._own, self._sheets, self._log))
        style = style_of(tables)
        papers_read = (self._reader.papers(table, style, self._log) for table in tables)
        records = {line: record for line, _, record in chain.from_iterable(papers_read)}
        self._add_given_authors(records)
        if not self.has_lists:
            rows = self._as_read(records)
            papers = rows_by_paper(rows)
            has_authorships = are_authorships(papers)
            if len(papers) == len(rows) > 1:
                self._check_rows_are_papers(rows, has_authorships)
            if has_authorships:
                return self._as_authorships(records, tables)
        return list(records.items()), RowPlaces(self._column_of("id", "UT"))

    @property
    def has_lists(self) -> bool:
        return any(isinstance(cell, list) for cell in self._given_authors())

    def _dialect(self, formats: Collection[str]) -> tuple[str, TableReader, Header]:
        for name in formats:
            layout, reader = LAYOUTS[DIALECTS[name].layout], TableReader(DIALECTS[name])
            header = layout.header_of(self._frame.names)
            signs = reader.dialect.signs if len(formats) > 1 else ("",)
            own = self._guessed_columns(name) | self._own
            if header and reader.fit(set(header.columns), signs, own):
                self._own = own
                return name, reader, header
        raise InputError(
            f'{self._log.file} has no column of authors. Name it with columns={{"authors": NAME}}. '
            + self._its_columns()
        )

    def _check_not_shifted(self) -> None:
        """Web of Science ends each row with a tab, so pandas makes its first column the index."""
        if (types := self._column_of("PT")) is None:
            return
        has_names = any("," in cell_text(cell) for cell in self._frame.values(types))
        if has_names and not any(self._frame.values(len(self._names) - 1)):
            raise InputError(
                f"{self._log.file} has its authors under PT, so every column is out of place. "
                'Read the file with pd.read_csv(file, sep="\\t", index_col=False, quoting=3).'
            )

    def _guessed_columns(self, format: str) -> dict[str, str]:
        """The names that tables of authorships have, and that files of papers do not."""
        if format != "csv":  # No database has this column, so the user has added it.
            is_free = "paper_id" in self._names and "paper_id" not in self._own.values()
            return {"id": "paper_id"} if is_free else {}
        guessed = {"id": self._first_of(_PAPER_IDS)}
        has_authors = "authors" in chosen_columns(DIALECTS["csv"], self._names, {})
        if not has_authors and (guessed["id"] or self._position or "id" in self._own):
            guessed["authors"] = self._first_of(_AUTHORS_NAMES)
        taken = {None, *self._own.values()}
        return {field: name for field, name in guessed.items() if name and name not in taken}

    def _sheets(self, required: Collection[str], wanted: Collection[str]) -> Iterator[Sheet]:
        if repeated := [name for name in required if self._names.count(name) > 1]:
            raise InputError(f"{self._log.file} has two columns named {min(repeated)}")
        layout = LAYOUTS[self._reader.dialect.layout]
        places = [
            n
            for n, name in enumerate(self._names)
            if name in wanted or without_language(name) in wanted
        ]
        names, authors = [self._names[n] for n in places], self._authors_column()
        columns = [
            map(_names_text if n == authors else _text, self._frame.values(n)) for n in places
        ]
        rows = (layout.row(names, cells) for cells in zip(*columns, strict=True))
        return sheets_of(enumerate(rows, start=1), wanted, self._log)

    def _add_given_authors(self, records: Mapping[int, dict[str, Any]]) -> None:
        """The reader saw only the names of the authors who were given as dictionaries."""
        for line, cell in enumerate(self._given_authors(), start=1):
            given, record = cell if isinstance(cell, list) else [cell], records[line]
            if not any(isinstance(author, dict) for author in given):
                continue
            read = record["authors"] if len(record["authors"]) == len(given) else [{}] * len(given)
            record["authors"] = [
                author | (_filled(own) if isinstance(own, dict) else {"name": own})
                for author, own in zip(read, given, strict=True)
            ]

    def _as_read(self, records: Mapping[int, dict[str, Any]]) -> list[ReadRow]:
        labels, column = self._frame.labels(), self._place_of(self._position)
        positions: list[str | None] = [None] * self._frame.height
        if column is not None:
            positions = list(map(cell_text, self._frame.values(column)))
        return [
            ReadRow(line, record, positions[line - 1], labels[line - 1])
            for line, record in records.items()
        ]

    def _check_rows_are_papers(self, rows: list[ReadRow], has_positions: bool) -> None:
        """No two rows are of one paper, which may be for lack of the column that says so."""
        advice = 'name the column of its paper with columns={"id": NAME}'
        if any(len(row.record["authors"]) > 1 for row in rows):
            return
        if not self._has_any("id", "doi", "pmid", "title"):
            if has_positions:
                raise InputError(
                    f"{self._log.file} has a row for each authorship, but does not say of which "
                    f"paper: {advice}. {self._its_columns()}"
                )
            doubt = "every row has one author, and no id or title"
        elif len(rows_by_paper([row.without_id() for row in rows])) <= _MOSTLY_DISTINCT * len(rows):
            doubt = "rows with different ids share a title or DOI"
        else:
            return
        self._log.warn(0, f"{doubt}; if each row is an authorship, {advice}")

    def _add_source_ids(self, records: Mapping[int, dict[str, Any]]) -> None:
        """As in JSON Lines. A table of papers has no such column."""
        if "source_id" not in self._names:
            return
        for line, value in enumerate(self._frame.values(self._names.index("source_id")), start=1):
            # OpenAlex has a column of that name for the journal's id, which has no scheme.
            if isinstance(value, str) and _WITH_SCHEME.match(value):
                for author in records[line]["authors"]:
                    author["source_id"] = value

    def _as_authorships(
        self, records: dict[int, dict[str, Any]], tables: list[PaperTable]
    ) -> tuple[list[tuple[int, Record]], RowPlaces]:
        if lines := [line for line, record in records.items() if len(record["authors"]) > 1]:
            for table in tables:
                records |= self._with_one_author(table.filter(pl.col("line").is_in(lines)))
        papers = rows_by_paper(self._as_read(records))
        self._add_source_ids(records)
        found: list[tuple[int, Record]] = []
        places: dict[int, tuple[int, int]] = {}
        for rows in papers:
            record, positions = joined(rows, self._log)
            found.append((rows[0].line, record))
            places |= {line: (rows[0].line, position) for line, position in positions.items()}
        columns = (
            self._column_of("id", "UT"),
            self._authors_column(),
            self._place_of(self._position),
        )
        return sorted(found, key=lambda each: each[0]), RowPlaces(*columns, places)

    def _with_one_author(self, table: PaperTable) -> Iterator[tuple[int, dict[str, Any]]]:
        """Here `García Márquez, Gabriel José` is one author, whatever it could be in a list."""
        names = table.series("authors").fill_null("").to_list()
        if not names:
            return
        lists = pl.Series([cell_text([name]) for name in names])
        table = replace(table, rows=table.rows.with_columns(authors=lists))
        papers = self._reader.papers(table, list_style(()), self._log)
        for name, (line, _, record) in zip(names, papers, strict=True):
            if ";" in name or name.count(",") != 1:
                cause = f"{quote(name)} looks like several authors, but is kept as one"
                self._log.warn(line, cause)
            is_one = len(record["authors"]) == 1
            yield line, record if is_one else record | {"authors": [{"name": name}]}

    def _given_authors(self) -> list[Any]:
        column = self._authors_column()
        return [] if column is None else self._frame.values(column)

    def _authors_column(self) -> int | None:
        return self._column_of("authors", "AF", "AU")

    def _has_any(self, *fields: str) -> bool:
        return not self._chosen.keys().isdisjoint(fields)

    def _column_of(self, *fields: str) -> int | None:
        names = (name for field in fields for name in self._chosen.get(field, ()))
        return self._place_of(self._first_of(list(names)))

    def _first_of(self, names: Collection[str]) -> str | None:
        return next((name for name in names if name in self._names), None)

    def _place_of(self, name: str | None) -> int | None:
        return None if name is None else self._names.index(name)

    def _its_columns(self) -> str:
        return f"Its columns are: {', '.join(self._frame.names)}"


def _text(value: object) -> str:
    """Bytes that are not text, such as a binary id, must not come out alike."""
    if isinstance(value, bytes) and value.decode(errors="ignore").encode() != value:
        return value.hex()
    return cell_text(value)


def _names_text(cell: object) -> str:
    if isinstance(cell, dict):
        cell = [cell]
    if isinstance(cell, list):
        names = (author.get("name") if isinstance(author, dict) else author for author in cell)
        cell = [name if isinstance(name, str | bytes) else None for name in names]
    return cell_text(cell)


def _filled(author: dict[str, Any]) -> dict[str, Any]:
    return {field: value for field, value in author.items() if value is not None}
