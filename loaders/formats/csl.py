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
    has_key,
    list_at,
    objects,
    text_at,
    texts_at,
)
from graph_and.loaders.rows import in_batches
from graph_and.loaders.values import items_of, without_markup

_DATES = ("issued", "published", "published-print", "published-online")


def recognises(file: InputFile) -> bool:
    return has_key(file, "author|issued|container-title")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(((place, paper(item)) for place, item in objects(file)), file.log)


def paper(item: Object) -> Object:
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
        "references": texts_at(list_at(item, "reference"), "DOI"),
    }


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
        "affiliation": without_markup(
            "; ".join(texts_at(affiliations, "name") + texts_at(affiliations))
        ),
        "orcid": text_at(author, "ORCID"),
    }
