"""Web of Science: plain text, and the meaning of its tags."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord, tagged_records
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, items_of, page_range

_TAG = re.compile(r"([A-Z][A-Z0-9])(?: |$)")
_ONE_ON_EACH_LINE = ("AU", "AF", "CA", "C1", "CR")
_ADDRESS = re.compile(r"(?:\[([^\[\]]*)\])?([^;\[\]]+)")
_CONTACT = re.compile(
    r"(?:^|\.; )([^()]+?) \((?:reprint|corresponding) author\),? ?(.*?)(?=\.; |$)"
)


def read(file: InputFile) -> Iterator[RecordBatch]:
    tagged = tagged_records(file, _TAG, "PT", "ER", outside=("FN", "VR", "EF"))
    records = ((record.line, paper(_as_row(record), file.log)) for record in tagged)
    return in_batches(records, file.log)


def recognises(file: InputFile) -> bool:
    start = file.head[:20_000]
    return bool(re.search(r"^(?:FN .*\n+VR |PT [A-Z] *\n+[A-Z][A-Z0-9] )", start, re.MULTILINE))


def _as_row(record: TaggedRecord) -> dict[str, str]:
    tags = {tag for tag, _ in record.fields}
    return {
        tag: ("; " if tag in _ONE_ON_EACH_LINE else " ").join(record.lines(tag)) for tag in tags
    }


def paper(row: dict[str, str], log: Log) -> Record:
    """A record from the filled tags of plain text or a table, with `; ` between their items."""
    return {
        "id": row.get("UT"),
        "authors": _authors(row),
        "title": row.get("TI"),
        "year": row.get("PY") or row.get("EA"),
        "venue": row.get("SO"),
        "doi": row.get("DI"),
        "pmid": row.get("PM"),
        "database": "wos",
        "type": row.get("DT"),
        "volume": row.get("VL"),
        "issue": row.get("IS"),
        "pages": page_range(row.get("BP"), row.get("EP")) or row.get("AR"),
        "times_cited": row.get("TC"),
        "abstract": row.get("AB"),
        "keywords": items_of(row.get("DE")),
        "subjects": items_of(row.get("ID")),
        "classification": items_of(row.get("WC")),
        "references": dois_in([row.get("CR", "")]),
    }


def _authors(row: dict[str, str]) -> list[Author]:
    byline = Byline(items_of(row.get("AF") or row.get("AU")))
    addresses = [each for each in _ADDRESS.findall(row.get("C1", "")) if each[1].strip()]
    for names, address in addresses:
        for author in (author for name in items_of(names) for author in byline.called(name)):
            add(author, "affiliation", address.strip(" ."))
    byline.share_affiliations([address.strip(" .") for names, address in addresses if not names])
    contacts: list[Author] = []
    for names, address in _CONTACT.findall(row.get("RP", "")[:5000]):
        for called in map(byline.called, items_of(names)):
            contacts += [each for each in called if not any(each is other for other in contacts)]
            if len(called) == 1:
                called[0].setdefault("affiliation", address.strip(" ."))
    emails = EMAIL.findall(row.get("EM", ""))
    for email in emails:
        byline.give_email(email, contacts if len(emails) == 1 else ())
    for tag, field, prefix in ("OI", "orcid", ""), ("RI", "source_id", "researcherid:"):
        for name, _, identifier in (each.rpartition("/") for each in items_of(row.get(tag))):
            byline.give(name, field, prefix + identifier)
    bodies: list[Author] = [
        {"name": name, "organisation": True} for name in items_of(row.get("CA"))
    ]
    return byline.authors + bodies
