"""What the fields of a MARC 21 bibliographic record mean."""

import re
from collections.abc import Iterable
from typing import Any

from graph_and.loaders.batch import CUT_SHORT
from graph_and.loaders.formats.marc_fields import MarcField
from graph_and.loaders.formats.marc_names import PEOPLE, authors_of
from graph_and.loaders.io.log import Log
from graph_and.loaders.values import numbering_in, sortable_date

_SUBJECTS = ("600", "610", "611", "630", "650", "651")
_CLASSES = ("050", "060", "080", "082", "084", "086", "090")
_PUBLICATION = ("260", "264")
_NOT_WORKS = dict.fromkeys("uvxy", "holdings") | {"z": "authority", "w": "classification"}
# By the leader's type of record and bibliographic level.
_TYPES = {"am": "book", "tm": "book", "aa": "article", "ab": "article", "as": "serial"}


def paper_of(place: int, leader: str, fields: list[MarcField], log: Log) -> dict[str, Any] | None:
    """The work that a record describes. A record that is none is logged."""
    record = _MarcRecord(fields)
    if kind := _NOT_WORKS.get(leader[6:7]):
        log.pass_over(place, f"a record of {kind} data is not a work")
        return None
    if leader[5:6] == "d":
        log.pass_over(place, "the catalogue has deleted this record")
        if record.id:
            log.delete(record.id, sortable_date(record.first(["005"], "")))
        return None
    if record.values(PEOPLE, "u"):
        log.offer("affiliation", "the subfield $u")
    if any("orcid" in value.lower() for value in record.values(PEOPLE, "0", "1")):
        log.offer("orcid", "the subfields $0 and $1")
    if record.values(["520"], "a"):
        log.offer("abstract", "the field 520")
    return _paper(record, leader)


class _MarcRecord:
    def __init__(self, fields: list[MarcField]) -> None:
        self.fields = fields
        number, self.catalogue = self.first(["001"], ""), self.first(["003"], "")
        self.id = number and ":".join(filter(None, [self.catalogue, number]))

    def values(self, tags: Iterable[str], *codes: str) -> list[str]:
        return [value for each in self.fields if each.tag in tags for value in each.values(*codes)]

    def first(self, tags: Iterable[str], code: str) -> str | None:
        return next(iter(self.values(tags, code)), None)

    def standard_number(self, scheme: str) -> str | None:
        fitting = (f for f in self.fields if f.tag == "024" and _lower(f.values("2")) == [scheme])
        return next((value for field in fitting for value in field.values("a")), None)


def _paper(record: _MarcRecord, leader: str) -> dict[str, Any]:
    values, first = record.values, record.first
    fixed = next((f.subfields[0][1] for f in record.fields if f.tag == "008" and f.subfields), "")
    authors = authors_of(record.fields)
    if authors and re.search(r"et al\b|\[and \w+ others\]", first(["245"], "c") or ""):
        authors.append({"name": CUT_SHORT})
    # Catalogues count from 1, so without 003 equal numbers need not be versions of one record.
    is_versioned = record.id and record.catalogue
    return {
        "id": record.id,
        "database": record.catalogue and record.catalogue.lower(),
        "revised": (sortable_date(first(["005"], "")) or "0") if is_versioned else None,
        "authors": authors,
        "title": ": ".join(values(["245"], "a", "b", "p")),
        "year": fixed[7:11] if fixed[7:11].isdigit() else first(_PUBLICATION, "c"),
        "venue": first(["773"], "t") or first(_PUBLICATION, "b"),
        "doi": record.standard_number("doi"),
        "pmid": record.standard_number("pmid"),
        "url": first(["856"], "u"),
        "abstract": " ".join(values(["520"], "a")),
        "keywords": values(["653"], "a"),
        "subjects": list(dict.fromkeys(values(_SUBJECTS, "a"))),
        "classification": values(_CLASSES, "a"),
        "type": _type(record, leader),
        "grants": values(["536"], "b", "c"),
        **numbering_in(", ".join(values(["773"], "g"))),
    }


def _type(record: _MarcRecord, leader: str) -> str | None:
    if record.values(["502"], "a", "b"):
        return "thesis"
    has_isbn = record.values(["773"], "z")
    return "chapter" if leader[6:8] == "aa" and has_isbn else _TYPES.get(leader[6:8])


def _lower(values: list[str]) -> list[str]:
    return [value.lower() for value in values]
