"""CSL-JSON, as Zotero, Pandoc and DOI look-ups write it."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    Object,
    at,
    has_field,
    list_at,
    objects,
    offer_fields,
    text_at,
    texts_at,
)
from graph_and.loaders.io.log import Log
from graph_and.loaders.references import cited_work, references_in
from graph_and.loaders.rows import in_batches
from graph_and.loaders.values import items_of, without_markup

_DATES = ("issued", "published", "published-print", "published-online")
_CITED_TITLES = ("article-title", "volume-title", "journal-title", "series-title")


def recognises(file: InputFile) -> bool:
    return has_field(file, "author|issued|container-title")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(((place, paper(item, file.log)) for place, item in objects(file)), file.log)


def paper(item: Object, log: Log) -> Object:
    offer_fields(
        log,
        item,
        affiliation="author.affiliation",
        orcid="author.ORCID",
        abstract="abstract",
        references="reference",
    )
    byline = Byline(map(_author, list_at(item, "author")))
    byline.take_emails_from_affiliations()
    keywords = text_at(item, "keyword") or ""
    noted_pmid = re.search(r"PMID: *(\d+)", text_at(item, "note") or "")
    return {
        "id": text_at(item, "citation-key") or text_at(item, "id"),
        "authors": byline.authors,
        "title": without_markup(
            ": ".join(filter(None, [text_at(item, "title"), text_at(item, "subtitle")]))
        ),
        "year": next(filter(None, (_date(at(item, key)) for key in _DATES)), None),
        "venue": without_markup(
            text_at(item, "container-title")
            or text_at(item, "event-title")
            or text_at(item, "publisher")
        ),
        "doi": text_at(item, "DOI"),
        "pmid": text_at(item, "PMID") or (noted_pmid and noted_pmid[1]),
        "url": text_at(item, "URL"),
        "abstract": without_markup(text_at(item, "abstract")),
        "keywords": items_of(keywords, ";" if ";" in keywords else ",")
        + texts_at(list_at(item, "categories")),
        "subjects": texts_at(list_at(item, "subject")),
        "classification": texts_at(list_at(item, "call-number")),
        "type": _type(item),
        "volume": text_at(item, "volume"),
        "issue": text_at(item, "issue") or text_at(item, "journal-issue", "issue"),
        "pages": text_at(item, "page") or text_at(item, "article-number"),
        "grants": [
            award
            for funder in list_at(item, "funder")
            for award in texts_at(list_at(funder, "award"))
        ],
        **_references(list_at(item, "reference")),
    }


def _type(item: Object) -> str | None:
    """CSL's bare `article` is a preprint or anything else that is in no journal."""
    kind = text_at(item, "type")
    if kind == "article" and not text_at(item, "container-title"):
        return "preprint"
    return None if kind == "document" else kind


def _references(entries: list[Any]) -> dict[str, list[Any]]:
    """Crossref has a reference's DOI, or its parts, or only its printed text."""
    rest = [entry for entry in entries if not text_at(entry, "DOI")]
    unparsed = [e for e in rest if text_at(e, "unstructured") and not text_at(e, "author")]
    printed = references_in(texts_at(unparsed, "unstructured"))
    parsed = [e for e in rest if text_at(e, "author") or not text_at(e, "unstructured")]
    return {
        "references": texts_at(entries, "DOI") + printed["references"],
        "cited_works": [*map(_cited_work, parsed), *printed["cited_works"]],
    }


def _cited_work(entry: Any) -> str | None:
    title = next(filter(None, (text_at(entry, key) for key in _CITED_TITLES)), None)
    year = re.search(r"\d{4}", text_at(entry, "year") or "")
    return cited_work(texts_at([entry], "author"), year and year[0], without_markup(title))


def _date(date: Any) -> str | None:
    return (
        text_at(date, "date-parts")
        or text_at(date, "raw")
        or text_at(date, "literal")
        or text_at(date)
    )


def _author(author: Any) -> Author:
    def joined(*keys: str) -> str:
        return " ".join(filter(None, (text_at(author, key) for key in keys)))

    family = joined("non-dropping-particle", "family")
    given = joined("given", "dropping-particle")
    whole = joined("literal") or joined("name") or text_at(author) or ""
    name = ", ".join(filter(None, [family, given, joined("suffix")]))
    affiliations = list_at(author, "affiliation")
    # A literal may be a person's name that was never split.
    is_organisation = (
        joined("name") or at(author, "isInstitution") or re.search(" (?:of|for|on|and|&) ", whole)
    )
    return {
        "name": without_markup(name or whole),
        "organisation": bool(is_organisation) and not given,
        "affiliations": [
            without_markup(text_at(each, "name") or text_at(each)) for each in affiliations
        ],
        "orcid": text_at(author, "ORCID"),
    }
