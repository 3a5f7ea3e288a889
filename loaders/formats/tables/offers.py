"""Which columns hold evidence, so that a load can say when little of it arrives."""

import re
from collections.abc import Collection, Mapping

import polars as pl

from graph_and.loaders.columns import each_distinct
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.sheets import Sheet
from graph_and.loaders.io.table import Header
from graph_and.loaders.values import is_nothing

# What the name of a field or of an unknown column says. The first that fits decides.
_NAMED = {
    None: r"count$|^(?:n|no|num|number|has|is)_|_?(?:ids|url|link)$(?<!orcid_ids)|meeting",
    "orcid": r"orcid",
    "email": r"e_?mail|^correspondence$",
    "affiliation": r"affil|institution|address",
    "abstract": r"abstract",
    "references": r"references|referenced|cited_ref|^reference_table|^cited_works",
}
_LONGEST_NAME = 60
_CONTENT = {"orcid": r"\d{3}", "email": "@"}
_STARTS_FILLED = r"^[A-Za-z0-9][^;|\n\x1f]{3}[^;|\n\x1f]*[^;|\s\x1c-\x1f]"
"""No word for a missing value starts so and is this long."""
_ITEM = re.compile(r"[^;|\n\x1f]+")
_LETTER_OR_DIGIT = re.compile(r"\w")
# Dimensions lists every author, with empty brackets for those without an address.
_ONLY_NAMES = re.compile(r"(?:[^()]++\(\))++")


def evidence_columns(
    header: Header, chosen: Mapping[str, list[str]], unused: Collection[str]
) -> dict[str, dict[str, str]]:
    """For each kind of evidence, the columns that are read for it, then those that look like it.

    Each comes with its name as printed.
    """
    printed = dict(zip(header.columns, header.printed, strict=True))
    found: dict[str, dict[str, str]] = {}
    for name, columns in [*chosen.items(), *((column, [column]) for column in unused)]:
        if kind := next((kind for kind, words in _NAMED.items() if re.search(words, name)), None):
            found.setdefault(kind, {}).update({column: printed[column] for column in columns})
    return found


def offer(sheet: Sheet, columns: Mapping[str, Mapping[str, str]], log: Log) -> None:
    """Count each row for the first column in which it has each kind of evidence."""
    for kind, names in columns.items():
        is_counted = pl.repeat(False, len(sheet.lines), eager=True)
        for name, printed in names.items():
            holds = _holds(kind, sheet.columns[name]).fill_null(False) & ~is_counted
            place = f"the column {' '.join(printed.split())[:_LONGEST_NAME]}"
            log.offer(kind, place, int(holds.sum()))
            is_counted |= holds


def _holds(kind: str, cells: pl.Series) -> pl.Series:
    if kind in _CONTENT:
        return cells.str.contains(_CONTENT[kind])
    is_plain = cells.str.contains(_STARTS_FILLED) & ~cells.str.ends_with("()")
    return is_plain | each_distinct(cells.set(is_plain, None), _is_filled, pl.Boolean)


def _is_filled(cell: str) -> bool:
    items = (item[0] for item in _ITEM.finditer(cell))
    is_filled = any(_LETTER_OR_DIGIT.search(item) and not is_nothing(item) for item in items)
    return is_filled and not _ONLY_NAMES.fullmatch(cell)
