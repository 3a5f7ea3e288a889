"""One spelling for the many ways in which a word of a name is written."""

import html
import re
import unicodedata
from functools import lru_cache

from anyascii import anyascii

from graph_and.text.latex import decode_latex

PARTICLES = frozenset(
    """
    af al bin da das de degli dei del dela della delle den der des di do dos du el ibn la las le
    los op st ten ter van vande vanden vander vom von zu zum zur
    """.split()
)
_LOOSE_ACCENT = re.compile(r" ?[´¨ˆ˜¸] ?")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_NOT_ALPHANUMERIC = re.compile(r"[^a-z0-9]+")
_UMLAUT_WRITTEN_OUT = re.compile(r"(?<=[aou])e(?=[^aeiouy])(?!ng?$)")
_SAME_SOUNDS = (
    ("ph", "f"),
    ("th", "t"),
    ("ck", "k"),
    ("x", "ks"),
    ("oo", "u"),
    ("ou", "u"),
    ("ee", "i"),
    ("y", "i"),
    ("w", "v"),
)
_MUHAMMAD = re.compile(r"m[ou]h?[ae]mm?[ae][dt]|m[ou]hamm?d|md|mohd|muhd|mhd")
_DOUBLED = re.compile(r"(.)(?=\1)")
MUHAMMAD = "muhamad"
"""The `sound` of its many spellings and abbreviations."""
SYLLABLE = (
    r"(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])"
    r"(?:iang|iong|uang|iao|ian|uai|uan|[aeio]ng|a[ino]|e[in]|ou|i[aenu]|u[aeino]|[aeiou])"
)
_PINYIN = re.compile(f"(?:{SYLLABLE}){{1,2}}")
_ONE_SYLLABLE = re.compile(SYLLABLE)


def to_ascii(text: str) -> str:
    """Decode LaTeX and HTML entities and transliterate the rest, keeping case and punctuation."""
    if "&" in text:
        text = html.unescape(text)
    text = decode_latex(text)
    if text.isascii():
        return text
    text = _LOOSE_ACCENT.sub("", text.translate(_INVISIBLE))
    return anyascii(unicodedata.normalize("NFKC", text))


def fold(text: str) -> str:
    """Lower-case ASCII words, for look-ups that ignore case, accents and punctuation."""
    return _NOT_ALPHANUMERIC.sub(" ", to_ascii(text).lower().replace("'", "")).strip()


@lru_cache(maxsize=1 << 16)
def surname_key(word: str) -> str:
    """The spelling that Müller, Muller and Mueller share."""
    return _UMLAUT_WRITTEN_OUT.sub("", word)


@lru_cache(maxsize=1 << 16)
def sound(word: str) -> str:
    """The spelling that transliterations of a given name share, such as Sergei and Sergey."""
    if _MUHAMMAD.fullmatch(word):
        return MUHAMMAD
    tail = _UMLAUT_WRITTEN_OUT.sub("", word)[1:]
    for written, spoken in _SAME_SOUNDS:
        tail = tail.replace(written, spoken)
    return word[:1] + _DOUBLED.sub("", tail)


def is_pinyin(word: str) -> bool:
    """Whether a word reads as one or two syllables of romanised Chinese."""
    return _PINYIN.fullmatch(word) is not None


def is_syllable(word: str) -> bool:
    """Whether a word reads as one syllable of romanised Chinese, as most surnames there do."""
    return _ONE_SYLLABLE.fullmatch(word) is not None
