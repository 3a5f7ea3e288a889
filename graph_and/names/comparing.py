"""The one test of whether two names can be one person's."""

from collections import defaultdict
from enum import IntEnum
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from graph_and.names.parsing import Name
from graph_and.names.readings import readings, surnames_clash
from graph_and.names.scripts import characters_clash
from graph_and.names.spelling import is_pinyin, sound

_NICKNAMES_FILE = Path(__file__).with_name("data") / "nicknames.txt"
SHORTEST_CLIPPING = 3
MOST_SYLLABLES = 3
Words = tuple[str, ...]


class First(IntEnum):
    """How two first names agree."""

    FAMILIAR = 0  # Bill, William
    RESPELLED = 1  # Sergei, Sergey
    INITIALS = 2  # J., J.
    ABBREVIATED = 3  # J., John
    SAME = 4


class Middle(IntEnum):
    """How the given names after the first agree."""

    HALF_MISSING = 0  # Wei, Wei-Min
    MISSING = 1  # John, John A.
    INSIDE_FIRST = 2  # Xiaoming, X. M.
    NEITHER = 3
    INITIALS = 4  # John A., John Adam
    SAME = 5


class Agreement(NamedTuple):
    """How closely two compatible names agree. A greater value is a closer agreement."""

    plain: bool
    """Both names agree in their plain readings."""
    first: First
    middle: Middle


def compare(one: Name, other: Name) -> Agreement | None:
    """How two names agree, or None if they cannot be one person's. The test is symmetric."""
    if are_told_apart(one, other):
        return None
    best = None
    for (i, a), (j, b) in product(enumerate(readings(one)), enumerate(readings(other))):
        if a.surname != b.surname or not (match := compare_given(a.given, b.given)):
            continue
        if i == 0 and j == 0:
            return Agreement(True, *match)
        # A second reading is too loose to rest on another person's initial.
        if match[0] == First.SAME or compare_given(one.given, other.given):
            best = max(best or match, match)
    return None if best is None or surnames_clash(one, other) else Agreement(False, *best)


def is_nickname(one: Name, other: Name) -> bool:
    """Whether two names agree only as Bill and William do."""
    found = compare(one, other)
    are_full = all(len(name.given.replace("-", " ").partition(" ")[0]) > 1 for name in (one, other))
    return found is not None and found.plain and found.first == First.FAMILIAR and are_full


def are_told_apart(one: Name, other: Name) -> bool:
    """Whether suffixes or Chinese characters show two people, however alike the rest is."""
    if one.suffix and other.suffix and one.suffix != other.suffix:
        return True
    return one.characters != other.characters and characters_clash(one.characters, other.characters)


@cache
def nicknames() -> dict[str, frozenset[str]]:
    """For a given name, its familiar forms."""
    lines = _NICKNAMES_FILE.read_text(encoding="utf-8").splitlines()
    entries = (line.split() for line in lines if not line.startswith("#"))
    return {name: frozenset(familiar) for name, *familiar in entries}


@cache
def formal_initials() -> dict[str, set[str]]:
    """For a familiar name, the initials of the names that it stands for: W for Bill."""
    initials = defaultdict(set)
    for name, familiar_forms in nicknames().items():
        for familiar in familiar_forms:
            initials[familiar].add(name[0])
    return dict(initials)


def compare_given(one: str, other: str) -> tuple[First, Middle] | None:
    """How the given names of two readings agree. It is all of `compare` for simple names."""
    a, b = _words(one), _words(other)
    if not a or not b:
        return (First.SAME, Middle.NEITHER) if a == b else None
    first = _compare_words(a[0], b[0])
    if first is None or first < First.INITIALS:
        a, b = _join_syllables(a, b[0]), _join_syllables(b, a[0])
        first = _compare_words(a[0], b[0])
    if first is None:
        return None
    if len(a) > 1 and len(b) > 1:
        middle = compare_middle_names(a[1:], b[1:])
        return None if middle is None else (first, middle)
    return first, _missing_middle(one, a, b) if len(a) >= len(b) else _missing_middle(other, b, a)


@lru_cache(maxsize=1 << 14)
def _words(given: str) -> Words:
    return tuple(given.replace("-", " ").split())


def _join_syllables(words: Words, other_first: str) -> Words:
    """Read `xiao ming` as one word where the other name has `xiaoming`."""
    if len(words) < 2 or not 1 < len(words[0]) < len(other_first):
        return words
    for end in range(2, min(len(words), MOST_SYLLABLES) + 1):
        if len(words[end - 1]) > 1 and sound("".join(words[:end])) == sound(other_first):
            return ("".join(words[:end]), *words[end:])
    return words


@lru_cache(maxsize=1 << 15)
def _compare_words(one: str, other: str) -> First | None:
    short, long = sorted((one, other), key=len)
    if len(short) == 1:
        if short != long[0]:
            return First.FAMILIAR if short in formal_initials().get(long, ()) else None
        return First.INITIALS if len(long) == 1 else First.ABBREVIATED
    if one == other:
        return First.SAME
    if sound(one) == sound(other) and not (is_pinyin(one) and is_pinyin(other)):
        return First.RESPELLED
    if is_clipping(short, long) or _is_nickname(one, other) or _is_nickname(other, one):
        return First.FAMILIAR
    return None


def is_clipping(short: str, long: str) -> bool:
    """Chris is Christopher, but Paul is not Paula, nor Jian Jianhua."""
    return (
        SHORTEST_CLIPPING <= len(short) <= len(long) - 3
        and long.startswith(short)
        and not is_pinyin(long)
    )


def _is_nickname(familiar: str, name: str) -> bool:
    return familiar in nicknames().get(name, ())


@lru_cache(maxsize=1 << 14)
def compare_middle_names(one: Words, other: Words) -> Middle | None:
    """The shorter list must be found, in order, within the longer."""
    if "".join(one) == "".join(other):
        return Middle.SAME if max(map(len, one + other)) > 1 else Middle.INITIALS
    short, long = sorted((one, other), key=len)
    remaining = iter(long)
    found = all(
        any(a[0] == b[0] and _compare_words(a, b) is not None for b in remaining) for a in short
    )
    return Middle.INITIALS if found else None


def _missing_middle(longer_given: str, longer: Words, shorter: Words) -> Middle:
    """How the middle names agree when `shorter` has none."""
    if len(longer) == 1:
        return Middle.NEITHER
    if len(longer[0]) == 1 and longer[1][0] in shorter[0][2:]:
        return Middle.INSIDE_FIRST
    return Middle.HALF_MISSING if "-" in longer_given.partition(" ")[0] else Middle.MISSING
