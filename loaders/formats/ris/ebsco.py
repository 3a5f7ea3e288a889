"""The note in which EBSCO numbers the authors' addresses."""

import re

from graph_and.loaders.byline import EMAIL, Byline, add

_LONGEST_NOTE = 50_000
_NUMBER = re.compile(r"(?:^|; |  )(\d{1,3}) ?: ")
_AFTER_NAME = re.compile(rf"\.?(?: (\d+(?:, ?\d+)*))?(?:;? Email Address: ({EMAIL.pattern}))?")


def add_ebsco_addresses(byline: Byline, names: str, numbered: str) -> None:
    """Read `Lee, Ann 1,2; Email Address: lee@example.org Ek, Bo 2` and `1: Lab  2: Institute`."""
    if not names:
        return
    names = names[:_LONGEST_NOTE]
    _, *parts = _NUMBER.split(numbered)
    addresses = dict(zip(parts[::2], parts[1::2], strict=True))
    start = 0
    for author in byline.authors:
        place = names.find(author["name"], start)
        if place < 0 or not (found := _AFTER_NAME.match(names, place + len(author["name"]))):
            continue
        start = found.end()
        for number in re.findall(r"\d+", found[1] or ""):
            if address := addresses.get(number):
                add(author, "affiliation", address.replace(" ,", ",").strip(" ;"))
        if found[2]:
            add(author, "email", found[2])
