"""Titles without their case, markup and punctuation, and how two of them compare."""

import html
import re
from enum import IntEnum
from itertools import product
from typing import NamedTuple

import polars as pl
from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from graph_and.loaders.columns import rewrite

_MARKUP = r"</?[a-z][^<>]{0,80}>|\\(?:text|math|emph)[a-z]*|[{}$]"
_RETRACTED = r"^retracted(?: article)?: |\(retracted article\..*$"
_SPELLED_OUT = {
    "&": " and ",
    "ß": "ss",
    "ø": "o",
    "ł": "l",
    "ı": "i",
    **dict(
        zip(
            "αβγδεκλμπστω",
            "alpha beta gamma delta epsilon kappa lambda mu pi sigma tau omega".split(),
            strict=True,
        )
    ),
}
_TRANSLATED = r"^(.*?) ?\[(\S+ \S+ .+|[^\x00-\x7f]{4}.*)\]\.?$"
_SEPARATOR = r"(?:[:;?!.] |[:—]| [-–=]+ | [(\[])"
_LABELLED = r"^(?:demo|poster|abstract|invited|keynote|short paper|work.in.progress)[a-z ]*: (.+)"
_NUMBER = re.compile(r"\d+|\b(?:[ivx]{1,4}|one|two|three|four|first|second|third)\b")
_PART = re.compile(
    r"\b(?:part|pt|vol|volume|paper|study|chapter) (?:\d+|[a-e]|one|two|three)\b|\b[ivx]{1,4}\b"
    r"|^\d+\b"
)
_MINOR_WORDS = frozenset("an and for in of on the to with".split())
_SHORTEST_MISSPELT_WORD = 5
_SIMILAR = 70


class Wording(NamedTuple):
    """One way to give a title: whole, in one of its two languages, or without a subtitle."""

    words: str
    is_whole: bool


class TitleMatch(IntEnum):
    UNRELATED = 0
    SIMILAR = 1
    """Close, but so are the titles of a team's next paper or of a second part."""
    SHORTENED = 2
    SAME = 3


def wordings(titles: pl.Series) -> pl.DataFrame:
    """The `row` of each title, with each of its wordings as `words` and `is_whole`."""
    text = pl.col("text")
    unescaped = rewrite(titles, r"&#?\w+;", lambda title: html.unescape(html.unescape(title)))
    cleaned = unescaped.str.to_lowercase().str.replace_all(f"{_MARKUP}|{_RETRACTED}", "")
    whole = cleaned.to_frame("text").with_row_index("row").drop_nulls()
    bilingual = whole.filter(text.str.contains("]", literal=True))
    languages = (bilingual.with_columns(text.str.extract(_TRANSLATED, n)) for n in (1, 2))
    whole = pl.concat([whole, *languages]).drop_nulls()
    divided = whole.filter(text.str.contains(_SEPARATOR))
    parts = pl.concat(
        divided.with_columns(text.str.extract(pattern))
        for pattern in (f"^(.+?){_SEPARATOR}.", f"^(.+){_SEPARATOR}.", _LABELLED)
    )
    both = [
        whole.with_columns(is_whole=True),
        parts.drop_nulls().unique().with_columns(is_whole=False),
    ]
    table = pl.concat(both)
    table = table.with_columns(_decomposed(table["text"]))
    return table.select("row", _words(text), "is_whole").filter(pl.col("words") != "")


def _decomposed(texts: pl.Series) -> pl.Series:
    """Most titles are ASCII, and need not pay for it."""
    rows = (texts.str.len_bytes() > texts.str.len_chars()).arg_true()
    return texts.clone().scatter(rows, texts[rows].str.normalize("NFKD")) if len(rows) else texts


def _words(text: pl.Expr) -> pl.Expr:
    plain = text.str.replace_many(_SPELLED_OUT, leftmost=True)
    spaced = plain.str.replace_all(r"[\p{Mn}'’]", "").str.replace_all(
        r"[\W_]{2,}|[[\W_]--[ ]]", " "
    )
    return spaced.str.strip_chars().alias("words")


def compare_titles(one: list[Wording], other: list[Wording]) -> TitleMatch:
    best = TitleMatch.UNRELATED
    for a, b in product(one, other):
        if a.is_whole and b.is_whole:
            best = max(best, _compare_wholes(a.words, b.words))
        elif (a.is_whole or b.is_whole) and _are_same(a.words, b.words):
            longer, kept = (other, b) if a.is_whole else (one, a)
            left_out = longer[0].words.replace(kept.words, "").strip()
            best = max(best, TitleMatch.SIMILAR if _PART.search(left_out) else TitleMatch.SHORTENED)
    return best


def is_cut_from(short: str, wording: Wording, longer: Wording) -> bool:
    """Whether a title that ends in an ellipsis, as Google Scholar's do, begins the longer one."""
    return short.endswith(("…", "...")) and longer.words.startswith(wording.words)


def _compare_wholes(a: str, b: str) -> TitleMatch:
    if _are_same(a, b):
        return TitleMatch.SAME
    is_close = fuzz.token_set_ratio(a, b) >= _SIMILAR
    return TitleMatch.SIMILAR if is_close else TitleMatch.UNRELATED


def _are_same(a: str, b: str) -> bool:
    """Equal but for spaces, minor words and one slip in a long word. `men` is not `women`."""
    if a.replace(" ", "") == b.replace(" ", ""):
        return True
    if _NUMBER.findall(a) != _NUMBER.findall(b):
        return False
    own, theirs = (_major_words(words) for words in (a, b))
    if len(own) != len(theirs) or not own:
        return False
    return all(x == y or _is_slip(x, y) for x, y in zip(own, theirs, strict=True))


def _major_words(words: str) -> list[str]:
    return [word for word in words.removeprefix("a ").split() if word not in _MINOR_WORDS]


def _is_slip(a: str, b: str) -> bool:
    # A first letter can turn the sense round, as in `symmetric` and `asymmetric`.
    return (
        a[0] == b[0] and max(len(a), len(b)) >= _SHORTEST_MISSPELT_WORD and OSA.distance(a, b) == 1
    )
