"""`compare` for many pairs of forms at once.

Nearly all pairs that are put to the test have an equal first name or initial. Arrays settle those,
and the functions of `comparing` are called once for each distinct question that is left.
"""

from collections.abc import Callable

import numpy as np
import polars as pl

from graph_and.names.comparing import (
    First,
    Middle,
    are_told_apart,
    compare_given,
    compare_middle_names,
)
from graph_and.names.parsing import Name
from graph_and.names.reading_table import Readings
from graph_and.names.readings import surnames_clash
from graph_and.names.table import FORM
from graph_and.util.arrays import Bools, Ints, encode, greatest, spans
from graph_and.util.packing import pack, unpack

_NO_MATCH = -1
_LEVELS = len(Middle)


class _GivenNames:
    """Distinct given names, known by their numbers."""

    def __init__(self, given: pl.Series) -> None:
        self._given = given
        words = given.str.extract_all(r"[^\s-]+")
        first = words.list.first().fill_null("")
        self._first, self._firsts = encode(first)
        self._initial = encode(self._firsts.str.head(1))[0][self._first]
        self._length = first.str.len_chars().to_numpy()
        self._middle, self._middles = encode(words.list.slice(1).list.join(" "))
        self._has_middle = words.list.len().to_numpy() > 1
        self._starts_hyphenated = given.str.contains("^[^ ]*-").to_numpy()

    def compare(self, one: Ints, other: Ints) -> Ints:
        """`compare_given` for each pair, as one number that is greater for a closer match."""
        shortest = np.minimum(self._length[one], self._length[other])
        is_same = self._first[one] == self._first[other]
        by_initial = (shortest == 1) & (self._initial[one] == self._initial[other])
        first = np.where(
            by_initial, np.where(is_same, First.INITIALS, First.ABBREVIATED), First.SAME
        )
        middle = self._compare_middles(one, other)
        match = np.where(middle == _NO_MATCH, _NO_MATCH, first * _LEVELS + middle)
        left = np.flatnonzero(~(is_same | by_initial) | (shortest == 0))
        match[left] = _each_distinct(_given_match, self._given, one[left], other[left])
        return match

    def _compare_middles(self, one: Ints, other: Ints) -> Ints:
        middle = np.full(len(one), Middle.NEITHER.value)
        both = np.flatnonzero(self._has_middle[one] & self._has_middle[other])
        middles = self._middle[one[both]], self._middle[other[both]]
        middle[both] = _each_distinct(_middle_match, self._middles, *middles)
        for longer, shorter in (one, other), (other, one):
            lone = np.flatnonzero(self._has_middle[longer] & ~self._has_middle[shorter])
            middle[lone] = self._missing_middle(longer[lone], shorter[lone])
        return middle

    def _missing_middle(self, longer: Ints, shorter: Ints) -> Ints:
        letter = self._middles.str.head(1)[self._middle[longer]]
        tail = self._firsts.str.slice(2)[self._first[shorter]]
        has_letter = pl.select(pl.lit(tail).str.contains(pl.lit(letter), literal=True)).to_series()
        is_inside = (self._length[longer] == 1) & has_letter.to_numpy()
        missing = np.where(self._starts_hyphenated[longer], Middle.HALF_MISSING, Middle.MISSING)
        return np.where(is_inside, Middle.INSIDE_FIRST, missing)


def compatible_pairs(forms: pl.DataFrame, readings: Readings, pairs: pl.DataFrame) -> pl.DataFrame:
    """Those of the pairs, `one` and `other`, that pass `compare`, each with its `Agreement`."""
    one, other = pairs["one"].to_numpy(), pairs["other"].to_numpy()
    form, surname, own, printed = (
        readings.table[name].to_numpy() for name in ("form", "surname", "given", "printed")
    )
    count = np.bincount(form, minlength=len(forms))
    start = np.cumsum(count) - count
    pair, a = spans(start[one], count[one])
    within, b = spans(start[other[pair]], count[other[pair]])
    meet = surname[a[within]] == surname[b]
    pair, a, b = pair[within[meet]], a[within[meet]], b[meet]

    names = _GivenNames(readings.given_names)
    match = names.compare(own[a], own[b])
    is_plain = (a == start[one[pair]]) & (b == start[other[pair]])
    # A second reading is too loose to rest on another person's initial.
    loose = np.flatnonzero(~is_plain & (match != _NO_MATCH) & (match // _LEVELS != First.SAME))
    match[loose[names.compare(printed[a[loose]], printed[b[loose]]) == _NO_MATCH]] = _NO_MATCH
    plain = greatest(pair[is_plain], match[is_plain], len(one), _NO_MATCH)
    best = np.where(plain == _NO_MATCH, greatest(pair, match, len(one), _NO_MATCH), plain)

    is_match = best != _NO_MATCH
    is_marked = (pl.col("suffix") != "") | (pl.col("characters") != "")
    is_match &= ~_holds(are_told_apart, forms, is_marked, pairs, is_match)
    is_compound = pl.col("family").str.contains(r"[\s-]")
    is_match &= ~_holds(surnames_clash, forms, is_compound, pairs, is_match & (plain == _NO_MATCH))
    agreement = {"plain": plain != _NO_MATCH, "first": best // _LEVELS, "middle": best % _LEVELS}
    return pairs.hstack(pl.DataFrame(agreement).cast(pl.Int8)).filter(is_match)


def _holds(
    test: Callable[[Name, Name], bool],
    forms: pl.DataFrame,
    can_hold: pl.Expr,
    pairs: pl.DataFrame,
    asked: Bools,
) -> Bools:
    """The test of the pairs that are asked about. It is false unless both forms `can_hold`."""
    able = forms.select(can_hold).to_series().to_numpy()
    holds: Bools = asked & able[pairs["one"].to_numpy()] & able[pairs["other"].to_numpy()]
    sides = (map(Name._make, forms.select(FORM)[side].iter_rows()) for side in pairs.filter(holds))
    holds[holds] = list(map(test, *sides))
    return holds


def _each_distinct(
    match: Callable[[str, str], int], texts: pl.Series, one: Ints, other: Ints
) -> Ints:
    keys, place = np.unique(pack(one, other), return_inverse=True)
    sides = (texts[side].to_list() for side in unpack(keys))
    return np.fromiter(map(match, *sides), np.int64, len(keys))[place]


def _given_match(one: str, other: str) -> int:
    match = compare_given(one, other)
    return _NO_MATCH if match is None else match[0] * _LEVELS + match[1]


def _middle_match(one: str, other: str) -> int:
    match = compare_middle_names(tuple(one.split()), tuple(other.split()))
    return _NO_MATCH if match is None else match
