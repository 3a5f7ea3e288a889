"""Web of Science: plain text, and the meaning of its tags."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord, tagged_records
from graph_and.loaders.references import grants_in, references_in
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import items_of, page_range

_TAG = re.compile(r"([A-Z][A-Z0-9])(?: |$)")
_BETWEEN_LINES = dict.fromkeys(["AU", "AF", "BA", "BF", "CA", "GP", "C1"], "; ") | {"CR": "\n"}
_EVIDENCE = {
    "C1": "affiliation",
    "OI": "orcid",
    "EM": "email",
    "AB": "abstract",
    "CR": "references",
}
_LONGEST_CONTACTS = 5000
_ADDRESS = re.compile(r"(?:\[([^\[\]]*)\])?([^;\[\]]+)")
CONTACT_MARK = re.compile(r" ?\((?i:(?:reprint|corresponding) author|通讯作者)\)[,，]? ?")
_CONTACT = re.compile(rf"(?:^|\.; )([^()]+?){CONTACT_MARK.pattern}(.*?)(?=\.; |$)")
_UNMARKED_CONTACT = re.compile(r"^([^,]+, [A-Z]{1,4}), (.+)")


def read(file: InputFile) -> Iterator[RecordBatch]:
    tagged = tagged_records(file, _TAG, "PT", "ER", outside=("FN", "VR", "EF"))
    records = ((record.line, paper(_as_row(record), file.log)) for record in tagged)
    return in_batches(records, file.log)


def recognises(file: InputFile) -> bool:
    start = file.head[:20_000]
    return bool(re.search(r"^(?:FN .*\n+VR |PT [A-Z] *\n+[A-Z][A-Z0-9] )", start, re.MULTILINE))


def _as_row(record: TaggedRecord) -> dict[str, str]:
    lines: dict[str, list[str]] = {}
    for tag, own in record.fields:
        lines.setdefault(tag, []).extend(filter(None, own))
    if contacts := lines.get("RP"):
        lines["RP"] = [f"{line};" if line.endswith(".") else line for line in contacts[:-1]]
        lines["RP"].append(contacts[-1])
    return {tag: _BETWEEN_LINES.get(tag, " ").join(own) for tag, own in lines.items()}


def paper(row: dict[str, str], log: Log) -> Record:
    """A record from the filled tags of plain text or a table, with `; ` between their items."""
    for tag, kind in _EVIDENCE.items():
        if row.get(tag):
            log.offer(kind, f"the field {tag}")
    collection, _, number = row.get("UT", "").partition(":")
    doi = row.get("DI", "").partition("; 10.")[0]  # Those of the peer reviews may follow.
    return {
        "id": row.get("UT"),
        "authors": _authors(row),
        "title": row.get("TI"),
        "year": row.get("PY") or row.get("EA"),
        "venue": row.get("SO"),
        "doi": doi or (row.get("D2") if row.get("DT") == "Book" else None),
        "pmid": row.get("PM") or (number if collection == "MEDLINE" else None),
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
        "grants": grants_in(row.get("FU")),
        **references_in(row.get("CR")),
    }


def _authors(row: dict[str, str]) -> list[Author]:
    # BF and BA name the authors of a book, also in the record of a chapter by someone else.
    names = row.get("AF") or row.get("AU") or row.get("BF") or row.get("BA")
    byline = Byline(items_of(names))
    add_addresses(byline, row)
    for tag, field, prefix in ("OI", "orcid", ""), ("RI", "source_id", "researcherid:"):
        for name, _, identifier in (each.rpartition("/") for each in items_of(row.get(tag))):
            byline.give(name, field, prefix + identifier.strip())
    groups = row.get("CA") or (None if names else row.get("GP"))
    return byline.authors + [{"name": name, "organisation": True} for name in items_of(groups)]


def add_addresses(byline: Byline, row: dict[str, str]) -> None:
    """Give the authors what the tags C1, RP and EM say of them."""
    addresses = [each for each in _ADDRESS.findall(row.get("C1", "")) if each[1].strip()]
    for names, address in addresses:
        for author in (author for name in items_of(names) for author in byline.called(name)):
            add(author, "affiliation", address.strip(" ."))
    byline.share_affiliations([address.strip(" .") for names, address in addresses if not names])
    contacts = _contacts(byline, row.get("RP", "")[:_LONGEST_CONTACTS])
    emails = EMAIL.findall(row.get("EM", ""))
    for email in emails:
        byline.give_email(email, contacts if len(emails) == 1 else ())


def _contacts(byline: Byline, text: str) -> list[Author]:
    """Mark the corresponding authors, and return all who may be one.

    One who has no other address gets those given here.
    """
    contacts: dict[int, Author] = {}
    has_address = {id(author) for author in byline.authors if author.get("affiliation")}
    for names, address in _CONTACT.findall(text) or _UNMARKED_CONTACT.findall(text):
        for called in map(byline.called, items_of(names)):
            contacts |= {id(author): author for author in called}
            if len(called) == 1:
                called[0]["corresponding"] = True
                if id(called[0]) not in has_address:
                    add(called[0], "affiliation", address.strip(" ."))
    return list(contacts.values())
