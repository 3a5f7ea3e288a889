"""PubMed's MEDLINE text, also saved as .nbib."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author, Byline, add
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.tagged import TaggedRecord, tagged_records
from graph_and.loaders.rows import Record, in_batches

_TAG = re.compile(r"([A-Z]{2,4})\s{0,2}[-\u2013\u2014](?:\s|$)")
_OTHER_PEOPLE = ("FIR", "IR", "FED", "ED", "FPS", "PS")


def recognises(file: InputFile) -> bool:
    return bool(re.search(r"^PMID- ?\d", file.head[:20_000], re.MULTILINE))


def read(file: InputFile) -> Iterator[RecordBatch]:
    records = tagged_records(file, _TAG, "PMID", None)
    return in_batches(((record.line, _paper(record)) for record in records), file.log)


def _paper(record: TaggedRecord) -> Record:
    pmid = record.first("PMID")
    dois = (
        each.removesuffix("[doi]") for each in record.all("AID", "LID") if each.endswith("[doi]")
    )
    return {
        "id": pmid and f"pmid:{pmid}",
        "pmid": pmid,
        "authors": _authors(record),
        "title": record.first("TI", "BTI"),
        "year": record.first("DP"),
        "venue": record.first("JT", "TA", "BTI"),
        "doi": next(dois, None),
        "abstract": record.first("AB"),
        "keywords": [keyword.lstrip("*") for keyword in record.all("OT")],
        "subjects": [heading.partition("/")[0].lstrip("*") for heading in record.all("MH")],
    }


def _authors(record: TaggedRecord) -> list[Author]:
    """An address follows its author, but in old records the first author's precedes them all."""
    authors: list[Author] = []
    current: Author = {}
    before_authors, previous = current, ""
    for tag, lines in record.fields:
        value = " ".join(lines).strip()
        if tag in ("FAU", "CN") or (tag == "AU" and previous != "FAU"):
            authors.append(current := {"name": value, "organisation": tag == "CN"})
        elif tag in _OTHER_PEOPLE:
            current = {}
        elif tag == "AD":
            add(current, "affiliation", value)
        elif tag == "AUID" and value.upper().startswith("ORCID"):
            add(current, "orcid", value.partition(":")[2].strip())
        previous = tag
    if authors:
        authors[0] = before_authors | authors[0]
    Byline(authors).take_emails_from_affiliations()
    return authors
