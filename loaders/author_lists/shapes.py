"""What the text between two commas looks like."""

import re
from enum import Enum
from functools import lru_cache

from graph_and.names.organisations import names_a_body
from graph_and.names.parsing import PARTICLES
from graph_and.names.rarity import is_known_as
from graph_and.names.spelling import fold, is_pinyin, is_syllable

CJK = r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3々]"
SUFFIX = re.compile(r"(?:Jr|Sr|Jnr|Snr|II|III|IV|2nd|3rd|[4-9]th|Ph\.? ?D|MD|MPH|MSc|RN)\.?")
_CJK_NAME = re.compile(f"{CJK}{{2,}}|{CJK}+ {CJK}+")
_SINGLE_LETTERS = re.compile(r"-?[^\W\d_](?:[.‐-]++[^\W\d_])*+\.?")
# Ch., Th. and Yu. each stand for one letter of another alphabet.
_DIGRAPHS = re.compile(r"(?:-?(?:[A-Z]|[CKPSTZ]h|Y[aeu]|Ts)\.)++")
_CONJUNCTION = re.compile(" [EIOY] ")  # As in Cruz E Silva.
_MOST_INITIALS = 5


class Shape(Enum):
    INITIALS = "R.K."
    ACRONYM = "RK"
    """Initials without stops, but also `LI` or `OECD`."""
    WORD = "van Tarbell"
    WORDS = "Ria K. Tarbell"
    INITIALS_FIRST = "RK Tarbell"
    INITIALS_LAST = "Tarbell RK"
    CJK_NAME = "王小明"
    BODY = "Ice Study Group"


WITH_INITIALS = (Shape.INITIALS_FIRST, Shape.INITIALS_LAST)
PERSONAL = (*WITH_INITIALS, Shape.WORDS)


@lru_cache(maxsize=1 << 16)
def shape_of(part: str) -> Shape:
    if _CJK_NAME.fullmatch(part):
        return Shape.CJK_NAME
    words = part.partition(",")[0].split() or [part]
    if len(words) > 1 and SUFFIX.fullmatch(words[-1]) and not words[-1].isupper():
        words.pop()
    if all(map(_is_letters, words)):
        return Shape.INITIALS
    if len(words) == 1 and _is_initials(words[0], in_capitals=False):
        return Shape.ACRONYM
    ends_in_initials = len(words) > 1 and _is_initials(words[-1], part.isupper())
    if names_a_body(part) and not (ends_in_initials and len(words) == 2):
        return Shape.BODY
    if ends_in_initials and not _is_letters(words[0]):
        return Shape.INITIALS_LAST
    is_particle = part.isupper() and words[0].lower() in PARTICLES
    if len(words) > 1 and _is_initials(words[0], part.isupper()) and not is_particle:
        return Shape.INITIALS_FIRST
    return Shape.WORD if all(word.lower() in PARTICLES for word in words[:-1]) else Shape.WORDS


def _is_letters(word: str) -> bool:
    is_cased = word.lower() != word.upper()
    return is_cased and bool(_SINGLE_LETTERS.fullmatch(word) or _DIGRAPHS.fullmatch(word))


def _is_initials(word: str, in_capitals: bool) -> bool:
    if _is_letters(word):
        return word[0].isupper() or "." in word
    letters = word.replace("-", "").removesuffix(".")
    if not (letters.isalpha() and letters.isupper() and len(letters) <= _MOST_INITIALS):
        return False
    return not in_capitals or len(letters) <= 2 or set(fold(letters)).isdisjoint("aeiouy")


def starts_as(part: str, role: str) -> bool:
    """Whether the first word, particles aside, is mostly a "given" name or a "surname"."""
    words = (word for word in fold(part).split() if word not in PARTICLES)
    return is_known_as(next(words, ""), role)


def ends_as(part: str, role: str) -> bool:
    return is_known_as(fold(part).rpartition(" ")[2], role)


def is_whole_name(part: str) -> bool:
    """Whether it has both a given name and a surname, by its initials or by its words."""
    if shape_of(part) is not Shape.WORDS:
        return shape_of(part) in WITH_INITIALS
    first, *rest = fold(part).split() or [""]
    if is_syllable(first) and is_pinyin("".join(rest)):
        return True
    if first in PARTICLES and len(rest) > 1 and "." not in part:
        return False
    return has_initial(_CONJUNCTION.sub(" ", part)) or (
        is_known_as(first, "given") and not ends_as(part, "given")
    )


def has_initial(part: str) -> bool:
    return any(word.isupper() and _is_letters(word) for word in part.split())
