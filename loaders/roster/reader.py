"""From a staff list's rows to members."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.columns import tidy
from graph_and.loaders.io.input_file import InputFile, open_files
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.table import Header, cells_under, first_lines
from graph_and.loaders.roster import cells
from graph_and.loaders.roster.headers import (
    SCHEMES,
    Places,
    check_fields,
    has_id_and_name,
    places_in,
)
from graph_and.loaders.roster.names import member_names
from graph_and.loaders.values import is_nothing
from graph_and.model.members import IDENTIFIERS, ROSTER
from graph_and.model.results.loading import Problem
from graph_and.names import compare, parse_name

Value = TypeVar("Value")
_LISTS = [column for column, kind in ROSTER.items() if kind == pl.List]
_DASHES = re.compile(r"[-–—?.]*|none|unknown|tbc|tbd", re.IGNORECASE)
# The columns of `ROSTER` that a field fills, where that is not just its own.
_FILLS = {
    **dict.fromkeys(SCHEMES, ("source_ids",)),
    **dict.fromkeys(["given_name", "middle_name", "family_name"], ("name",)),
    **dict.fromkeys(["other_given_names", "other_family_names"], ("other_names",)),
    "years": ("start_year", "end_year"),
}


@dataclass(frozen=True)
class RosterFile:
    members: pl.DataFrame
    """As `ROSTER`, with the `line` of each."""
    filled: frozenset[str]
    """The columns of `ROSTER` that the file has."""
    columns: dict[str, str]
    """The field that each of the file's columns was read as."""
    ignored: tuple[str, ...]
    name: str
    problems: tuple[Problem, ...]


def read_roster(
    path: Path, *, encoding: str | None = None, columns: Mapping[str, str] | None = None
) -> RosterFile:
    """Read a table, or the first sheet of a workbook that has an id and a name."""
    if path.is_dir():
        raise InputError(f"{path} is a folder: name a file in it")
    check_fields(chosen := columns or {})
    found, passed_over, seen = None, [], []
    with open_files(path, encoding) as files:
        for file in files:
            header, places = _header(file, chosen)
            if found is None and has_id_and_name(places) and chosen.keys() <= places.keys():
                found = file.log, header, places, _members(file, header, places)
            elif has_id_and_name(places) and found:
                passed_over.append(Problem(file.log.file, 0, "only one sheet is read at a time"))
            seen.append(header.printed)
    if found is None:
        wanted = "".join(f" and the column {quote(name)}" for name in chosen.values())
        raise InputError(
            f"{path} needs a header line with the columns id and name{wanted}, but has "
            f"{', '.join(map(quote, seen[0][:12])) if seen else 'none'}. "
            'Rename them, or say which is which: --column id="Staff no"'
        )
    log, header, places, members = found
    read = {place: field for field, each in places.items() for place in each}
    printed = [" ".join(cell.split()) for cell in header.printed]
    return RosterFile(
        members=members,
        filled=frozenset(column for field in places for column in _FILLS.get(field, [field])),
        columns={printed[place]: read[place] for place in sorted(read)},
        ignored=tuple(cell for place, cell in enumerate(printed) if cell and place not in read),
        name=log.file,
        problems=(*log.problems, *passed_over),
    )


def _header(file: InputFile, chosen: Mapping[str, str]) -> tuple[Header, Places]:
    """Of the first lines, the one that names the most fields."""
    offers = ((header, places_in(header, chosen)) for header in first_lines(file))
    return max(
        offers, key=lambda each: (has_id_and_name(each[1]), len(each[1]), len(each[0].printed) > 1)
    )


def _members(file: InputFile, header: Header, places: Places) -> pl.DataFrame:
    log, by_id = file.log, dict[str, dict[str, Any]]()
    for row in _rows(file, header, places):
        if member := row.member():
            first = by_id.setdefault(member["id"], member)
            if first is not member:
                _add_row(first, member, log)
    if not by_id:
        cause = log.faults[0] if log.faults else f"{log.file} has a header but no members"
        raise InputError(str(cause))
    members = pl.DataFrame(list(by_id.values()), {**ROSTER, "line": pl.Int64})
    return members.with_columns(pl.col(_LISTS).list.unique(maintain_order=True))


def _rows(file: InputFile, header: Header, places: Places) -> Iterator["_Row"]:
    def refuse(line: int, cause: str) -> None:
        raise InputError(f"{file.log.file}, line {line}: {cause}")

    rows = list(cells_under(file, header, refuse))

    def column(place: int) -> list[str | None]:
        texts = pl.Series(["".join(row[place : place + 1]) for _, row in rows], dtype=pl.String)
        texts = texts.str.strip_chars().str.replace_all(r"[\n\x1f]+", cells.LINE_BREAK)
        # Our own tables put an apostrophe before what looks like a formula, as typists do.
        return tidy(texts.str.replace(r"^'([=+\-@\d])", "$1")).to_list()

    columns = {field: list(map(column, each)) for field, each in places.items()}
    for number, (line, _) in enumerate(rows):
        filled = {
            field: [text for texts in each if (text := texts[number]) and _is_value(text, field)]
            for field, each in columns.items()
        }
        yield _Row(filled, line, file.log)


def _is_value(text: str, field: str) -> bool:
    is_surname = field == "family_name" and text.isalpha()  # Na and Null are surnames.
    return is_surname or not (is_nothing(text) or _DASHES.fullmatch(text))


@dataclass(frozen=True)
class _Row:
    texts: dict[str, list[str]]
    """Each field's cells that are not empty."""
    line: int
    log: Log

    def member(self) -> dict[str, Any] | None:
        id, (name, *other_names) = self._text("id"), member_names(self.texts)
        if not id or not any(map(str.isalpha, name)):
            lacks = f"{quote(id)} has no name" if id else f"{quote(name or 'the row')} has no id"
            self.log.skip(self.line, lacks)
            return None
        try:
            id = cells.plain_id(id)
        except ValueError as error:
            cause = f"the id {quote(id)} {error}"
            raise InputError(f"{self.log.file}, line {self.line}: {cause}") from None
        return {
            "id": id,
            "name": name,
            "other_names": other_names,
            **self._identifiers(),
            "affiliation": self._text("affiliation") or None,
            "department": self._text("department") or None,
            **dict(zip(("start_year", "end_year"), self._years(), strict=True)),
            "line": self.line,
        }

    def _text(self, field: str) -> str:
        return "".join(self.texts.get(field, ()))

    def _identifiers(self) -> dict[str, list[str]]:
        parsers = {"orcids": cells.orcids, "emails": cells.emails, "dois": cells.dois}
        found = {field: self._items(field, parse) for field, parse in parsers.items()}
        for orcid in found["orcids"]:
            if not cells.has_check_digit(orcid):
                self.log.warn(
                    self.line, f"the ORCID {orcid} fails its check digit: is it mistyped?"
                )
        found["source_ids"] = self._items("source_ids", partial(cells.source_ids, scheme=None))
        for scheme in SCHEMES:
            found["source_ids"] += self._items(scheme, partial(cells.source_ids, scheme=scheme))
        return found

    def _items(self, field: str, parse: Callable[[str], list[str]]) -> list[str]:
        items = (item for text in self.texts.get(field, ()) for item in cells.items_in(text, field))
        return [value for item in items for value in self._parsed(item, parse) or ()]

    def _years(self) -> tuple[int | None, int | None]:
        start, end = self._parsed(self._text("years"), cells.years) or (None, None)
        start = self._parsed(self._text("start_year"), cells.year) or start
        end = self._parsed(self._text("end_year"), cells.year) or end
        if start and end and start > end:
            self.log.warn(self.line, f"{start} to {end} is no span of years, and is left out")
            return None, None
        return start, end

    def _parsed(self, text: str, parse: Callable[[str], Value]) -> Value | None:
        try:
            return parse(text) if text else None
        except ValueError as error:
            self.log.warn(self.line, f"{quote(text)} {error}; the member is kept without it")
            return None


def _add_row(first: dict[str, Any], again: dict[str, Any], log: Log) -> None:
    """Someone with two posts has two rows."""
    id, line = quote(first["id"]), again["line"]
    if compare(parse_name(first["name"]), parse_name(again["name"])) is None:
        raise InputError(
            f"{log.file}, line {line}: {quote(again['name'])} has the id {id}, which "
            f"{quote(first['name'])} has on line {first['line']}. Give each member their own."
        )
    log.warn(line, f"{id} is on line {first['line']} too; the rows are read as one member")
    if again["name"] != first["name"]:
        first["other_names"].append(again["name"])
    for column in ("other_names", "dois", *IDENTIFIERS):
        first[column] += again[column]
    for column in "affiliation", "department":
        places = filter(None, [*(first[column] or "").split("; "), again[column]])
        first[column] = "; ".join(dict.fromkeys(places)) or None
    for column, outer in ("start_year", min), ("end_year", max):
        first[column] = first[column] and again[column] and outer(first[column], again[column])
