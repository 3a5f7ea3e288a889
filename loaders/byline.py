"""A paper's authors, while a format works out whose each address and identifier is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from graph_and.names.comparing import compare
from graph_and.names.parsing import Name, parse_name
from graph_and.names.readings import readings
from graph_and.names.spelling import surname_key

Author = dict[str, Any]

EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
_EMAIL_IN_ADDRESS = re.compile(
    rf"(?i:(?:electronic address|e-?mail)s?:? *)?({EMAIL.pattern})[.,;]?"
)
_CONTACT = re.compile(r"([^;]+);[^@]*?email: *(\S+?@[^\s;]+);?")
_LONGEST_CONTACTS = 5000
# A paper with more addresses than this prints each under its owner, so spelling is not checked.
_LARGE_TEAM_EMAILS = 51
_DISTINCTIVE_SURNAME_LENGTH = 5


class Byline:
    """The authors of one record, as in JSON Lines. Its methods fill in their details."""

    def __init__(self, authors: Iterable[str | Author]) -> None:
        self.authors: list[Author] = [
            {"name": author} if isinstance(author, str) else author for author in authors
        ]

    @cached_property
    def _people(self) -> list[tuple[Name, Author]]:
        people = (
            each for each in self.authors if each.get("name") and not each.get("organisation")
        )
        return [(parse_name(author["name"]), author) for author in people]

    @cached_property
    def _by_surname(self) -> dict[str, list[tuple[Name, Author]]]:
        index = defaultdict(list)
        for name, author in self._people:
            for surname in {reading.surname for reading in readings(name)}:
                index[surname].append((name, author))
        return index

    def called(self, printed: str) -> list[Author]:
        """The authors with this very name, or else those who may have it."""
        sought = parse_name(printed)
        near = self._by_surname.get(readings(sought)[0].surname, [])
        exact = [author for name, author in near if name == sought]
        return exact or [author for name, author in near if compare(name, sought)]

    def give(self, printed: str, field: str, value: str) -> None:
        """Give a value to the author with this name, unless there are several."""
        if len(owners := self.called(printed)) == 1:
            add(owners[0], field, value)

    def share_affiliations(self, affiliations: Sequence[str]) -> None:
        """Give unattributed affiliations to everyone, if there is one author or one of them."""
        if affiliations and (len(self.authors) == 1 or len(set(affiliations)) == 1):
            for author in self.authors:
                author.setdefault("affiliation", "; ".join(dict.fromkeys(affiliations)))

    def give_email(self, email: str, candidates: Sequence[Author] = ()) -> None:
        """Give an address to the one author whom it spells, or whom the source points to."""
        fits = [(_fit(email, name), author) for name, author in self._people]
        best = max((fit for fit, _ in fits), default=0)
        spelled = [author for fit, author in fits if fit > 0 and fit == best]
        both = [each for each in candidates if any(each is other for other in spelled)]
        owners = both or spelled or list(candidates)
        if len(owners) == 1:
            add(owners[0], "email", email)

    def read_contacts(self, text: str) -> None:
        """Scopus's `Lee, A.; Institute; email: lee@example.org`, once or several times."""
        for printed, email in _CONTACT.findall(text[:_LONGEST_CONTACTS]):
            self.give_email(email, self.called(printed.strip()))

    def take_emails_from_affiliations(self) -> None:
        """Publishers often print the corresponding author's address under other authors too."""
        candidates: dict[str, list[Author]] = defaultdict(list)
        for author in self.authors:
            if "@" in (affiliation := author.get("affiliation") or ""):
                for email in dict.fromkeys(_EMAIL_IN_ADDRESS.findall(affiliation)):
                    candidates[email].append(author)
                author["affiliation"] = _EMAIL_IN_ADDRESS.sub("", affiliation).strip(" ;,")
        for email, authors in candidates.items():
            if len(authors) == 1 and len(candidates) > _LARGE_TEAM_EMAILS:
                add(authors[0], "email", email)
            else:
                self.give_email(email, authors)


def add(author: Author, field: str, value: str) -> None:
    """Append a value to an author's field, unless it is there already. An ORCID replaces."""
    if field == "orcid" or not author.get(field):
        author[field] = value
    elif value not in author[field]:
        author[field] += (" " if field == "source_id" else "; ") + value


def _fit(email: str, name: Name) -> int:
    """2 if the address spells the surname and the given name, 1 if just the surname, else 0."""
    letters = surname_key(re.sub("[^a-z]", "", email.partition("@")[0].lower()))
    given = [surname_key(word) for word in name.given.replace("-", " ").split()]
    for surname in {reading.surname for reading in readings(name)} - {""}:
        if letters.startswith(surname) or letters.endswith(surname):
            rest = (
                letters.removeprefix(surname)
                if letters.startswith(surname)
                else letters.removesuffix(surname)
            )
            if given and rest and _spells(rest, given):
                return 2
            if not rest or len(surname) >= _DISTINCTIVE_SURNAME_LENGTH:
                return 1
    return 0


def _spells(letters: str, given: list[str]) -> bool:
    first, initials = given[0], "".join(word[0] for word in given)
    is_abbreviated = len(letters) <= 3 or len(first) == 1
    return (
        letters.startswith(first)
        or letters == initials
        or (is_abbreviated and letters[0] == first[0])
    )
