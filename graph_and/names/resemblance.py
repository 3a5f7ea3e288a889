"""Whether two incompatible names could still be one person's, given that an id says so.

These tests are looser than those of `nearness`, where nothing vouches for the pair.
"""

import re
import unicodedata
from itertools import product

from rapidfuzz.distance import OSA

from graph_and.names.parsing import FULL_WORD, Name, parse_name
from graph_and.names.spelling import PARTICLES, is_pinyin, sound

_SHORTEST_WORD = 2
_SHORTEST_MISSPELT = 5
_LETTERS_PER_EDIT = 4


def resemble(one: str, other: str) -> bool:
    """The loose test: two printed names share a word or a first initial, or cannot be compared.

    A change of surname, a second given name and a transliteration all pass it.
    """
    if _scripts(one) != _scripts(other):
        return True
    a, b = parse_name(one), parse_name(other)
    if not (_has_full_given(a) and _has_full_given(b)) and a.given[:1] == b.given[:1]:
        return True
    if _is_misspelling(_letters(a), _letters(b)):
        return True
    return any(
        _is_misspelling(x, y) or _is_misspelling(sound(x), sound(y))
        for x, y in product(_words(a), _words(b))
    )


def is_respelling(one: Name, other: Name) -> bool:
    """The strict test: the same words in another order, one word more, or one misspelt."""
    a, b = _words(one), _words(other)
    only_a, only_b = ("".join(x for x in own if x not in rest) for own, rest in ((a, b), (b, a)))
    if only_a and only_b:
        # One letter tells Chinese syllables apart: Xiaoming and Xiaoping are two names.
        return not (_is_chinese(one) and _is_chinese(other)) and _is_misspelling(only_a, only_b)
    return len(set(a) & set(b)) > 1 and (one.family != other.family or bool(only_a or only_b))


def is_renaming(one: Name, other: Name) -> bool:
    """Whether two names share a given name that says enough to suggest a change of surname."""
    return share_given_name(one, other) and not (_is_chinese(one) and _is_chinese(other))


def share_given_name(one: Name, other: Name) -> bool:
    """Whether two names differ as after a change of surname."""
    return _has_full_given(one) and one.given == other.given and one.family != other.family


def _has_full_given(name: Name) -> bool:
    return re.search(FULL_WORD, name.given) is not None


def _words(name: Name) -> list[str]:
    words = f"{name.given} {name.alias} {name.family}".replace("-", " ").split()
    return [word for word in words if len(word) >= _SHORTEST_WORD and word not in PARTICLES]


def _letters(name: Name) -> str:
    return "".join(_words(name))


def _is_chinese(name: Name) -> bool:
    return all(map(is_pinyin, _words(name)))


def _is_misspelling(one: str, other: str) -> bool:
    shorter, longer = sorted(map(len, (one, other)))
    edits = shorter // _LETTERS_PER_EDIT if longer >= _SHORTEST_MISSPELT else 0
    return shorter > 0 and OSA.distance(one, other) <= edits


def _scripts(printed: str) -> set[str]:
    return {unicodedata.name(each, "").partition(" ")[0] for each in printed if each.isalpha()}
