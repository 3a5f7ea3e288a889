"""PubMed's MEDLINE text, also saved as .nbib."""

import re
from collections.abc import Iterator
from itertools import takewhile

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord, Tagging, tagged_records
from graph_and.loaders.rows import Record, in_batches

_TAGGING = Tagging(r"([A-Z]{2,4})\s{0,2}[-\u2013\u2014](?:\s|$)", "PMID")
_ARTICLE = re.compile(r"([A-Za-z]{0,5}\d{1,7})(?: \[pii\])?")
_AGENCY = re.compile(r"\D{7,}|.*[a-z]{4}.*")
_ACRONYM = re.compile(r"[A-Z_]{2,6}")
_OTHER_PEOPLE = ("FIR", "IR", "FED", "ED", "FPS", "PS")


def recognises(file: InputFile) -> bool:
    return bool(re.search(r"^PMID- ?\d", file.head[:20_000], re.MULTILINE))


def read(file: InputFile) -> Iterator[RecordBatch]:
    records = tagged_records(file, _TAGGING)
    return in_batches(((record.line, _paper(record, file.log)) for record in records), file.log)


def _paper(record: TaggedRecord, log: Log) -> Record:
    _offer_evidence(record, log)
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
        "database": "pubmed",
        "revised": record.first("LR"),
        "type": "; ".join(record.all("PT")) or None,
        "volume": record.first("VI"),
        "issue": record.first("IP"),
        "pages": record.first("PG") or _article_number(record),
        "grants": list(dict.fromkeys(filter(None, map(_grant_number, record.all("GR"))))),
        "abstract": record.first("AB"),
        "keywords": [keyword.lstrip("*") for keyword in record.all("OT")],
        "subjects": [heading.partition("/")[0].lstrip("*") for heading in record.all("MH")],
    }


def _offer_evidence(record: TaggedRecord, log: Log) -> None:
    addresses = " ".join(record.all("AD"))
    offered = [
        ("affiliation", "AD", addresses),
        ("email", "AD", "@" in addresses and EMAIL.search(addresses)),
        ("orcid", "AUID", "ORCID" in " ".join(record.all("AUID")).upper()),
        ("abstract", "AB", record.first("AB")),
    ]
    for kind, tag, is_there in offered:
        if is_there:
            log.offer(kind, f"the tag {tag}")


def _article_number(record: TaggedRecord) -> str | None:
    return next((found[1] for found in map(_ARTICLE.fullmatch, record.all("LID")) if found), None)


def _grant_number(grant: str) -> str | None:
    """A grant reads `number/acronym/agency/country`. The number may have slashes, or be missing."""
    parts = list(takewhile(lambda part: not _AGENCY.fullmatch(part), grant.split("/")))
    if len(parts) > 1 and _ACRONYM.fullmatch(parts[-1]):
        parts.pop()
    number = "/".join(parts).strip("/ ")
    return number if any(map(str.isdigit, number)) else None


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
