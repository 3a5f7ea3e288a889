"""What a record's tags mean. The other tagged formats of reference managers are read as these."""

import re

from graph_and.loaders.formats.ris.authors import authors_of
from graph_and.loaders.formats.ris.databases import database_of, id_of, pmid_of
from graph_and.loaders.formats.ris.notes import Notes, notes_of
from graph_and.loaders.grants import grants_in
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord
from graph_and.loaders.references import references_in, split_references
from graph_and.loaders.rows import Record
from graph_and.loaders.values import dois_in, items_of, page_range

_TYPE_TAGS = {"pubmed": "PT"} | dict.fromkeys(
    ["scopus", "embase", "ebsco", "cinahl", "cochrane"], "M3"
)
_COUNT_HEADINGS = {
    "cited by": "scopus",
    "times cited": "wos",
    "times cited in web of science core collection": "wos",
}
_RUN_ON_DATE = re.compile(r"^(\d{4})[01]\d(?:[0-3]\d)?$")
_COUNT = re.compile(r"\d[\d,]*")
_CITED_YEAR = re.compile(r"\((?:\d{4}|n\.d\.|in press)")


def paper(record: TaggedRecord, log: Log) -> Record:
    notes, database = notes_of(record), database_of(record)
    if abstract := record.first("AB", "N2"):
        log.offer("abstract", "the abstract's tag")
    return {
        "id": id_of(record),
        "authors": authors_of(record, database, notes, log),
        "title": record.first("TI", "T1", "CT", "BT"),
        "year": _RUN_ON_DATE.sub(r"\1", record.first("PY", "Y1", "DA") or ""),
        "venue": record.first("JF", "T2", "JO", "JA", "J2", "BT", "PB"),
        "doi": record.first("DO", "DI") or next(iter(dois_in(record.all("M3", "L3", "UR"))), None),
        "pmid": pmid_of(record, database, notes),
        "url": record.first("UR"),
        "database": database,
        "type": _type(record, database),
        "volume": record.first("VL", "VO"),
        "issue": record.first("IS"),
        "pages": page_range(record.first("SP"), record.first("EP")) or record.first("C7"),
        "times_cited": _times_cited(notes, database),
        "abstract": abstract,
        "keywords": [keyword for line in record.lines("KW") for keyword in items_of(line)],
        "classification": record.all("CN"),
        "grants": grants_in("; ".join([*record.all("FU"), *notes["funding details"]])),
        **_references(record, database, notes, log),
    }


def _type(record: TaggedRecord, database: str | None) -> str | None:
    """Some databases call everything JOUR, and say more in another tag."""
    own = "; ".join(record.all(_TYPE_TAGS.get(database or "", "TY")))
    return own if own and not dois_in([own]) else record.first("TY")


def _times_cited(notes: Notes, database: str | None) -> list[str]:
    return [
        f"{database or usual_source}:{count[0]}"
        for heading, usual_source in _COUNT_HEADINGS.items()
        for count in map(_COUNT.match, notes[heading])
        if count
    ]


def _references(
    record: TaggedRecord, database: str | None, notes: Notes, log: Log
) -> dict[str, list[str]]:
    # Scopus ends each entry with a semicolon, and the others with the line.
    text = " ".join("; ".join(notes["references"]).split())
    entries = [*items_of("\n".join(notes["cited references"]), "\n"), *record.lines("CR")]
    if database == "psycinfo":
        entries += filter(_CITED_YEAR.search, record.all("M1"))
    if text or entries:
        log.offer("references", "the cited references")
    return references_in([*entries, *split_references(text)])
