"""Which author an e-mail address spells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache

import polars as pl

from graph_and.loaders.columns import each_distinct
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
            spellings = _spellings(name.given)
            for surname in {reading.surname for reading in readings(name)} - {""}:
                self._by_surname[surname].add(place)
                for kind, spelling in spellings:
                    self._by_given[surname, kind, spelling].add(place)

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


def spelled(emails: pl.DataFrame, people: pl.DataFrame) -> pl.DataFrame:
    """What `MailboxIndex` finds, for many papers at once: pairs of `mail` and `author`.

    `emails` has `mail`, `record` and `email`, and `people` has `author`, `record`, `given` and a
    row for each `surname`.
    """
    letters, cut, part, rest = map(pl.col, ("letters", "cut", "part", "rest"))
    mailbox = pl.col("email").str.split("@").list.first().str.to_lowercase()
    cuts = (
        emails.select(
            "mail",
            "record",
            letters=mailbox.str.replace_all("[^a-z]", "").str.head(_LONGEST_MAILBOX),
        )
        .with_columns(cut=pl.int_ranges(letters.str.len_bytes() + 1))
        .explode("cut")
        .select("mail", "record", part=letters.str.head(cut), rest=letters.str.slice(cut))
    )
    ends = pl.concat([cuts, cuts.with_columns(part=rest, rest=part)]).filter(part != "")
    can_fold = ends["part"].str.contains("[aou]e").arg_true()
    surnames = (
        ends["part"].clone().scatter(can_fold, each_distinct(ends["part"][can_fold], surname_key))
    )
    found = ends.with_columns(surname=surnames).join(people, on=["record", "surname"])
    pairs = found.select("rest", "given").iter_rows()
    is_whole = pl.Series([_spells(*pair) for pair in pairs], dtype=pl.Boolean)
    is_enough = (rest == "") | (pl.col("surname").str.len_chars() >= _DISTINCTIVE_SURNAME_LENGTH)
    found = found.with_columns(is_whole=is_whole).filter(pl.col("is_whole") | is_enough)
    is_best = pl.col("is_whole") == pl.col("is_whole").any().over("mail")
    return found.filter(is_best).select("mail", "author").unique()


def _spells(letters: str, given: str) -> bool:
    if not letters or not given:
        return False
    return not _spellings(given).isdisjoint(_given_names_in(letters))


@lru_cache(maxsize=1 << 14)
def _spellings(given: str) -> frozenset[tuple[str, str]]:
    words = [surname_key(word) for word in given.replace("-", " ").split()]
    if not words:
        return frozenset()
    initials = "".join(word[0] for word in words)
    return frozenset([("first", words[0]), ("initials", initials), ("letter", initials[0])])


def _given_names_in(letters: str) -> Iterator[tuple[str, str]]:
    yield "initials", letters
    if len(letters) <= _LONGEST_ABBREVIATION:
        yield "letter", letters[:1]
    for end in range(1, len(letters) + 1):
        yield "first", surname_key(letters[:end])
