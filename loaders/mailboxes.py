"""Which author an e-mail address spells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.spelling import surname_key

_LONGEST_MAILBOX = 64  # RFC 5321
_DISTINCTIVE_SURNAME_LENGTH = 5
_LONGEST_ABBREVIATION = 3


class MailboxIndex:
    """Names by the letters that spell them, so that a look-up does not go through a whole team."""

    def __init__(self, names: Mapping[int, Name]) -> None:
        self._by_surname: dict[str, set[int]] = defaultdict(set)
        self._by_given: dict[tuple[str, str, str], set[int]] = defaultdict(set)
        for place, name in names.items():
            given = [surname_key(word) for word in name.given.replace("-", " ").split()]
            for surname in {reading.surname for reading in readings(name)} - {""}:
                self._by_surname[surname].add(place)
                if given:
                    initials = "".join(word[0] for word in given)
                    self._by_given[surname, "first", given[0]].add(place)
                    self._by_given[surname, "initials", initials].add(place)
                    self._by_given[surname, "letter", initials[0]].add(place)

    def spelled_by(self, email: str) -> set[int]:
        """The names whose surname and given name it spells, or else whose surname alone."""
        letters = re.sub("[^a-z]", "", email.partition("@")[0].lower())[:_LONGEST_MAILBOX]
        by_whole: set[int] = set()
        by_surname: set[int] = set()
        for surname, rest in self._surnames_in(letters):
            for kind, spelling in _given_names_in(rest):
                by_whole.update(self._by_given.get((surname, kind, spelling), ()))
            if not rest or len(surname) >= _DISTINCTIVE_SURNAME_LENGTH:
                by_surname |= self._by_surname[surname]
        return by_whole or by_surname

    def _surnames_in(self, letters: str) -> Iterator[tuple[str, str]]:
        """Each surname at either end, with the rest. Cut before folding: `boek` is Bo Ek."""
        for cut in range(len(letters) + 1):
            head, tail = letters[:cut], letters[cut:]
            for part, rest in ((head, tail), (tail, head)):
                if (surname := surname_key(part)) in self._by_surname:
                    yield surname, rest


def _given_names_in(letters: str) -> Iterator[tuple[str, str]]:
    yield "initials", letters
    if len(letters) <= _LONGEST_ABBREVIATION:
        yield "letter", letters[:1]
    for end in range(1, len(letters) + 1):
        yield "first", surname_key(letters[:end])
