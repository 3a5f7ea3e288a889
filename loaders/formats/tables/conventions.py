"""What a dialect's columns do not say by themselves. Each function completes one record."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from graph_and.loaders.authorities import add_guessed_orcid
from graph_and.loaders.batch import CUT_SHORT
from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.formats.ris.databases import database_in_link
from graph_and.loaders.formats.tables import addresses
from graph_and.loaders.formats.tables.cells import Cells, split
from graph_and.loaders.grants import grants_in
from graph_and.loaders.references import cited_work
from graph_and.loaders.values import (
    dois_in,
    items_of,
    with_life_dates,
    without_markup,
)

DETAILS = ("affiliation", "email", "orcid", "corresponding", "role", "original_name")
"""The columns that are about the authors."""
_ORCID = re.compile(r"\d{4}-\d{4}-\d{4}-\d{3}[\dX]")
_TRUE = {"true", "yes", "y", "x", "1", "1.0"}
_FLAGS = _TRUE | {"false", "no", "n", "0", "0.0", ""}
_NAME_AND_ID = re.compile(r"(.*?)(?: \((\d+)\))?", re.DOTALL)
_PUBMED_PLACE = re.compile(r"\d{4}[^.;]{0,20};([^():.]*)(?:\(([^:]{1,40})\))?(?::([^ .]+))?")
_AUTHORITY = re.compile(r"::[^|]{0,200}::-?\d+$")
_ORIGINAL_NAME = re.compile(r"(.*[a-z.]) ([\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af ]+)")
_SEARCHED = {
    "scholar.google": "scholar",
    "scopus": "scopus",
    "elsevier.com": "scopus",
    "crossref": "crossref",
    "openalex": "openalex",
    "semanticscholar": "semanticscholar",
    "ncbi.nlm": "pubmed",
    "webofknowledge": "wos",
    "webofscience": "wos",
    "lens.org": "lens",
}


@dataclass
class Draft:
    """A row, and the record that is being made of it."""

    cells: Cells
    record: dict[str, Any]

    @property
    def authors(self) -> list[Author]:
        return self.record["authors"]  # type: ignore[no-any-return]


def details_in_order(draft: Draft) -> None:
    """A column about the authors has one value for each, or else must show whose a value is."""
    cells, authors = draft.cells, draft.authors
    for field in DETAILS:
        if not cells[field]:
            continue
        for author in authors if field in cells.own else ():
            author.pop(field, None)
            author.pop(f"{field}s", None)
        values = _values(cells, field, len(authors))
        if field == "corresponding":
            _mark_corresponding(Byline(authors), values)
        elif len(values) == len(authors):
            for author, value in zip(authors, values, strict=True):
                author[field] = author.get(field) or _own_value(field, value, cells)
        elif field == "affiliation":
            is_for_all = all(values) or len(values) < len(authors) or not cells.separators(field)
            Byline(authors).share_affiliations([v for v in values if v] if is_for_all else [])
        else:
            _give_by_name(Byline(authors), field, values)


def _values(cells: Cells, field: str, count: int) -> list[str]:
    """A cell's values, divided in the way that gives one to each author, if there is one."""
    cell = cells[field]
    if separators := cells.separators(field):
        return split(cell, separators)
    usual = split(re.sub("[|\n\x1f]", ";", cell), (";",))
    others = split(cell, ("|", "\n", "\x1f")), split(cell.removesuffix(";"), (";",))
    return next((values for values in (usual, *others) if len(values) == count), usual)


def _own_value(field: str, value: str, cells: Cells) -> str:
    if field == "affiliation" and cells.separators(field):
        return value.replace(";", ",")
    found = field == "orcid" and "/" in value and _ORCID.search(value)
    return found[0] if found else value


def _give_by_name(byline: Byline, field: str, values: list[str]) -> None:
    for value in values:
        if field == "email":
            for email in EMAIL.findall(value):
                byline.give_email(email, byline.authors)
        elif field == "orcid" and (found := _ORCID.search(value)):
            name = value[: found.start()].partition("http")[0].strip(" /:([")
            if name:
                byline.give(name, "orcid", found[0])


def _mark_corresponding(byline: Byline, values: list[str]) -> None:
    """The cell has true or false for each author, or names some."""
    if all(value.lower() in _FLAGS for value in values):
        is_for_each = len(values) == len(byline.authors)
        flags = zip(byline.authors, values, strict=False) if is_for_each else ()
        marked = [author for author, value in flags if value.lower() in _TRUE]
    else:
        named = (byline.called(value.partition("(")[0][:200]) for value in values if value)
        marked = [found[0] for found in named if len(found) == 1]
    for author in marked:
        author["corresponding"] = True


def shared_addresses(draft: Draft) -> None:
    """The paper's addresses are listed without their authors."""
    Byline(draft.authors).share_affiliations(draft.cells.items("affiliation_list"))


def emails_in_addresses(draft: Draft) -> None:
    Byline(draft.authors).take_emails_from_affiliations()


def names_before_addresses(draft: Draft) -> None:
    addresses.give_before_addresses(Byline(draft.authors), draft.cells["affiliation_by_name"])


def contact_before_address(draft: Draft) -> None:
    """`A. Lee, Ice Lab, Oslo. Email: lee@example.org`, once or on several lines."""
    byline = Byline(draft.authors)
    for contact in filter(None, re.split("[\n\x1f]", draft.cells["correspondence"])):
        name, _, rest = contact.partition(",")
        named = byline.called(name[:200])
        for email in EMAIL.findall(contact):
            byline.give_email(email, named)
        if len(named) == 1:
            named[0]["corresponding"] = True
            if address := re.split("E-?mail", rest)[0].strip(" .,"):
                named[0].setdefault("affiliation", address.replace(";", ","))


def addresses_by_id(draft: Draft) -> None:
    """Parallel lists describe the paper's addresses, and each author has some of their ids."""
    ids, *parts = (
        split(draft.cells[f"affiliation_{name}"], (";",))
        for name in ("ids", "names", "cities", "countries")
    )
    # A semicolon in a name puts its list out of step.
    aligned = [values for values in parts if len(values) == len(ids)]
    if len(parts[0]) != len(ids):
        return
    texts = [", ".join(filter(None, each)) for each in zip(*aligned, strict=True)]
    by_id = dict(zip(ids, texts, strict=True))
    owned = draft.cells["affiliation_ids_by_author"]
    if not owned:
        Byline(draft.authors).share_affiliations(list(filter(None, texts)))
    elif owned.count(";") + 1 == len(draft.authors):
        for author, own in zip(draft.authors, owned.split(";"), strict=True):
            author["affiliations"] = [by_id[each] for each in items_of(own, "-") if each in by_id]


def author_count(draft: Draft) -> None:
    count = draft.cells["author_count"].removesuffix(".0")[:9]
    if draft.authors and count.isdecimal() and int(count) > len(draft.authors):
        draft.authors.append({"name": CUT_SHORT})


def original_names(draft: Draft) -> None:
    """`Bo Yang 杨博`."""
    for author in draft.authors:
        name = author["name"]
        if not name.isascii() and (found := _ORIGINAL_NAME.fullmatch(name[:200])):
            author |= {"name": found[1], "original_name": found[2]}


def database_from_link(draft: Draft) -> None:
    """Publish or Perish writes the same columns whichever database it has searched."""
    link = draft.cells["search_links"]
    if database := next((name for sign, name in _SEARCHED.items() if sign in link), None):
        draft.record["database"] = database


def ebsco(draft: Draft) -> None:
    """EBSCO hosts many databases, and its link says which."""
    draft.record["database"] = database_in_link(draft.cells["url"]) or "ebsco"


def _with_scopus_id(printed: str) -> Author:
    name, number = _NAME_AND_ID.fullmatch(printed).groups()  # type: ignore[union-attr]
    return {"name": name, "source_id": number and f"scopus:{number}"}


def bibliometrix(draft: Draft) -> None:
    """A data frame has Web of Science's tags, whichever database its `DB` names."""
    cells, record = draft.cells, draft.record
    database = cells["DB"].lower()
    if database not in ("", "isi", "wos"):
        record["database"] = database
        record["times_cited"] = cells["TC"] or None
    if database == "scopus":
        for author in draft.authors:
            author |= _with_scopus_id(author["name"])
        forms = [[author["name"]] for author in draft.authors]
        for own, short in zip(forms, items_of(cells["AU"]), strict=False):
            surname, _, initials = short.rpartition(" ")
            own.append(f"{surname} {'.'.join(initials)}.")
        found = addresses.after_names(forms, cells["C1"], [])
        for author, own in zip(draft.authors, found, strict=True):
            if own:
                author |= {"affiliation": None, "affiliations": own}
        Byline(draft.authors).read_contacts(cells["RP"])


def pubmed(draft: Draft) -> None:
    """The id, and the details in a citation such as `Seas. 2021 Aug;5(1):80-9. doi: …`."""
    record = draft.record
    if (pmid := draft.cells["pmid"].removesuffix(".0")).isdecimal():
        record["id"] = record.get("id") or f"pmid:{pmid}"
    if found := _PUBMED_PLACE.search(draft.cells["citation"]):
        for field, value in zip(("volume", "issue", "pages"), found.groups(), strict=True):
            record[field] = record.get(field) or value


def openalex(draft: Draft) -> None:
    ids = split(draft.cells["author_ids"], ("|",))
    if len(ids) == len(draft.authors):
        for author, address in zip(draft.authors, ids, strict=True):
            author["source_id"] = address and f"openalex:{address.rpartition('/')[2]}"
    orcids = split(draft.cells["guessed_ids"], ("|",))
    if len(orcids) == len(draft.authors):
        for author, orcid in zip(draft.authors, orcids, strict=True):
            add_guessed_orcid(author, orcid)
    draft.record["title"] = without_markup(draft.record.get("title"))


def dimensions(draft: Draft) -> None:
    """Addresses as printed or else standardised, the corresponding authors, and references."""
    cells = draft.cells
    for field in "affiliation_by_name", "affiliation_standardised":
        for author, own in addresses.in_brackets(draft.authors, cells[field]):
            author["affiliations"] = author.get("affiliations") or own
    if not any(author.get("affiliations") for author in draft.authors):
        shared_addresses(draft)
    counts = Counter(author["name"] for author in draft.authors)
    for author, _ in addresses.in_brackets(draft.authors, cells["correspondence"]):
        author["corresponding"] = counts[author["name"]] == 1
    if cells["reference_table"]:
        draft.record |= _dimensions_references(cells["reference_table"])


def _dimensions_references(cell: str) -> dict[str, list[str]]:
    """`[Authors]|[their ids]|Source|Year|…|DOI|pub.1|…`, with semicolons between the works."""
    references, works = [], []
    for entry in re.split(r"; ?(?=\[|pub\.)", cell):
        parts = [part.strip("[] ") for part in entry.split("|")]
        keys = dois_in(parts) or [part for part in parts if part.startswith("pub.")]
        references += keys
        if not keys and len(parts) > 3:
            works.append(cited_work(items_of(parts[0]), parts[3], parts[2]) or "")
    return {"references": references, "cited_works": works}


def ieee(draft: Draft) -> None:
    """Grants from `Funder(grant numbers:1,2)`, and a type from `IEEE Journals`."""
    listed = re.findall(r"\(grant numbers:([^;]*)\)", draft.cells["funders"][:20_000])
    draft.record.setdefault("grants", [n for each in listed for n in grants_in(f"[{each}]")])
    if re.search("Journals|Magazines", draft.cells["type"]):
        draft.record["type"] = "article"


def refworks_names(draft: Draft) -> None:
    """`Lee,Ann`, and `Lee,null` for a surname alone."""
    for author in draft.authors:
        author["name"] = re.sub(", ?", ", ", author["name"].removesuffix(",null"))


def dspace(draft: Draft) -> None:
    """A field may have several values, each perhaps followed by `::authority key::confidence`."""
    for author in draft.authors:
        if authority := _AUTHORITY.search(author["name"]):
            author["name"] = author["name"][: authority.start()]
            if orcid := _ORCID.search(authority[0]):
                add(author, "orcid", orcid[0])
        author |= with_life_dates(author["name"])
    for field, value in draft.record.items():
        if isinstance(value, str):
            draft.record[field] = _AUTHORITY.sub("", value.partition("||")[0])
        elif isinstance(value, list) and field != "authors":
            draft.record[field] = [_AUTHORITY.sub("", item) for item in value]
    for field in "affiliation", "orcid":
        values = (_AUTHORITY.sub("", value) for value in draft.cells[field].split("||"))
        # DSpace-CRIS writes a placeholder for an author without a value.
        kept = ("" if value.startswith("#PLACEHOLDER") else value for value in values)
        draft.cells.by_field[field] = "||".join(kept)
