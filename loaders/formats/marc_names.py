"""Which of the names in a MARC 21 record are its authors."""

import re
from itertools import takewhile

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.byline import Author
from graph_and.loaders.formats.marc_fields import MarcField
from graph_and.loaders.roles import makers_role
from graph_and.loaders.values import latin_first

PEOPLE = ("100", "700", "720")
_MEETINGS = ("111", "711")
_NAMES = (*PEOPLE, "110", "710", *_MEETINGS)
_DISTINCTIONS = ("dates", "source_id", "orcid", "original_name", "affiliations")
_MOST_ROLES = 20
_LINK = re.compile(r"(\d{3})-(\d+)")
_VENDOR = re.compile(r"\((?:Firm|Online service)\)", re.IGNORECASE)
_CONTAINS = re.compile("contain|enth|contien", re.IGNORECASE)


def authors_of(fields: list[MarcField]) -> list[Author]:
    """Those who made the work or a part of it, or else the names that may have."""
    certain, possible = _Headings(), _Headings()
    for field, other_script in _with_other_scripts(fields):
        role = makers_role(field.values("4", "j" if field.tag in _MEETINGS else "e"))
        # $5 marks what holds for one library's copy only.
        if role is None or (not role and field.values("5")):
            continue
        author = _author(field, other_script) | {"role": role}
        if field.values("t") and field.tag >= "700":
            relation = " ".join(field.values("i"))
            if field.second_indicator == "2" or _CONTAINS.match(relation):
                certain.add(author, has_title=True)
            elif not relation:
                possible.add(author, has_title=True)
        elif not role and field.tag == "710" and _VENDOR.search(author["name"]):
            possible.add(author, has_title=False)
        else:
            certain.add(author, has_title=False)
    return certain.authors or possible.authors


def _with_other_scripts(fields: list[MarcField]) -> list[tuple[MarcField, MarcField | None]]:
    """Each name with the 880 that `$6` links to it. An 880 without a partner stands for itself."""
    others = [(_link(field), field) for field in fields if field.tag == "880"]
    linked = {link: field for link, field in others if link[1]}
    names = [(each, (each.tag, _link(each)[1])) for each in fields if each.tag in _NAMES]
    paired = {link for _, link in names if link[1]}
    return [(field, linked.get(link)) for field, link in names] + [
        (field._replace(tag=link[0]), None)
        for link, field in others
        if link[0] in _NAMES and link not in paired
    ]


def _link(field: MarcField) -> tuple[str, int]:
    found = _LINK.match("".join(field.values("6"))[:10])
    return (found[1], int(found[2])) if found else ("", 0)


class _Headings:
    """A catalogue repeats a heading for each role, and for each work in the volume.

    Otherwise equal headings are namesakes, as in a large team.
    """

    def __init__(self) -> None:
        self.authors: list[Author] = []
        self._latest: dict[str, tuple[Author, bool]] = {}

    def add(self, author: Author, *, has_title: bool) -> None:
        earlier, had_title = self._latest.get(author["name"], ({}, False))
        is_repeated = earlier and (has_title or had_title or earlier["role"] != author["role"])
        shared = (key for key in _DISTINCTIONS if earlier.get(key) and author.get(key))
        if is_repeated and all(earlier[key] == author[key] for key in shared):
            roles = f"{earlier['role']}; {author['role']}".split("; ")
            earlier.update({key: value for key, value in author.items() if value})
            earlier["role"] = "; ".join(list(dict.fromkeys(filter(None, roles)))[:_MOST_ROLES])
        else:
            self.authors.append(author)
            self._latest[author["name"]] = author, has_title


def _author(entry: MarcField, other_script: MarcField | None) -> Author:
    field = _before_title(entry)
    names = [_name(each, field.tag) for each in (field, other_script) if each]
    author: Author = latin_first(names)
    if field.tag not in PEOPLE:
        return author | {"organisation": True}
    author["affiliations"] = field.values("u")
    for dates in field.values("d"):
        author["dates"] = dates.strip("()")
    for code, value in field.subfields:
        if code in ("0", "1"):
            add_identifier(author, value.rstrip(" .,"))
    return author


def _before_title(field: MarcField) -> MarcField:
    """From `$t` on, dates and ids are those of the work."""
    return field._replace(subfields=list(takewhile(lambda each: each[0] != "t", field.subfields)))


def _name(field: MarcField, tag: str) -> str:
    """`Lee, A. B. (Ann Beth)` is Lee, Ann Beth."""
    if tag not in PEOPLE:
        return ". ".join(field.values("a", "b"))
    name = " ".join(field.values("a")[:1])
    family, comma, given = name.partition(", ")
    for fuller in (value.strip("()") for value in field.values("q")):
        if comma and fuller[:1] == given[:1]:
            name = f"{family}, {fuller}"
    suffixes = [value for value in field.values("b", "c") if re.fullmatch("[JS]r|I{2,3}|IV", value)]
    return ", ".join([name, *suffixes])
