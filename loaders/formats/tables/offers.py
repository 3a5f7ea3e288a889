"""Which columns hold evidence, so that a load can say when little of it arrives."""

import re
from collections.abc import Collection, Mapping

from graph_and.loaders.io.log import Log
from graph_and.loaders.io.table import Header, Row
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
_CONTENT = {"orcid": re.compile(r"\d{3}"), "email": re.compile("@")}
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


def offer(row: Row, columns: Mapping[str, Mapping[str, str]], log: Log) -> None:
    for kind, names in columns.items():
        if name := next((name for name in names if _holds(kind, row.get(name, ""))), None):
            log.offer(kind, f"the column {' '.join(names[name].split())[:_LONGEST_NAME]}")


def _holds(kind: str, cell: str) -> bool:
    if kind in _CONTENT:
        return bool(_CONTENT[kind].search(cell))
    items = (item[0] for item in _ITEM.finditer(cell))
    is_filled = any(_LETTER_OR_DIGIT.search(item) and not is_nothing(item) for item in items)
    return is_filled and not _ONLY_NAMES.fullmatch(cell)
