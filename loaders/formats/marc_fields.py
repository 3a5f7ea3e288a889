"""What the fields of a MARC 21 bibliographic record mean."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from graph_and.loaders.batch import CUT_SHORT
from graph_and.loaders.byline import Author, add
from graph_and.loaders.io.log import Log
from graph_and.loaders.rows import Record

_PEOPLE, _ORGANISATIONS = ("100", "700", "720"), ("110", "111", "710", "711")
_SUBJECTS = ("600", "610", "611", "630", "650", "651")
_CLASSES = ("050", "060", "080", "082", "084", "086", "090")
_NOT_WORKS = dict.fromkeys("uvxy", "holdings") | {"z": "authority", "w": "classification"}
_AUTHORITY = re.compile(
    r"\((?P<by>[^()]+)\)(?P<id>.+)|https?://(?P<host>[^/]+)/(?:.*/)?(?P<last>[^/]+)/?"
)
_AUTHORITY_HOSTS = {"id.loc.gov": "dlc", "d-nb.info": "de-588"}
# Cataloguers end a subfield with the mark that introduces the next. An initial keeps its stop.
_FINAL_MARKS = re.compile(r"(?:[ ,;:/=]|(?<=\w\w)\.|(?<=[)\]-])\.){1,9}$")


class MarcField(NamedTuple):
    tag: str
    subfields: list[tuple[str, str]]
    """Each code and value. A control field has one, without a code."""

    def values(self, *codes: str) -> list[str]:
        return [
            _FINAL_MARKS.sub("", value.strip()) for code, value in self.subfields if code in codes
        ]


def papers(
    records: Iterable[tuple[int, str, list[MarcField]]], log: Log
) -> Iterator[tuple[int, Record]]:
    """From records given as their place, their leader and their fields."""
    for place, leader, fields in records:
        if leader[5:6] == "d":
            log.pass_over(place, "the catalogue has deleted this record")
        elif kind := _NOT_WORKS.get(leader[6:7]):
            log.pass_over(place, f"a record of {kind} data is not a work")
        else:
            yield place, _paper(fields)


def _paper(fields: list[MarcField]) -> Record:
    def values(tags: Iterable[str], *codes: str) -> list[str]:
        return [value for field in fields if field.tag in tags for value in field.values(*codes)]

    def first(tags: Iterable[str], code: str) -> str | None:
        return next(iter(values(tags, code)), None)

    fixed = next(
        (field.subfields[0][1] for field in fields if field.tag == "008" and field.subfields), ""
    )
    names = [
        field for field in fields if field.tag in _PEOPLE + _ORGANISATIONS and not field.values("t")
    ]
    is_cut = re.search(r"et al\b|\[and \w+ others\]", first(["245"], "c") or "")
    dois = (f.values("a") for f in fields if f.tag == "024" and f.values("2") == ["doi"])
    authors = [_author(field) for field in names]
    if authors and is_cut:
        authors.append({"name": CUT_SHORT})
    number, publisher = first(["001"], ""), ("260", "264")
    return {
        "id": number and ":".join(filter(None, [first(["003"], ""), number])),
        "authors": authors,
        "title": ": ".join(values(["245"], "a", "b", "p")),
        "year": fixed[7:11] if fixed[7:11].isdigit() else first(publisher, "c"),
        "venue": first(["773"], "t") or first(publisher, "b"),
        "doi": next((doi for each in dois for doi in each), None),
        "url": first(["856"], "u"),
        "abstract": " ".join(values(["520"], "a")),
        "keywords": values(["653"], "a"),
        "subjects": list(dict.fromkeys(values(_SUBJECTS, "a"))),
        "classification": values(_CLASSES, "a"),
    }


def _author(field: MarcField) -> Author:
    if field.tag in _ORGANISATIONS:
        return {"name": ". ".join(field.values("a", "b")), "organisation": True}
    author: Author = {"name": _fullest_name(field), "affiliation": "; ".join(field.values("u"))}
    for dates in field.values("d"):
        author["dates"] = dates.strip("()")
    for value in field.values("0", "1"):
        if re.search("(?i)orcid", value):
            add(author, "orcid", re.sub(r"^\(\w+\)", "", value))
        elif found := _AUTHORITY.fullmatch(value.removeprefix("(uri)").strip()):
            scheme = found["by"] or _AUTHORITY_HOSTS.get(found["host"], found["host"])
            identifier = f"{scheme.lower()}:{found['id'] or found['last']}"
            add(author, "source_id", identifier.replace(" ", ""))
    return author


def _fullest_name(field: MarcField) -> str:
    """`Lee, A. B. (Ann Beth)` is Lee, Ann Beth."""
    name = " ".join(field.values("a")[:1])
    family, comma, given = name.partition(", ")
    for fuller in (value.strip("()") for value in field.values("q")):
        if comma and fuller[:1] == given[:1]:
            name = f"{family}, {fuller}"
    suffixes = [value for value in field.values("b", "c") if re.fullmatch("[JS]r|I{2,3}|IV", value)]
    return ", ".join([name, *suffixes])
