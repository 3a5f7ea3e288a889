"""arXiv: its API's Atom feed, its OAI-PMH formats arXiv and arXivRaw, and its JSON snapshot."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author
from graph_and.loaders.formats.arxiv_authors import authors_in
from graph_and.loaders.formats.oai_pmh import harvested
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    Object,
    has_field,
    list_at,
    objects,
    text_at,
    texts_at,
)
from graph_and.loaders.io.log import quote
from graph_and.loaders.io.xml_records import (
    Element,
    found,
    has_element,
    is_xml,
    local_name,
    text,
    texts,
)
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, sortable_date
from graph_and.text.latex import decode_latex

_NUMBER = re.compile(r"(?:\d{4}\.\d{4,5}|[a-z-]{2,10}(?:\.[A-Z]{2})?/\d{7})(?=(?:v\d+)?$)")
_JOURNAL = re.compile(r"([^\d,:;(]{3,80}?)[ ,]*(?:[Vv]ol(?:ume|\.)? ?)?\d")
_SAME_IN_JSON = ("id", "title", "abstract", "doi", "categories", "journal-ref", "msc-class")


def recognises(file: InputFile) -> bool:
    if is_xml(file):
        is_feed = has_element(file, "feed|entry") and re.search(
            r"arxiv\.org/(?:api|abs)", file.head
        )
        return bool(is_feed) or has_element(file, "arXiv|arXivRaw")
    # Our own `authors` are a list, and here they are one text.
    return has_field(file, "authors_parsed|journal-ref") and not re.search(
        r'"authors"\s*:\s*\[', file.head
    )


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for place, item, authors in _from_xml(file) if is_xml(file) else _from_json(file):
        if "/api/errors" in (text_at(item, "id") or ""):
            file.log.skip(place, f"arXiv answered with an error: {quote(item['abstract'])}")
            continue
        if text_at(item, "abstract"):
            file.log.offer("abstract", "the abstract")
        if any(author.get("affiliations") for author in authors):
            file.log.offer("affiliation", "the list of authors")
        yield place, _paper(item, authors)


def _paper(item: Object, authors: list[Author]) -> Record:
    number = _NUMBER.search((text_at(item, "id") or "")[-60:])
    doi = next(iter(dois_in([text_at(item, "doi") or ""])), None)
    journal = _JOURNAL.match(text_at(item, "journal-ref") or "")
    classes = re.findall(r"\b\d\d[A-Z-][\dx]{2}\b", text_at(item, "msc-class") or "")
    return {
        # Its OAI identifier, which its Dublin Core and its deletions have too.
        "id": number and f"oai:arXiv.org:{number[0]}",
        "database": "arxiv",
        "revised": sortable_date(text_at(item, "update_date")) if number else None,
        "authors": authors,
        "title": _without_latex(text_at(item, "title")),
        "year": text_at(item, "versions", "created") or (number and _year(number[0])),
        "venue": journal[1] if journal else "arXiv",
        "doi": doi,
        "url": number and f"https://arxiv.org/abs/{number[0]}",
        "abstract": text_at(item, "abstract"),
        "classification": (text_at(item, "categories") or "").split() + classes,
        "type": None if doi or text_at(item, "journal-ref") else "preprint",
    }


def _without_latex(title: str | None) -> str | None:
    return title and decode_latex(title)


def _year(number: str) -> int:
    """A number starts with the year and month, from 1991 on."""
    year = int(number.rpartition("/")[2][:2])
    return year + (1900 if year > 90 else 2000)


def _from_json(file: InputFile) -> Iterator[tuple[int, Object, list[Author]]]:
    for place, item in objects(file):
        parsed = [_parsed_author(each) for each in list_at(item, "authors_parsed")]
        yield place, item, parsed or authors_in(text_at(item, "authors") or "")


def _parsed_author(parts: Any) -> Author:
    """The family name, the given names, a suffix, and then any affiliations."""
    parts = parts if isinstance(parts, list) else [parts]
    return _author(texts_at(parts[:3]), texts_at(parts[3:]))


def _author(parts: list[str], affiliations: list[str]) -> Author:
    name = decode_latex(", ".join(filter(None, parts)))
    if body := re.fullmatch(r"(Collaborations?|Consortium|Team|Group), (.*)", name):
        return {"name": f"{body[2]} {body[1]}", "organisation": True}
    return {"name": name, "affiliations": list(map(decode_latex, affiliations))}


def _from_xml(file: InputFile) -> Iterator[tuple[int, Object, list[Author]]]:
    """Each record under the names that the snapshot gives to its fields."""
    for record, envelope in harvested(file, "entry", "arXiv", "arXivRaw"):
        item: Object = {name: text(record, name) for name in _SAME_IN_JSON}
        item["update_date"] = envelope.datestamp or text(record, "updated")
        first = text(record, "version[@version='v1']/date") or text(record, "published")
        item["versions"] = [{"created": first}]
        if local_name(record) == "entry":
            terms = (each.get("term", "") for each in found(record, "category"))
            item["categories"] = " ".join(term for term in terms if " " not in term)
            item |= {
                "abstract": text(record, "summary"),
                "journal-ref": text(record, "journal_ref"),
            }
        listed = list(map(_xml_author, found(record, ".//author")))
        yield record.sourceline, item, listed or authors_in(text(record, "authors") or "")


def _xml_author(author: Element) -> Author:
    parts = [text(author, part) or "" for part in ("name", "keyname", "forenames", "suffix")]
    return _author(parts, texts(author, "affiliation"))
