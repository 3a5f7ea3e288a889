"""Scopus's corresponding authors, in the formats that do not say whose each affiliation is."""

from itertools import pairwise

from graph_and.loaders.byline import Byline
from graph_and.loaders.values import items_of

_LONGEST_CONTACTS = 5000


def add_scopus_contacts(byline: Byline, text: str) -> None:
    """Read `Lee, A.; Institute; email: lee@example.org`, once or several times.

    An author who has no affiliation yet gets the one named here.
    """
    byline.read_contacts(text)
    parts = items_of(text[:_LONGEST_CONTACTS])
    for (before, name), address in zip(pairwise(["@", *parts]), parts[1:], strict=False):
        if "@" in before and "@" not in address and len(named := byline.called(name)) == 1:
            named[0].setdefault("affiliation", address)
