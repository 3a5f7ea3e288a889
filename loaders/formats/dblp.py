"""dblp's XML."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import Element, elements, local_name
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in

_WORKS = "article inproceedings proceedings book incollection phdthesis mastersthesis data".split()
_PEOPLE = ("www", "person")
_NUMBERED = re.compile(r"(.*) \d{4}")


def recognises(file: InputFile) -> bool:
    record = rf"<(?:dblp|dblpperson)[\s>]|<(?:{'|'.join(_WORKS)}|www)\s[^<>]*\bkey="
    return file.head.lstrip().startswith("<") and bool(re.search(record, file.head[:20_000]))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for element in elements(file, *_WORKS, *_PEOPLE):
        if local_name(element) in _PEOPLE:
            file.log.pass_over(element.sourceline, "a person's home page is not a work")
        else:
            yield element.sourceline, _paper(element)


def _paper(record: Element) -> Record:
    fields: dict[str, list[str]] = {}
    authors = []
    for child in record.iterchildren("*"):
        value = "".join(child.itertext()).strip() if len(child) else (child.text or "").strip()
        if child.tag == "author":
            authors.append(_author(value, child))
        else:
            fields.setdefault(child.tag, []).append(value)

    def first(*tags: str) -> str | None:
        return next((fields[tag][0] for tag in tags if tag in fields), None)

    return {
        "id": record.get("key"),
        "authors": authors,
        "title": first("title"),
        "year": first("year"),
        "venue": first("journal", "booktitle", "school", "publisher"),
        "doi": next(iter(dois_in(link for link in fields.get("ee", []) if " " not in link)), None),
        "url": first("ee"),
        "references": [key for key in fields.get("cite", []) if key != "..."],
        "database": "dblp",
        "type": _type(record, first("journal")),
        "volume": first("volume") if first("journal") != "CoRR" else None,
        "issue": first("number"),
        "pages": first("pages"),
    }


def _type(record: Element, journal: str | None) -> str:
    """CoRR is arXiv's part for computer science."""
    if journal == "CoRR":
        return "preprint"
    return "book" if record.tag == "proceedings" else local_name(record)


def _author(name: str, element: Element) -> dict[str, str | None]:
    """dblp's editors number the namesakes whom they have told apart."""
    numbered = _NUMBERED.fullmatch(name)
    return {
        "name": numbered[1] if numbered else name,
        "orcid": element.get("orcid"),
        "source_id": "dblp:" + name.replace(" ", "_") if numbered else None,
    }
