"""From a name as printed to its parts."""

import re
from typing import NamedTuple

from graph_and.names.garbling import repair
from graph_and.names.ornaments import ORNAMENT_WORDS, without_marks, without_ornaments
from graph_and.names.rarity import is_known_as
from graph_and.names.scripts import characters_of, split_east_asian, without_east_asian
from graph_and.names.spelling import PARTICLES as PARTICLES
from graph_and.names.spelling import is_pinyin, is_syllable, to_ascii

_SUFFIXES = {"junior": "jr", "jnr": "jr", "senior": "sr", "snr": "sr"} | {
    suffix: suffix for suffix in ("jr", "sr", "ii", "iii", "iv", "filho", "neto", "sobrinho")
}
SPECIAL_WORDS = PARTICLES.union(_SUFFIXES, ORNAMENT_WORDS, ["mc"])
FULL_WORD = "[^ -]{2}"
"""In a parsed name, the start of a word that is more than an initial."""

_ALIAS = re.compile(r'\(([^()]*)\)|"([^"]*)"')
_ORDINALS = {"2nd": "II", "3rd": "III", "3d": "III", "4th": "IV"}
_ORDINAL = re.compile(rf"\b(?:{'|'.join(_ORDINALS)})\b")
_DETACHED_MC = re.compile(r"\bMc (?=[A-Z][a-z])")
_LONG_INITIAL = re.compile(r"\b([A-Z])[à-ÿ]\.")  # Scopus cuts Søren to `Sø.`
_MARIA = re.compile(r"\bMa\. ?(?=[A-Za-z]{3})")
# One letter of Russian, Greek or Hungarian.
_DIGRAPH_INITIAL = re.compile(r"\b(?=(?:Y[aeou]|I[au]|[CKPSTZ]h|Shch|[CZT]s|Sz|Gy)\.)(.)[a-z]+")
_HYPHEN = re.compile(r"[. ]*-[ -]*")
_WORD = re.compile(r"[A-Za-z?]+(?:-[A-Za-z?]+)*")
_PATRONYMIC = re.compile(r"[oe]v(?:ich|na)$")
_RUSSIAN_SURNAME = re.compile(r"..(?:[oe]va?|ina?|sk(?:iy|aya)|ko)$")
_MARKS = str.maketrans("", "", "'`~^")


class Name(NamedTuple):
    """A person's name in lower-case ASCII. Names with equal parts are one *form*."""

    given: str
    """Words and initials, joined by spaces or hyphens: `jean-pierre m`."""
    family: str
    """With its particles: `van der wiel`."""
    suffix: str = ""
    alias: str = ""
    """A name printed in brackets or quotes, as in `Hui (Wendy) Wang`."""
    characters: str = ""
    """Its Chinese characters, if it has any, as `characters_of` gives them."""


def parse_name(printed: str) -> Name:
    """Parse `Given Family`, `Family, Given` or `Family GG`. Any text gives a name."""
    text, characters = repair(printed), ""
    if not text.isascii():
        text, characters = without_marks(text), characters_of(text)
        if east_asian := split_east_asian(text):
            return Name(*east_asian, characters=characters)
        text = _LONG_INITIAL.sub(r"\1.", without_east_asian(text))
        text = text.replace("Mª", "Maria ").replace("M.ª", "Maria ")
    text, alias = _take_alias(_respelled(without_ornaments(to_ascii(text))))
    parts, suffix = _take_suffix(_comma_parts(text))
    if not parts:
        return Name("", printed.strip().lower())
    given, family = _split_words(parts[0]) if len(parts) == 1 else _split_parts(parts)
    given = _spread_initials(given, all_capitals=text.isupper(), surname=family[-1].lower())
    return Name(" ".join(given).lower(), " ".join(family).lower(), suffix, alias, characters)


def _respelled(text: str) -> str:
    """Rewrite `3rd`, `Mc Nab`, `Ma. Teresa` and `Yu. A.` in the forms that the parser knows."""
    text = _DETACHED_MC.sub("Mc", _ORDINAL.sub(lambda found: _ORDINALS[found[0]], text))
    if not (_MARIA.search(text) or _DIGRAPH_INITIAL.search(text)):
        return text
    if not all(is_pinyin(word.lower()) for word in _WORD.findall(text) if len(word) > 2):
        return _DIGRAPH_INITIAL.sub(r"\1", _MARIA.sub("Maria ", text))
    # Among Chinese syllables, Ma and Yu are whole names with a stray full stop.
    return _DIGRAPH_INITIAL.sub(_initial_unless_syllable, text)


def _initial_unless_syllable(digraph: re.Match[str]) -> str:
    return digraph[0] if is_syllable(digraph[0].lower()) else digraph[1]


def _take_alias(text: str) -> tuple[str, str]:
    found = _ALIAS.search(text)
    if found is None or not _WORD.search(rest := _ALIAS.sub(" ", text)):
        return text, ""
    return rest, " ".join(_WORD.findall(found[1] or found[2] or "")).lower()


def _comma_parts(text: str) -> list[list[str]]:
    text = _HYPHEN.sub("-", text.translate(_MARKS))
    return [words for part in text.split(",") if (words := _WORD.findall(part))]


def _take_suffix(parts: list[list[str]]) -> tuple[list[list[str]], str]:
    """A suffix ends any part, provided that a given name and a surname remain."""
    if sum(map(len, parts)) < 3:
        return parts, ""
    for words in reversed(parts):
        last = words[-1]
        # "Smith JR" and "de Vries, SR" end in initials.
        is_initials = last in ("JR", "SR") and len(parts) < 3 and not parts[0][0].isupper()
        is_surname = words is parts[0] and len(words) == 1
        if last.lower() in _SUFFIXES and not is_initials and not is_surname:
            words.pop()
            return [part for part in parts if part], _SUFFIXES[last.lower()]
    return parts, ""


def _split_parts(parts: list[list[str]]) -> tuple[list[str], list[str]]:
    """`Wiel, Ria van der`: particles that trail the given names belong to the surname."""
    family, given = parts[0], [word for part in parts[1:] for word in part]
    start = _particles_start(given, family[0])
    return given[:start], given[start:] + family


def _split_words(words: list[str]) -> tuple[list[str], list[str]]:
    if initials := _count_trailing_initials(words):
        return words[-initials:], words[:-initials]
    if _starts_with_surname(words):
        return words[1:], words[:1]
    start = _particles_start(words[:-1], words[-1])
    return words[:start], words[start:]


def _starts_with_surname(words: list[str]) -> bool:
    """`Wang Xiaoming`, `Kim Min-jun` and `DUPONT Jean`. `Wang Wei` may be either way round."""
    if not 2 <= len(words) <= 3 or words[0].lower() in PARTICLES:
        return False
    first, last, given = words[0].lower(), words[-1].lower(), "".join(words[1:]).lower()
    if len(words) == 3 and _PATRONYMIC.search(last) and not _PATRONYMIC.search(words[1]):
        return bool(_RUSSIAN_SURNAME.search(first)) and not is_known_as(first, "given")
    is_marked = words[0].isupper() and not words[-1].isupper()
    if is_marked and len(first) > 3 and first.isalpha() and _has_vowel(first):
        return not is_known_as(first, "given")
    if not is_known_as(first, "surname") or is_known_as(last, "surname"):
        return False
    joined = given.replace("-", "")
    if is_syllable(first) and is_pinyin(joined):
        return is_marked or not is_syllable(joined)
    return len(words) == 2 and "-" in given and is_known_as(joined, "given")


def _particles_start(given: list[str], surname: str) -> int:
    start = len(given)
    # In "Xiao Di Wang", Di is a syllable of the given name.
    if start and is_syllable(surname.lower()) and is_syllable(given[-1].lower()):
        return start
    while start > 1 and given[start - 1].lower() in PARTICLES:
        start -= 1
    return start


def _count_trailing_initials(words: list[str]) -> int:
    count = 0
    while count < len(words) - 1 and _is_single_letters(words[-1 - count]):
        count += 1
    if _is_single_letters(words[0]):
        return 0
    if count or len(words) < 2 or not _is_capitals(words[-1]):
        return count
    return 0 if _is_surname_in_capitals(words[0], words[-1]) else 1


def _is_surname_in_capitals(first: str, last: str) -> bool:
    """`Wei LI` ends in a surname, and `Smith LI` in initials."""
    if not _has_vowel(last) or is_known_as(first.lower(), "surname"):
        return False
    if is_known_as(first.lower(), "given"):
        return first.isupper() or is_known_as(last.lower(), "surname")
    return is_pinyin(first.lower()) and is_syllable(last.lower())


def _spread_initials(given: list[str], *, all_capitals: bool, surname: str) -> list[str]:
    """`JA` becomes `J`, `A`, unless it is a short name in capitals, as in `IAN ROSS` or `YU LI`."""

    def is_initials(word: str) -> bool:
        if not _is_capitals(word) or not _has_vowel(word):
            return _is_capitals(word)
        if len(word) == 2:
            return not (all_capitals and is_syllable(word.lower()) and is_syllable(surname))
        return not all_capitals and not is_known_as(word.lower(), "given")

    return [letter for word in given for letter in (word if is_initials(word) else [word])]


def _is_single_letters(word: str) -> bool:
    return all(len(piece) == 1 for piece in word.split("-"))


def _is_capitals(word: str) -> bool:
    return word.isupper() and word.isalpha() and len(word) <= (3 if _has_vowel(word) else 4)


def _has_vowel(word: str) -> bool:
    return not set(word.lower()).isdisjoint("aeiouy")
