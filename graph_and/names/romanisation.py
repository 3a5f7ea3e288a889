"""Keys that the romanisations of one word share. They are loose, so they make names only near."""

import re
from functools import cache, lru_cache
from pathlib import Path

_SPELLINGS_FILE = Path(__file__).with_name("data") / "spellings.txt"


def _rules(*rules: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(written, re.MULTILINE), key) for written, key in rules]


_ANY_LANGUAGE = _rules(
    ("s?c?hch|sch", "sh"),
    ("t[cs]h|cz", "ch"),
    ("d?zh|dj", "j"),
    ("kh", "h"),
    ("ph", "f"),
    ("h(?<=[bdgt]h)", ""),
    ("x|ksh", "ks"),
    ("q|c(?!h)", "k"),
    ("tz", "ts"),
    ("w|(?<=[eo])ff$", "v"),
    ("^ye|^je(?=[^aeiou\n]{2})", "e"),
    ("oh(?![aeiouy])", "o"),  # A long vowel in Japanese.
    ("e(?<=[aou]e)(?=[^aeiouy\n])", ""),  # An umlaut written out.
    ("er$(?<=[dt]er)", "r"),
    ("n(?=[bmp])", "m"),
    ("[iy]o(?=va?$)", "e"),
    ("eo(?=ng)", "u"),
    ("[ey]|(?<=.)j", "i"),
    ("o", "u"),
    (r"(.)(?=\1)", ""),
)
# The systems for Korean and Chinese disagree on which consonants are voiced, and on many vowels.
_EAST_ASIAN = _rules(
    ("hs|sh|x", "s"),
    ("ch|zh|ts|tz|[cqz]", "j"),
    ("k", "g"),
    ("p", "b"),
    ("t", "d"),
    ("r", "l"),
    ("ien", "ian"),
    ("h$|(?<=[ei])h(?![aeiouy])", ""),
    ("ee|y", "i"),
    ("ae", "e"),
    ("eo|eu|oo|ou|w", "u"),
    (r"(.)(?=\1)", ""),
)
_MORA = r"(?:[kgsztdnhbpmr]y?|sh|ch|ts|[fjwy])?[aeiou]|n|([kstp])(?=\1)|t(?=ch)"
_JAPANESE = re.compile(f"(?:{_MORA})+")
_KUNREI_TO_HEPBURN = _rules(
    ("sy|s(?=i)", "sh"),
    ("ty|t(?=i)", "ch"),
    ("zy|z(?=i)", "j"),
    ("t(?=u)", "ts"),
    ("(?<![cs])h(?=u)", "f"),
)
_INNER_VOWELS = re.compile(r"(?<=.)[aiu]+(?=.)")


@lru_cache(maxsize=1 << 17)
def spelling_key(word: str) -> str:
    """What Zavadskiy and Zavadsky share, or Ohno and Ono."""
    return spelling_keys([word])[0]


def spelling_keys(words: list[str]) -> list[str]:
    """`spelling_key` for many words, which is far faster on one text than word by word."""
    return _rewritten(words, _ANY_LANGUAGE)


@lru_cache(maxsize=1 << 16)
def east_asian_key(word: str) -> str:
    """What Jeong and Chung share, or Hsieh and Xie."""
    return east_asian_keys([word])[0]


def east_asian_keys(words: list[str]) -> list[str]:
    return _rewritten(words, _EAST_ASIAN)


@lru_cache(maxsize=1 << 17)
def consonant_key(word: str) -> str:
    """What Tariq and Tarek share: scripts such as Arabic leave short vowels to the romaniser."""
    return _INNER_VOWELS.sub("", spelling_key(word))


def in_hepburn(word: str) -> str:
    """Toshio for Tosio, which is the Kunrei spelling. A word that cannot be Japanese stays."""
    return _rewritten([word], _KUNREI_TO_HEPBURN)[0] if _JAPANESE.fullmatch(word) else word


def are_listed_together(one: str, other: str) -> bool:
    usual = _usual_spellings()
    return usual.get(one, one) == usual.get(other, other)


def _rewritten(words: list[str], rules: list[tuple[re.Pattern[str], str]]) -> list[str]:
    usual = _usual_spellings()
    text = "\n".join(usual.get(word, word).replace("\n", "") for word in words)
    for written, key in rules:
        text = written.sub(key, text)
    return text.split("\n") if words else []


@cache
def _usual_spellings() -> dict[str, str]:
    lines = _SPELLINGS_FILE.read_text(encoding="utf-8").splitlines()
    groups = (line.split() for line in lines if not line.startswith("#"))
    return {spelling: group[0] for group in groups for spelling in group}
