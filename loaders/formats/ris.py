"""RIS."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import EMAIL, Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.tagged import TaggedRecord, tagged_records
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, items_of, page_range, with_life_dates

_TAG = re.compile(r"\s?([A-Z][A-Z0-9])\s{1,2}[-\u2013\u2014](?:\s|$)")
_SCOPUS_ID = re.compile(r"2-s2\.0-\d+")


def recognises(file: InputFile) -> bool:
    return bool(re.search(r"^ ?TY {1,2}- ?[A-Za-z]", file.head[:20_000], re.MULTILINE))


def read(file: InputFile) -> Iterator[RecordBatch]:
    records = tagged_records(file, _TAG, "TY", "ER")
    return in_batches(((record.line, _paper(record)) for record in records), file.log)


def _paper(record: TaggedRecord) -> Record:
    url, accession = record.first("UR"), record.first("AN") or ""
    scopus_id = _SCOPUS_ID.search(url or "")
    is_pubmed = re.search("(?i)pubmed|medline|nlm", " ".join(record.all("DB", "DP")))
    pmid = accession if is_pubmed else None
    if scopus_id:
        pmid = record.first("C2")
    # EndNote numbers the records of each export from 1, so a number names nothing.
    ids = [each for each in record.all("ID") if not each.isdigit()]
    if accession.startswith("WOS:"):
        ids.append(accession)
    if scopus_id:
        ids.append(scopus_id[0])
    return {
        "id": next(iter(ids), None),
        "authors": _authors(record),
        "title": record.first("TI", "T1", "CT", "BT"),
        "year": record.first("PY", "Y1", "DA"),
        "venue": record.first("JF", "T2", "JO", "JA", "J2", "BT", "PB"),
        "doi": record.first("DO", "DI") or next(iter(dois_in(record.all("M3", "L3", "UR"))), None),
        "pmid": pmid if pmid and pmid.isdigit() else None,
        "url": url,
        "type": record.first("TY"),
        "volume": record.first("VL"),
        "issue": record.first("IS"),
        "pages": page_range(record.first("SP"), record.first("EP")),
        "abstract": record.first("AB", "N2"),
        "keywords": [keyword for line in record.lines("KW") for keyword in items_of(line)],
        "classification": record.all("CN"),
        "references": dois_in([*record.all("CR"), *_notes(record, "References:")]),
    }


def _authors(record: TaggedRecord) -> list[Author]:
    byline = Byline(map(_author, record.lines("AU", "A1")))
    addresses = record.all("AD")
    byline.share_affiliations([EMAIL.sub("", address) for address in addresses])
    for email in EMAIL.findall(" ".join(addresses)):
        byline.give_email(email, byline.authors)
    for note in _notes(record, "Correspondence Address:"):
        byline.read_contacts(note)
    return byline.authors


def _author(name: str) -> Author:
    # EndNote marks an organisation with a comma at the end.
    is_organisation = name.endswith(",") and name.count(",") == 1
    return {**with_life_dates(name.rstrip(",")), "organisation": is_organisation}


def _notes(record: TaggedRecord, heading: str) -> list[str]:
    """Scopus writes its other fields as notes."""
    return [note.partition(heading)[2] for note in record.all("N1") if heading in note]
