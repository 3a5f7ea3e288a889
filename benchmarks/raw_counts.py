"""What an export holds, by rough rules that share nothing with graph-and's readers."""

import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

from benchmarks.raw_records import AUTHOR_COLUMNS, Fields, raw_records

MEASURES = ("records", "authorships", "affiliation", "orcid", "email", "abstract", "references")

_LISTS_IN_CELLS = ("CSV", "Tab-separated", "Workbook")
_AUTHOR_TAGS = ("au", "a1", "author", "creator", "name")
_ADDRESSES = (
    *("c1", "ad", "addresses", "affiliation", "affiliations", "author affiliations"),
    *("author addresses", "author/address", "auth-address", "authors affiliations"),
)
_ABSTRACTS = ("ab", "n2", "abstract", "abstract note", "abstract_inverted_index", "description")
_REFERENCES = (
    *("cr", "references", "reference", "cited references", "cited-references"),
    "referenced_works",
)
_NOT_OF_AUTHORS = {*_ABSTRACTS, *_REFERENCES, "pb", "publisher", "856"}
_ORCID = re.compile(r"\b000[09]-\d{4}-\d{4}-\d{3}[\dX]\b")
_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+")


def raw_counts(path: Path) -> tuple[str, Counter[str]]:
    """The kind of file and its count of each measure, over the records that name an author."""
    kind, records = raw_records(path)
    counts: Counter[str] = Counter()
    for fields in records:
        if authors := _authors(fields, kind):
            text = " ".join(_values(fields, *(fields.keys() - _NOT_OF_AUTHORS)))
            abstract = " ".join(_values(fields, *_ABSTRACTS))
            emails = {email.lower() for email in _EMAIL.findall(text)} if "@" in text else ()
            counts.update(
                records=1,
                authorships=authors,
                affiliation=min(authors, _authors_with_address(fields, authors)),
                orcid=min(authors, len(set(_ORCID.findall(text)))),
                email=min(authors, len(emails)),
                abstract=int(abstract not in ("", "[No abstract available]")),
                references=int(bool(_values(fields, *_REFERENCES)) or "References: " in text),
            )
    return kind, counts


def _values(fields: Fields, *names: str) -> list[str]:
    return [value for name in names for value in fields.get(name, ())]


def _authors(fields: Fields, kind: str) -> int:
    names = AUTHOR_COLUMNS if kind in _LISTS_IN_CELLS else _AUTHOR_TAGS
    values = next((fields[name] for name in names if name in fields), [])
    if not values or values[0].startswith(("[No author", "[Anonymous")):
        return 0
    if kind in _LISTS_IN_CELLS:
        return _names_in_cell(values[0])
    if kind == "BibTeX":
        return len(re.split(r"\sand\s", values[0]))
    if kind == "RefWorks tagged":
        return sum(value.strip(";").count(";") + 1 for value in values)
    return len(values)


def _names_in_cell(cell: str) -> int:
    for separator in ("|", ";", " and "):
        if separator in cell:
            return sum(bool(name.strip()) for name in cell.split(separator))
    parts = [part.strip() for part in cell.split(",")]
    # Initials, "Jr." and a closing "..." are no names, and "Lind, Bo" is one.
    names = [part for part in parts if not re.fullmatch(r"(?:\w{1,2}\.[ -]?|[.…]|[A-Z]$)*", part)]
    if len(parts) == 2 and " " not in parts[0]:
        return 1
    if len(parts) == 1:  # The names may be run together, as in "Bo LindAda Orbell".
        return 1 + sum(a.islower() and b.isupper() for a, b in pairwise(cell.replace("Mc", "")))
    return max(len(names), 1)


def _authors_with_address(fields: Fields, authors: int) -> int:
    """Where the file does not say whose an address is, every author of the record counts."""
    if "author with affiliation" in fields:
        return len(fields["author with affiliation"])
    if entries := fields.get("authors with affiliations"):
        return sum(entry.count(",") > 1 for entry in entries[0].split(";"))
    if entries := fields.get("authorships.raw_affiliation_strings"):
        return sum(bool(entry.strip("[] ")) for entry in entries[0].split("|"))
    if entries := fields.get("authors (raw affiliation)"):
        return len(re.findall(r"[^(]\)(?:; |$)", entries[0]))
    addresses = " ".join(_values(fields, *_ADDRESSES))
    if groups := re.findall(r"(?:^|[;.] )\[([^\]]*)\]", addresses):
        return len({name.strip() for group in groups for name in group.split(";")})
    return authors if addresses else 0
