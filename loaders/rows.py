"""Records that come one at a time, shaped as in JSON Lines, gathered into a batch."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from numbers import Real
from typing import Any

import polars as pl

from graph_and.loaders.batch import (
    AUTHORSHIP_FLAGS,
    AUTHORSHIP_TEXTS,
    PAPER_LISTS,
    PAPER_TEXTS,
    RAW_AUTHORSHIPS,
    RAW_PAPERS,
    RecordBatch,
)
from graph_and.loaders.io import limits
from graph_and.loaders.io.decoding import encodable
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.values import join_addresses

Record = Mapping[str, Any]

_PAPER_FIELDS = {"authors", *PAPER_TEXTS, *PAPER_LISTS}
EXPORTED_FIELDS = ("person_id", "confidence")
"""What an export adds to an author, and a load ignores."""
_AUTHOR_FIELDS = {"affiliations", *AUTHORSHIP_FLAGS, *AUTHORSHIP_TEXTS, *EXPORTED_FIELDS}
_RECORDS_AT_ONCE = 20_000


def in_batches(records: Iterator[tuple[int, Record]], log: Log) -> Iterator[RecordBatch]:
    for first in records:
        yield gather(chain([first], islice(records, _RECORDS_AT_ONCE)), log)


def gather(
    records: Iterable[tuple[int, Record]], log: Log, *, by_line: bool = False
) -> RecordBatch:
    """Check the types in the records, each given with its line, and put them in columns.

    They are numbered in their order, or else `by_line`.
    """
    rows = _Rows(log, by_line)
    for line, record in records:
        rows.add(line, record)
    return rows.batch()


class _Rows:
    def __init__(self, log: Log, by_line: bool) -> None:
        self._log, self._by_line = log, by_line
        self._line = 0
        self._papers: list[tuple[object, ...]] = []
        self._authorships: list[tuple[object, ...]] = []
        self._items: dict[str, list[list[str | None]]] = {name: [] for name in PAPER_LISTS}

    def add(self, line: int, record: Record) -> None:
        self._line = line
        self._note_unknown(record, _PAPER_FIELDS)
        authors = record.get("authors") or ()
        if not isinstance(authors, list | tuple):
            self._log.skip(line, f"authors must be a list of names, not {quote(authors)}")
            return
        if len(authors) > limits.AUTHORS:
            self._log.skip(line, f"the record has more than {limits.AUTHORS:,} authors")
            return
        number = line if self._by_line else len(self._papers)
        self._papers.append((number, line, *self._texts(record, PAPER_TEXTS)))
        for name, lists in self._items.items():
            lists.append(self._list(name, record.get(name)))
        for position, author in enumerate(authors, start=1):
            self._authorships.append((number, position, *self._author(author)))

    def batch(self) -> RecordBatch:
        papers = _frame(self._papers, ["record", "line", *PAPER_TEXTS], RAW_PAPERS)
        papers = papers.with_columns(_lists(name, lists) for name, lists in self._items.items())
        columns = ["record", "position", *AUTHORSHIP_TEXTS, *AUTHORSHIP_FLAGS]
        authorships = _frame(self._authorships, columns, RAW_AUTHORSHIPS)
        return RecordBatch(papers.select(*RAW_PAPERS), authorships.select(*RAW_AUTHORSHIPS))

    def _author(self, author: object) -> list[object]:
        if not isinstance(author, dict):
            author = {"name": author if isinstance(author, str) else None}
        self._note_unknown(author, _AUTHOR_FIELDS)
        if addresses := author.get("affiliations"):
            author = {**author, "affiliation": author.get("affiliation") or _joined(addresses)}
        flags = (self._flag(name, author.get(name)) for name in AUTHORSHIP_FLAGS)
        return [*self._texts(author, AUTHORSHIP_TEXTS), *flags]

    def _flag(self, name: str, value: object) -> bool:
        if value not in (None, True, False):
            self._log.warn(self._line, f"{name} is {quote(value)}, not true or false")
        return value == 1  # Data frames write true as 1 or 1.0.

    def _texts(self, record: Record, names: list[str]) -> list[str | None]:
        values = ((name, record.get(name)) for name in names)
        return [None if value is None else self._text(name, value) for name, value in values]

    def _list(self, name: str, values: object) -> list[str | None]:
        if values is None:
            return []
        if name == "times_cited" and isinstance(values, dict):
            values = [f"{source}:{count}" for source, count in values.items()]
        items = values if isinstance(values, list | tuple) else [values]
        return [self._text(name, item) for item in items]

    def _text(self, name: str, value: object) -> str | None:
        if isinstance(value, str):
            return value if value.isascii() else encodable(name, value, self._line, self._log)
        if isinstance(value, Real) and not isinstance(value, bool):
            # Data frames write 7 as 7.0, and a gap as NaN.
            return None if str(value) == "nan" else str(value).removesuffix(".0")
        if isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
            return self._text(name, "; ".join(value))
        if value is not None:
            cause = f"{name} must be text, not {quote(value)}; the record is kept without it"
            self._log.warn(self._line, cause)
        return None

    def _note_unknown(self, record: Record, known: set[str]) -> None:
        if not known.issuperset(record):
            for name in sorted(record.keys() - known):
                cause = f"the field {quote(name)} is unknown, and ignored throughout the file"
                self._log.warn_once(self._line, cause)


def _joined(addresses: object) -> object:
    if isinstance(addresses, list | tuple) and all(isinstance(a, str | None) for a in addresses):
        return join_addresses(filter(None, addresses))
    return addresses


def _frame(rows: list[tuple[object, ...]], columns: list[str], schema: pl.Schema) -> pl.DataFrame:
    return pl.DataFrame(rows, schema={name: schema[name] for name in columns}, orient="row")


def _lists(name: str, lists: list[list[str | None]]) -> pl.Series:
    # Splitting joined text is many times faster than converting a Python list for each row.
    joined = [
        "\0".join([item.replace("\0", "") for item in items if item]) or None for items in lists
    ]
    return pl.Series(name, joined, dtype=pl.String).str.split("\0")
