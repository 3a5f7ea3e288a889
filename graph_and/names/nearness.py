"""How two names differ that are not compatible, and yet may be one person's."""

import re
from enum import Enum
from functools import lru_cache

from rapidfuzz.distance import OSA

from graph_and.names.comparing import are_told_apart, compare
from graph_and.names.garbling import LOST_LETTER
from graph_and.names.parsing import Name
from graph_and.names.rarity import is_known_as
from graph_and.names.romanisation import (
    are_listed_together,
    consonant_key,
    east_asian_key,
    in_hepburn,
    spelling_key,
)
from graph_and.names.spelling import PARTICLES, is_pinyin

_LETTERS_FOR_ONE_TYPO, _LETTERS_FOR_TWO_TYPOS = 5, 9
_FEWEST_CONSONANTS = 3
MOST_WORDS = 8
_MOST_DIFFERENCES = 3
_WORD = re.compile(r"[^ -]+")
_LONG_VOWEL = re.compile(r"(?<=o)(?:[ou]|h(?![aeiouy]))|(?<=u)u")
ONE_SYLLABLE = r"[^aeiou]{0,3}[aeiouy]{1,3}(?:ng|[hklmnp])?"
"""The shape of a Chinese or Korean surname, in any romanisation."""
_ONE_SYLLABLE = re.compile(ONE_SYLLABLE)


class Difference(Enum):
    """A kind of difference, with the words in which `explain` gives it."""

    SCRIPT = "the same characters, romanised differently"
    GARBLED = "a letter lost in encoding"
    SPELLING = "another romanisation"
    TYPO = "a letter or two"
    OTHER_NAME = "a letter or two, though both spellings are established names"
    SPLIT = "where the surname starts"
    ORDER = "the order of the words"
    ORDER_OF_INITIALS = "the order of the words and initials"
    LAST_SURNAME = "a last surname left out"
    FIRST_NAME = "a first name left out"
    FIRST_INITIAL = "a first initial left out"
    NICKNAME = "a nickname"
    """Such names are compatible, so `differences` never gives it."""


Differences = tuple[Difference, ...]


@lru_cache(maxsize=1 << 14)
def differences(one: Name, other: Name) -> Differences | None:
    """The steps from a name to a near one: none if they are compatible, and None if they are far.

    The test is symmetric. A word that is two typing errors away counts twice.
    """
    if are_told_apart(one, other):
        return None
    if compare(one, other):
        return ()
    if len(one.characters) > 1 and one.characters == other.characters:
        return (Difference.SCRIPT,)
    one, other = sorted((one, other))
    if max(len(_words(one)), len(_words(other))) > MOST_WORDS:
        return None
    found = _run_together(one, other) or _rearranged(one, other)
    if found:
        return found
    respelled, steps = _respelled(other, like=one)
    if not steps or len(steps) > _MOST_DIFFERENCES:
        return None
    if compare(one, respelled):
        return steps
    found = _rearranged(one, respelled)
    return found and steps + found


def _words(name: Name) -> list[str]:
    return f"{name.given} {name.family}".replace("-", " ").split()


def _run_together(one: Name, other: Name) -> Differences | None:
    """Compare without spaces and hyphens: `Abd El-Nour` is `Abdelnour`."""
    given, family, other_given, other_family = [
        part.replace(" ", "").replace("-", "") for part in one[:2] + other[:2]
    ]
    if given + family == other_given + other_family:
        return (Difference.SPLIT,)
    if len(given) > 1 and len(other_given) > 1 and given + family == other_family + other_given:
        return (Difference.ORDER,)
    if _ONE_SYLLABLE.fullmatch(family) and _ONE_SYLLABLE.fullmatch(other_family):
        parts = [(a, b) for a, b in [(given, other_given), (family, other_family)] if a != b]
        if all(_is_east_asian_variant(a, b) for a, b in parts):
            return (Difference.SPELLING,) * len(parts)
    is_regrouped = (
        len(_words(one)) != len(_words(other)) and min(map(len, _words(one) + _words(other))) > 1
    )
    letters = given + family, other_given + other_family
    if is_regrouped and not _are_pinyin(given, other_given) and _is_same_but_for_vowels(*letters):
        return (Difference.SPELLING,)
    return None


def _is_east_asian_variant(one: str, other: str) -> bool:
    if are_listed_together(one, other):
        return True
    is_spelt_out = min(len(one), len(other)) > 1 and re.search("[aeiou]", one) is not None
    return (
        is_spelt_out
        and not _are_pinyin(one, other)
        and east_asian_key(one) == east_asian_key(other)
    )


def _is_variant(one: str, other: str) -> bool:
    return spelling_key(one) == spelling_key(other)


def _is_same_but_for_vowels(one: str, other: str) -> bool:
    if _is_variant(one, other):
        return True
    return OSA.distance(one, other) == 1 and consonant_key(one) == consonant_key(other)


def _are_pinyin(one: str, other: str) -> bool:
    """Pinyin has one spelling for each syllable, so Jing and Ying are simply two names."""
    return is_pinyin(one) and is_pinyin(other)


def _respelled(name: Name, like: Name) -> tuple[Name, Differences]:
    """The name with each word that is near one of the other's spelt as it is there."""
    own, theirs = _words(name), _words(like)
    unmatched = [word for word in theirs if word not in own]
    spelling: dict[str, str] = {}
    steps: Differences = ()
    for word in own:
        if word in theirs or word in spelling:
            continue
        for candidate in unmatched:
            if found := _word_differences(*sorted((word, candidate))):
                spelling[word], steps = candidate, steps + found
                unmatched.remove(candidate)
                break
    if not steps:
        return name, steps
    given, family = (
        _WORD.sub(lambda word: spelling.get(word[0], word[0]), part) for part in name[:2]
    )
    return name._replace(given=given, family=family), steps


@lru_cache(maxsize=1 << 17)
def _word_differences(one: str, other: str) -> Differences:
    shorter = min(len(one), len(other))
    if shorter < 2:
        return ()
    if _fills_gaps(one, other) or _fills_gaps(other, one):
        return (Difference.GARBLED,)
    if are_listed_together(one, other) or _is_japanese_variant(one, other):
        return (Difference.SPELLING,)
    edits = OSA.distance(one, other)
    if edits > max(3, shorter // 2 + 1):
        return ()
    is_short_pinyin = _are_pinyin(one, other) and (shorter < 6 or sorted(one) != sorted(other))
    if _is_other_gender(one, other) or is_short_pinyin:
        return ()
    are_known = _is_known(one) and _is_known(other)
    if shorter > 2 and _is_variant(one, other):
        # Short names such as Jong and Jung are alike by chance.
        is_doubtful = are_known and shorter < 5 and not _is_east_asian_variant(one, other)
        return (Difference.OTHER_NAME if is_doubtful else Difference.SPELLING,)
    allowed = (shorter >= _LETTERS_FOR_ONE_TYPO) + (shorter >= _LETTERS_FOR_TWO_TYPOS)
    key = consonant_key(one) if allowed < edits <= 2 else ""
    if edits <= allowed or (len(key) >= _FEWEST_CONSONANTS and key == consonant_key(other)):
        return (Difference.OTHER_NAME if are_known else Difference.TYPO,) * edits
    if edits == 1 and shorter == _LETTERS_FOR_ONE_TYPO - 1 and not are_known and one[0] == other[0]:
        return (Difference.TYPO,) * 2  # In so short a word, one letter is much.
    return ()


def _is_japanese_variant(one: str, other: str) -> bool:
    """Sato, Satoh and Satou are one name, as are Tosio and Toshio. Zho and Zhou are not."""
    short, other_short = (_LONG_VOWEL.sub("", word) for word in (one, other))
    if short == other_short:
        return not _ONE_SYLLABLE.fullmatch(short)
    return not _are_pinyin(one, other) and in_hepburn(short) == in_hepburn(other_short)


def _fills_gaps(garbled: str, whole: str) -> bool:
    if LOST_LETTER not in garbled:
        return False
    return (
        re.fullmatch(".{1,2}".join(map(re.escape, garbled.split(LOST_LETTER, 4))), whole)
        is not None
    )


def _is_other_gender(one: str, other: str) -> bool:
    """Daniel and Daniela, Mario and Maria, and Petrov and Petrova are often one family."""
    if re.search("(?:[oe]v|in)a$", other) and other == one + "a":
        return True
    stem = re.fullmatch("(.+[cs]k)a(?:[iy]a)?", one)
    if stem and re.fullmatch(re.escape(stem[1]) + "[iy][ijy]?", other):
        return True
    stems = {word.rstrip("aeo") for word in (one, other)}
    return len(stems) == 1 and is_known_as(one, "given") and is_known_as(other, "given")


def _is_known(word: str) -> bool:
    return is_known_as(word, "given") or is_known_as(word, "surname")


def _rearranged(one: Name, other: Name) -> Differences | None:
    """Whether the same words are divided or ordered otherwise, or one at an end is missing."""
    a, b = _words(one), _words(other)
    if len(a) == len(b) and (places := _places(a, b)):
        if places == sorted(places):
            return (Difference.SPLIT,)
        have_own_first_names = all(
            len(own[0]) > 1 and own[0] not in rest for own, rest in ((a, b), (b, a))
        )
        if one.family == other.family and have_own_first_names:
            return None  # Carl P. Roth is not Paul C. Roth, though he may be his son.
        return (Difference.ORDER if sorted(a) == sorted(b) else Difference.ORDER_OF_INITIALS,)
    short, long = sorted(map(_whole_words, (one, other)), key=len)
    if not (places := _places(short, long)):
        return None
    in_full = [
        long[place] for place, word in zip(places, short, strict=True) if long[place] == word
    ]
    if len(short) == len(long) and places == sorted(places):
        return (Difference.SPLIT,)
    if all(is_pinyin(word) for word in long if len(word) > 1) and len(long[0]) > 1:
        return None  # Ming Wang is not Xiao Ming Wang.
    if places != sorted(places):
        is_spelt_out = sum(len(word) > 1 for word in in_full) == len(short)
        return (Difference.ORDER, Difference.FIRST_NAME) if is_spelt_out else None
    if long[places[-1]] != short[-1]:
        return None
    steps: Differences = ()
    if places[0] > 0:
        is_spelt_out = len(short[0]) > 1 and short[0] in in_full
        steps += (Difference.FIRST_NAME if is_spelt_out else Difference.FIRST_INITIAL,)
        if len(long[0]) > 1 and len(short[0]) > 1 and not is_spelt_out:
            steps += (Difference.FIRST_INITIAL,)  # Paul Roth is seldom Carl P. Roth.
    if places[-1] < len(long) - 1:
        steps += (Difference.LAST_SURNAME,)
    return steps or None


def _whole_words(name: Name) -> list[str]:
    """Without particles, and with a hyphenated given name as one word."""
    words = name.given.replace("-", "").split() + name.family.replace("-", " ").split()
    return [word for word in words[:-1] if word not in PARTICLES] + words[-1:]


def _places(short: list[str], long: list[str]) -> list[int] | None:
    """Where in `long` each word of `short` is, in full or as an initial. One must be in full."""
    free: list[str | None] = list(long)
    places: dict[int, int] = {}
    for index, word in enumerate(short):
        if len(word) > 1 and word in free:
            places[index] = free.index(word)
            free[places[index]] = None
    if not places or len(short) < 2:
        return None
    for index, word in enumerate(short):
        if index not in places:
            for place, each in enumerate(free):
                if each and (each == word[0] or each[0] == word):
                    places[index], free[place] = place, None
                    break
            else:
                return None
    return [places[index] for index in range(len(short))]
