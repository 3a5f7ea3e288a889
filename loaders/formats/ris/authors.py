"""A record's authors, with the addresses that each database prints in its own way."""

import re
from collections.abc import Iterator

from graph_and.loaders.author_lists import split_authors
from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.contacts import add_scopus_contacts
from graph_and.loaders.formats import wos
from graph_and.loaders.formats.ris.ebsco import add_ebsco_addresses
from graph_and.loaders.formats.ris.notes import Notes
from graph_and.loaders.formats.ris.wos import add_wos_addresses
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord
from graph_and.loaders.values import items_of, with_life_dates

_AUTHOR_TAGS = ("AU", "A1")
_MOST_SEARCHED_AUTHORS = 500
_WIDEST_WRAPPED_LINE = 100
_EMAIL_WITH_LABEL = re.compile(rf"(?i:(?:electronic address|e-?mail)s?:? ?)?{EMAIL.pattern}\.?")
_NAMES_IN_BRACKETS = re.compile(r"\(([^()]+)\) (.+)")
_INITIALS_FIRST = re.compile(r"((?:-?[^\W\d_]{1,2}\.){1,5} [^,]{1,60}), (.+)")
_SURNAME_FIRST = [
    re.compile(rf"([^,:]{{1,60}}, [^,:]{{1,60}}?){end} (.+)") for end in (":", ",", r"\.")
]
_ENTITY = re.compile(r"&#?\w+;")
_ORCID = re.compile(r"([^;]{1,200}); ORCID: ?([^\s;]+)")


def authors_of(record: TaggedRecord, database: str | None, notes: Notes, log: Log) -> list[Author]:
    authors, placed_tags = _with_following_addresses(record, database)
    byline = Byline(authors)
    addresses = [] if "AD" in placed_tags else list(_addresses(record))
    others = [*record.all("M1", "M2"), *notes["m1"]]
    owned = [each for each in others if _add_to_owners(byline, each)]
    if _is_from_cab(record, addresses, database):
        addresses = others if len(authors) == 1 else []
        owned = others
    _add_addresses(byline, addresses, database)
    numbered = [*notes["affiliation"], *notes["affiliations"]]
    add_ebsco_addresses(byline, "".join(notes["accession number"]), "".join(numbered))
    for note in notes["correspondence address"]:
        add_scopus_contacts(byline, " ".join(note.split()))
    byline.take_emails_from_affiliations()
    orcids = [found.groups() for found in map(_ORCID.match, record.all("AI")) if found]
    for name, orcid in orcids:
        byline.give(name, "orcid", orcid)
    places = [*addresses, *owned, *numbered, *record.all(*placed_tags)]
    contacts = [*places, *notes["accession number"], *notes["correspondence address"]]
    offered = [
        ("affiliation", "the addresses", any(places)),
        ("email", "the addresses", any("@" in each for each in contacts)),
        ("orcid", "the tag AI", orcids),
    ]
    for kind, place, is_there in offered:
        if is_there:
            log.offer(kind, place)
    return authors


def _author(name: str) -> Author:
    # EndNote marks an organisation with a comma at the end.
    is_organisation = name.endswith(",") and name.count(",") == 1
    return {**with_life_dates(name.rstrip(",")), "organisation": is_organisation}


def _with_following_addresses(
    record: TaggedRecord, database: str | None
) -> tuple[list[Author], set[str]]:
    """The authors, and the tags of addresses that stand among them, each under its owner."""
    tags = [tag for tag, _ in record.fields]
    places = [place for place, tag in enumerate(tags) if tag in _AUTHOR_TAGS]
    placed = {"AD", "C1"}.intersection(tags[places[0] : places[-1]] if places else ())
    if database == "openalex":
        placed.add("C1")
    names = record.lines(*_AUTHOR_TAGS)
    # Other lists in one tag are split later, with the whole file to go by, but share no address.
    if len(names) == 1 and "; " in names[0] and not _ENTITY.search(names[0]):
        return split_authors(names[0]), set()
    authors: list[Author] = []
    for tag, lines in record.fields:
        if tag in _AUTHOR_TAGS:
            authors += map(_author, filter(None, lines))
        elif tag in placed and authors:
            add(authors[-1], "affiliation", " ".join(lines).strip())
    return authors, placed


def _addresses(record: TaggedRecord) -> Iterator[str]:
    """EndNote puts each address on a line of one tag, and others wrap one address over lines."""
    for tag, lines in record.fields:
        if tag == "AD":
            is_wrapped = max(map(len, lines)) <= _WIDEST_WRAPPED_LINE and any(
                line.endswith((",", " of", " and", " for")) or line[:1].islower()
                for line in lines
                if "@" not in line
            )
            yield from filter(None, [" ".join(lines).strip()] if is_wrapped else lines)


def _is_from_cab(record: TaggedRecord, addresses: list[str], database: str | None) -> bool:
    """Ovid's CAB Abstracts has the publisher's town in AD, and one author's address in M1."""
    if database or not {"A1", "CY", "M1"} <= record.tags or any("," in each for each in addresses):
        return False
    return "," in (record.first("M1") or "")


def _add_addresses(byline: Byline, addresses: list[str], database: str | None) -> None:
    contacts = [each for each in addresses if wos.CONTACT_MARK.search(each)]
    if contacts or any(each.startswith("[") for each in addresses):
        plain = (each for each in addresses if not wos.CONTACT_MARK.search(each))
        places = "; ".join(_without_emails(each) for each in plain)
        add_wos_addresses(byline, places, "; ".join(contacts), " ".join(addresses))
        return
    unowned = [
        part
        for address in addresses
        if not (address.startswith("(") and _add_to_owners(byline, address))
        for part in items_of(address)
        if not _add_named_address(byline, part, database)
    ]
    # Embase's AD is the corresponding author's, also where it does not name them.
    if database != "embase" or len(byline.authors) == 1:
        byline.share_affiliations(list(filter(None, map(_without_emails, unowned))))
    for email in EMAIL.findall(" ".join(unowned)):
        byline.give_email(email, byline.authors)


def _add_to_owners(byline: Byline, text: str) -> bool:
    """Read Embase's `(Lee A., lee@example.org; Ek B.) Lab` or Ovid's `Lee, Ann: Lab`."""
    if found := _NAMES_IN_BRACKETS.fullmatch(text):
        named: list[Author] = []
        is_read = False
        for item in items_of(found[1].replace(",", ";")):
            if "@" in item:
                _give_email(byline, item, named)
            elif len(named := byline.called(item) or _surnamed(byline, item)) == 1:
                add(named[0], "affiliation", found[2])
            is_read = is_read or bool(named)
        return is_read
    owners, address = _named_first(byline, text)
    if len(owners) == 1:
        add(owners[0], "affiliation", address)
    return bool(owners)


def _add_named_address(byline: Byline, text: str, database: str | None) -> bool:
    """Read an address that starts with a name, as those for correspondence do."""
    found = _INITIALS_FIRST.fullmatch(text)
    owners, address = (byline.called(found[1]), found[2]) if found else _named_first(byline, text)
    place = _without_emails(address)
    for email in EMAIL.findall(address) if owners else ():
        _give_email(byline, email, owners)
    if len(owners) == 1 and place:
        is_contact = bool(found) or database == "psycinfo"
        if not (is_contact and owners[0].get("affiliation")):
            add(owners[0], "affiliation", place)
        owners[0]["corresponding"] = is_contact
    return bool(owners)


def _surnamed(byline: Byline, surname: str) -> list[Author]:
    """Ovid's Embase names an address's authors by their surnames alone."""
    authors = byline.authors if len(byline.authors) <= _MOST_SEARCHED_AUTHORS else []
    return [author for author in authors if author["name"].startswith(f"{surname},")]


def _give_email(byline: Byline, email: str, named: list[Author]) -> None:
    if len(named) == 1:
        add(named[0], "email", email)
    else:
        byline.give_email(email, named)


def _named_first(byline: Byline, text: str) -> tuple[list[Author], str]:
    """The authors whose very name starts the text, and the rest. `Washington, DC` is no name."""
    for pattern in _SURNAME_FIRST:
        found = pattern.match(text)
        if found and "(" not in found[1]:
            printed = _letters(found[1])
            if owners := [a for a in byline.called(found[1]) if _letters(a["name"]) == printed]:
                return owners, found[2]
    return [], text


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name)).casefold()


def _without_emails(address: str) -> str:
    return _EMAIL_WITH_LABEL.sub("", address).strip(" ,;") if "@" in address else address
