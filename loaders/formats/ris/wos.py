"""Web of Science's addresses, which its RIS prints as its plain text does, but under one tag."""

import re

from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.formats.wos import ADDRESS, contacts_in
from graph_and.loaders.values import items_of

_ADDRESS = re.compile(ADDRESS)


def add_wos_addresses(byline: Byline, addresses: str, contacts: str, emails: str) -> None:
    """Give the authors what the tags C1, RP and EM would say of them."""
    divided = (each.removeprefix("[").rpartition("]") for each in _ADDRESS.findall(addresses))
    listed = [(names, address.strip(" .")) for names, _, address in divided if address.strip()]
    for names, address in listed:
        for author in (author for name in items_of(names) for author in byline.called(name)):
            add(author, "affiliation", address)
    byline.share_affiliations([address for names, address in listed if not names])
    candidates, found = _mark_contacts(byline, contacts), EMAIL.findall(emails)
    for email in found:
        byline.give_email(email, candidates if len(found) == 1 else ())


def _mark_contacts(byline: Byline, text: str) -> list[Author]:
    """Mark the corresponding authors, and return all who may be one.

    One who has no other address gets those given here.
    """
    contacts: dict[int, Author] = {}
    has_address = {id(author) for author in byline.authors if author.get("affiliation")}
    for names, address in contacts_in(text):
        for called in map(byline.called, items_of(names)):
            contacts |= {id(author): author for author in called}
            if len(called) == 1:
                called[0]["corresponding"] = True
                if id(called[0]) not in has_address:
                    add(called[0], "affiliation", address.strip(" ."))
    return list(contacts.values())
