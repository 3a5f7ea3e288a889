"""Fragment Comparison (Oliveira 2005), the test of similar names in HHC, SAND and GFAD."""

from functools import lru_cache

import numpy as np
import polars as pl
from rapidfuzz.distance import Levenshtein

from graph_and.names.parsing import PARTICLES
from graph_and.util.arrays import Array, Bools, Ints
from graph_and.util.packing import pack, unpack

_LETTERS_PER_EDIT = 5
FRAGMENTS = (
    pl.concat_str(
        "given",
        pl.col("family").str.replace_all(rf"\b(?:{'|'.join(sorted(PARTICLES))}) ", ""),
        separator=" ",
    )
    .str.replace_all("-", " ")
    .str.strip_chars()
)
"""A form's words and initials, without its particles."""


@lru_cache(maxsize=1 << 18)
def similar(one: str, other: str) -> bool:
    """The first and the last fragments must match, and all the middle ones of either name."""
    if one == other:
        return True
    a, b = one.split(" "), other.split(" ")
    if not (_match(a[0], b[0]) and _match(a[-1], b[-1])):
        return False
    fewer, more = sorted((a[1:-1], b[1:-1]), key=len)
    # Whole words choose first, and take a whole word if there is one.
    more.sort(key=len, reverse=True)
    for fragment in sorted(fewer, key=len, reverse=True):
        partner = next((each for each in more if _match(fragment, each)), None)
        if partner is None:
            return False
        more.remove(partner)
    return True


def are_similar(fragments: Array, one: Ints, other: Ints) -> Bools:
    """`similar` for pairs of forms, asked once for each distinct pair."""
    pairs, place = np.unique(pack(one, other), return_inverse=True)
    answers = map(similar, *(fragments[forms] for forms in unpack(pairs)))
    return np.fromiter(answers, np.bool_, len(pairs))[place]


def similarity_table(fragments: Array, form: Ints) -> Bools:
    """`similar` for all pairs of these forms, as a square table."""
    forms, place = np.unique(form, return_inverse=True)
    pairs = np.repeat(forms, len(forms)), np.tile(forms, len(forms))
    return are_similar(fragments, *pairs).reshape(len(forms), -1)[np.ix_(place, place)]


def is_short(name: str) -> bool:
    """Whether a name is only an initial and a surname."""
    return name.count(" ") == 1 and name[1] == " "


def _match(one: str, other: str) -> bool:
    shorter = min(len(one), len(other))
    if shorter <= 1:
        return one[:1] == other[:1]
    return Levenshtein.distance(one, other) <= shorter // _LETTERS_PER_EDIT
