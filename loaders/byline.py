"""A paper's authors, while a format works out whose each address and identifier is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from graph_and.loaders.io import limits
from graph_and.loaders.mailboxes import MailboxIndex
from graph_and.loaders.values import join_addresses
from graph_and.names.comparing import compare
from graph_and.names.parsing import Name, parse_name
from graph_and.names.readings import readings

Author = dict[str, Any]

EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
_EMAIL_IN_ADDRESS = re.compile(
    rf"(?i:(?:electronic address|e-?mail)s?:?\s*)?({EMAIL.pattern})[.,;]?"
)
LONGEST_CONTACT_NAME = 100
# A paper with more addresses than this prints each under its owner, so spelling is not checked.
_LARGE_TEAM_EMAILS = 51
# Among more authors of one surname than this, only an exact name is looked for.
MOST_OF_ONE_SURNAME = 300


class Byline:
    """The authors of one record, as in JSON Lines. Its methods fill in their details.

    An author's addresses stay separate, whether they are in the list `affiliations` or in the text
    `affiliation`, which has semicolons only between them.
    """

    def __init__(self, authors: Iterable[str | Author]) -> None:
        self.authors: list[Author] = [
            {"name": author} if isinstance(author, str) else author for author in authors
        ]
        self._called: dict[str, list[Author]] = {}

    @cached_property
    def _names(self) -> dict[int, Name]:
        """The people's names by place. A record over the limit is skipped later, so it has none."""
        if len(self.authors) > limits.AUTHORS:
            return {}
        return {
            place: parse_name(author["name"])
            for place, author in enumerate(self.authors)
            if author.get("name") and not author.get("organisation")
        }

    @cached_property
    def _by_surname(self) -> dict[str, dict[Name, list[int]]]:
        index: dict[str, dict[Name, list[int]]] = defaultdict(dict)
        for place, name in self._names.items():
            for surname in {reading.surname for reading in readings(name)}:
                index[surname].setdefault(name, []).append(place)
        return index

    @cached_property
    def _mailboxes(self) -> MailboxIndex:
        return MailboxIndex(self._names)

    def called(self, printed: str) -> list[Author]:
        """The authors with this very name, or else those who may have it."""
        if printed not in self._called:
            sought = parse_name(printed)
            near = self._by_surname.get(readings(sought)[0].surname, {})
            places = near.get(sought, [])
            if not places and len(near) <= MOST_OF_ONE_SURNAME:
                places = sorted(p for name in near if compare(name, sought) for p in near[name])
            self._called[printed] = [self.authors[place] for place in places]
        return self._called[printed].copy()

    def give(self, printed: str, field: str, value: str) -> None:
        """Give a value to the author with this name, unless there are several."""
        if len(owners := self.called(printed)) == 1:
            add(owners[0], field, value)

    def share_affiliations(self, affiliations: Sequence[str]) -> None:
        """Give unattributed affiliations to everyone, if there is one author or one of them."""
        if affiliations and (len(self.authors) == 1 or len(set(affiliations)) == 1):
            shared = join_addresses(affiliations)
            for author in self.authors:
                if not author.get("affiliation") and not author.get("affiliations"):
                    author["affiliation"] = shared

    def give_email(self, email: str, candidates: Sequence[Author] = ()) -> Author | None:
        """Give an address to the one author whom it spells, or whom the source points to."""
        owners: Sequence[Author] = [self.authors[p] for p in self._mailboxes.spelled_by(email)]
        if len(owners) > 1 and candidates is not self.authors:
            spelled = set(map(id, owners))
            owners = [each for each in candidates if id(each) in spelled]
        elif not owners:
            owners = candidates
        if len(owners) != 1:
            return None
        add(owners[0], "email", email)
        return owners[0]

    def read_contacts(self, text: str) -> None:
        """Mark the corresponding authors, and give them their e-mail addresses.

        The text is Scopus's `Lee, A.; Institute; email: lee@example.org`, once or several times.
        """
        named: list[Author] = []
        expects_name = True
        for part in filter(None, (" ".join(part.split()) for part in text.split(";"))):
            emails = EMAIL.findall(part)
            if not emails and (expects_name or self._is_contact(part)):
                named = self.called(part[:LONGEST_CONTACT_NAME])
            owners = [self.give_email(email, named) for email in emails]
            for author in named if len(named) == 1 else filter(None, owners):
                author["corresponding"] = True
            expects_name = bool(emails)

    def _is_contact(self, part: str) -> bool:
        """Whether a part that may be an address is an author's name. A bare `Austin` is a town."""
        is_short = len(part) <= LONGEST_CONTACT_NAME and part.count(",") <= 1
        return is_short and "." in part and bool(self.called(part))

    def take_emails_from_affiliations(self) -> None:
        """Publishers often print the corresponding author's address under other authors too."""
        candidates: dict[str, list[Author]] = defaultdict(list)
        for author in self.authors:
            for email in dict.fromkeys(_take_emails(author)):
                candidates[email].append(author)
        for email, authors in candidates.items():
            if len(authors) == 1 and len(candidates) > _LARGE_TEAM_EMAILS:
                add(authors[0], "email", email)
            else:
                self.give_email(email, authors)


def add(author: Author, field: str, value: str) -> None:
    """Append a value to an author's field, unless it is there already.

    Each value of `affiliation` is one address. An author with two ORCIDs gets neither in the end.
    """
    if field == "affiliations" or (field == "affiliation" and author.get("affiliations")):
        author.setdefault("affiliations", []).append(value)
        return
    if field == "affiliation":
        value = join_addresses([value])
    gap = " " if field == "source_id" else "; "
    if not author.get(field):
        author[field] = value
    elif value and f"{gap}{value}{gap}" not in f"{gap}{author[field]}{gap}":
        author[field] += gap + value


def _take_emails(author: Author) -> list[str]:
    """Remove the e-mail addresses from an author's affiliations, and return them."""
    emails: list[str] = []

    def without_emails(address: str) -> str:
        if not address or "@" not in address:
            return address
        emails.extend(_EMAIL_IN_ADDRESS.findall(address))
        return _EMAIL_IN_ADDRESS.sub("", address).strip(" ;,")

    if author.get("affiliation"):
        author["affiliation"] = without_emails(author["affiliation"])
    if author.get("affiliations"):
        author["affiliations"] = list(map(without_emails, author["affiliations"]))
    return emails
