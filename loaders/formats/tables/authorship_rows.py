"""A table in memory that has a row for each authorship, in any order."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from math import inf
from typing import Any, NamedTuple

from graph_and.loaders.byline import Author
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.values import is_nothing, items_of

_WITHOUT_ID = ("doi", "pmid", "title")
_OF_ONE_PAPER = ("year", "venue", "doi", "pmid")
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
# OpenAlex's words, which leave the middle authors in the order of their rows.
_WORDS = {"first": -inf, "middle": 0.5, "last": inf}


class ReadRow(NamedTuple):
    """One row, read as if it were a whole paper."""

    line: int
    record: dict[str, Any]
    position: str | None
    """None if the table has no such column."""
    label: Hashable

    def without_id(self) -> "ReadRow":
        return self._replace(record=self.record | {"id": None})


def rows_by_paper(rows: Sequence[ReadRow]) -> list[list[ReadRow]]:
    """The rows that share an id, or without one a description. Another title is another paper."""
    by_key: dict[Hashable, list[ReadRow]] = defaultdict(list)
    for row in rows:
        by_key[_key(row)].append(row)
    return [paper for sharing in by_key.values() for paper in _by_title(sharing)]


def are_authorships(papers: Sequence[Sequence[ReadRow]]) -> bool:
    """Whether more rows are one of a paper's several authors than have several of their own."""
    rows = [row for paper in papers for row in paper]
    with_several = sum(len(row.record["authors"]) > 1 for row in rows)
    sole_names = ({_name(row) for row in paper} - {""} for paper in papers)
    one_of_several = sum(len(names) for names in sole_names if len(names) > 1)
    has_positions = any(row.position for row in rows)
    return one_of_several > with_several or (has_positions and not with_several)


def joined(rows: Sequence[ReadRow], log: Log) -> tuple[dict[str, Any], dict[int, int]]:
    """One paper's record, and for each row's line the position of its author, from 1."""
    record: dict[str, Any] = {}
    authors: list[Author] = []
    positions = {}
    for repeats in _in_order(rows, log):
        authors.append(_one_author(repeats))
        for row in repeats:
            positions[row.line] = len(authors)
            _add_details(record, row, log)
    if any(authors):  # Otherwise the whole record is reported.
        for row in rows:
            if not row.record["authors"]:
                log.warn(row.line, "the row has no author")
    return record | {"authors": authors}, positions


def _key(row: ReadRow) -> Hashable:
    record = row.record
    if record.get("id"):
        return "id", record["id"]
    if any(map(record.get, _WITHOUT_ID)):
        return tuple(map(record.get, ("title", *_OF_ONE_PAPER)))
    return "label", row.label  # As `explode` leaves it.


def _by_title(rows: list[ReadRow]) -> list[list[ReadRow]]:
    """Often only a paper's first row has its title."""
    by_title: dict[str, list[ReadRow]] = defaultdict(list)
    for row in rows:
        by_title["".join(row.record.get("title", "").casefold().split())].append(row)
    return [rows] if len(by_title.keys() - {""}) < 2 else list(by_title.values())


def _name(row: ReadRow) -> str:
    authors = row.record["authors"]
    name = authors[0].get("name") if len(authors) == 1 else None
    return name if isinstance(name, str) else ""


def _in_order(rows: Sequence[ReadRow], log: Log) -> Iterator[list[ReadRow]]:
    """Each author's rows. Those with one name and position differ in details such as an address."""
    by_place: dict[tuple[float, int, str], list[ReadRow]] = defaultdict(list)
    for row in rows:
        by_place[_place(row, log)].append(row)
    names, last = set(), None
    for (number, line, name), repeats in sorted(by_place.items()):
        row = repeats[0]
        if (number, line) == last:
            log.warn(row.line, f"two authors of one paper have the position {row.position}")
        if name and name in names and row.position is None:
            cause = f"{quote(name)} is on another row of this paper too, and counts as two authors"
            log.warn(row.line, f"{cause}; a column of positions would tell")
        names.add(name)
        last = number, line
        yield sorted(repeats, key=lambda each: repr(each.record))


def _place(row: ReadRow, log: Log) -> tuple[float, int, str]:
    """What sorts a paper's authors: the position, or where that does not tell, the line."""
    text = (row.position or "").strip().lower()
    if _NUMBER.fullmatch(text):
        return float(text), 0, _name(row)
    if text in _WORDS:
        return _WORDS[text], row.line if text == "middle" else 0, _name(row)
    if row.position is not None and _name(row):
        fault = f"{quote(row.position)} is not a position"
        if not text or is_nothing(text):
            fault = "the position is missing"
        log.warn(row.line, f"{fault}, so this author comes last")
    return inf, row.line, _name(row)


def _one_author(rows: list[ReadRow]) -> Author:
    forms = [author for row in rows for author in row.record["authors"]]
    if len(forms) == 1:
        return forms[0]  # type: ignore[no-any-return]
    author = {field: value for form in forms for field, value in form.items() if value}
    addresses = (
        address
        for form in forms
        for address in form.get("affiliations") or items_of(form.get("affiliation"))
    )
    return author | {"affiliation": None, "affiliations": list(addresses)}


def _add_details(record: dict[str, Any], row: ReadRow, log: Log) -> None:
    for field, value in row.record.items():
        if value and record.setdefault(field, value) != value and field in _OF_ONE_PAPER:
            kept = quote(record[field])
            log.warn(row.line, f"the {field} {quote(value)} gives way to {kept} of the same paper")
