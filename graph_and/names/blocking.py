"""Blocks: the sets of name forms that compatibility connects.

Two forms that pass `compare` are always in one block. Only forms that share a surname and
the start of a given name are put to that test, which keeps blocking nearly linear.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
import polars as pl

from graph_and.names.comparing import (
    MOST_SYLLABLES,
    SHORTEST_CLIPPING,
    Agreement,
    compare,
    compare_given,
    formal_initials,
    is_clipping,
    nicknames,
)
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.spelling import sound
from graph_and.names.table import FORM, parse_names
from graph_and.util.arrays import Ints, components

_HAS_ONE_READING = (
    pl.col("family").str.contains("^[a-z]+$")
    & (pl.col("alias") == "")
    & ~pl.col("given").str.contains("^[a-z] [a-z-]{3}| [a-z]+-")
)


@dataclass(frozen=True)
class Blocking:
    block: Ints
    """For each form, its block."""
    links: pl.DataFrame
    """Each compatible pair of different forms, `one` < `other`, with its `Agreement`."""


def block_forms(forms: pl.DataFrame, among: pl.Series | None = None) -> Blocking:
    """Block distinct forms, given as rows of `parse_names` and known by their row numbers.

    Only those `among` some are compared, if that is given.
    """
    read = _all_readings(forms)
    if among is not None:
        read = read.filter(pl.col("form").is_in(among.implode()))
    links = _compatible(forms, _pairs_to_test(read))
    block = components(len(forms), links["one"].to_numpy(), links["other"].to_numpy())
    return Blocking(block, links)


def compatible_names(sought: pl.Series, known: pl.Series) -> pl.Series:
    """Those of the `known` printed names that can belong to the same person as a `sought` one."""
    names = parse_names(pl.concat([sought, known])).filter(~pl.col("organisation"))
    focus = names["name"].is_in(sought.implode()).arg_true()
    links = _compatible(names, _pairs_to_test(_all_readings(names), focus))
    found = pl.concat([names["name"][links["one"]], names["name"][links["other"]], sought])
    return known.filter(known.is_in(found.implode()))


def surnames_to_search(printed: pl.Series) -> pl.Series:
    """The `surname` keys under which names compatible with these are filed."""
    return _all_readings(parse_names(printed))["surname"].unique()


def turned_round(printed: pl.Series) -> pl.Series:
    """Each name of two words with its given and family name swapped, in both printed orders."""
    words = printed.str.extract_groups(
        r"^(?<a>[^ ,]{2,})(?<comma>,?) (?<b>[^ ,]{2,})$"
    ).struct.unnest()
    a, b, has_comma = pl.col("a"), pl.col("b"), pl.col("comma") == ","
    given, family = pl.when(has_comma).then(b).otherwise(a), pl.when(has_comma).then(a).otherwise(b)
    both = pl.concat_list(family + " " + given, given + ", " + family)
    return words.select(name=both.explode().drop_nulls()).to_series()


def _compatible(forms: pl.DataFrame, pairs: pl.DataFrame) -> pl.DataFrame:
    simple = forms.select(
        _HAS_ONE_READING & (pl.col("suffix") + pl.col("characters") == "")
    ).to_series()
    both_simple = simple[pairs["one"]] & simple[pairs["other"]]
    return pl.concat(
        [
            _compare_simple(forms["given"], pairs.filter(both_simple)),
            _compare_fully(forms.select(FORM), pairs.filter(~both_simple)),
        ]
    )


def _compare_simple(given: pl.Series, pairs: pl.DataFrame) -> pl.DataFrame:
    """Compare each distinct pair of given names once, since the surname makes no difference."""
    pairs = pairs.with_columns(a=given[pairs["one"]], b=given[pairs["other"]])
    distinct = pairs.select("a", "b").unique().sort("a")
    matches = map(compare_given, distinct["a"].to_list(), distinct["b"].to_list())
    answers = _with_agreements(distinct, (match and (True, *match) for match in matches))
    return pairs.join(answers, on=["a", "b"]).drop("a", "b")


def _compare_fully(forms: pl.DataFrame, pairs: pl.DataFrame) -> pl.DataFrame:
    one, other = (map(Name._make, forms[pairs[side]].iter_rows()) for side in ("one", "other"))
    return _with_agreements(pairs, map(compare, one, other))


def _with_agreements(pairs: pl.DataFrame, answers: Iterable[Sequence[int] | None]) -> pl.DataFrame:
    flat = chain.from_iterable(answer or (-1, -1, -1) for answer in answers)
    table = np.fromiter(flat, np.int8).reshape(-1, len(Agreement._fields))
    columns = pl.DataFrame(table, list(Agreement._fields), orient="row")
    return pairs.hstack(columns).filter(table[:, 0] >= 0)


def _all_readings(forms: pl.DataFrame) -> pl.DataFrame:
    forms = forms.with_row_index("form")
    simple = forms.filter(_HAS_ONE_READING).select("form", "given", "surname")
    others = [
        (form, *reading)
        for form, *parts in forms.filter(~_HAS_ONE_READING).select("form", *FORM).iter_rows()
        for reading in readings(Name(*parts))
    ]
    return pl.concat([simple, pl.DataFrame(others, simple.schema, orient="row")])


def _pairs_to_test(read: pl.DataFrame, focus: pl.Series | None = None) -> pl.DataFrame:
    """Pair the readings of a surname where one's given name offers a key that the other seeks.

    With a `focus`, each pair has at least one of those forms.
    """
    read = read.filter(pl.len().over("surname") > 1).with_columns(
        words=pl.col("given").str.replace_all("-", " ").str.split(" ")
    )
    words = pl.col("words").list
    read = read.with_columns(
        first=words.first(), middle=pl.when(words.len() == 2).then(words.last().str.head(1))
    )
    offered = [(first, key) for first in read["first"].unique() for key in _offered_keys(first)]
    offers = pl.DataFrame(offered, {"first": pl.String, "key": pl.String}, orient="row")
    offering = read.select("form", "surname", "first", "middle").join(offers, on="first")
    seeking = _with_sought_keys(read)
    sides = [(seeking, offering)]
    if focus is not None:
        in_focus = pl.col("form").is_in(focus.implode())
        sides = [(seeking.filter(in_focus), offering), (seeking, offering.filter(in_focus))]
    return (
        pl.concat(seekers.join(offerers, on=["surname", "key"]) for seekers, offerers in sides)
        .filter(pl.col("form") != pl.col("form_right"))
        # Most pairs fall here: Jae-Won is not Jae-Ho, nor J. H.
        .filter((pl.col("middle") == pl.col("middle_right")).fill_null(True))
        .select(
            one=pl.min_horizontal("form", "form_right").cast(pl.Int32),
            other=pl.max_horizontal("form", "form_right").cast(pl.Int32),
        )
        .unique()
    )


def _offered_keys(first: str) -> set[str]:
    """A key for each way in which another first name can agree with this one."""
    starts = (first[:end] for end in range(SHORTEST_CLIPPING, len(first)))
    clippings = (start for start in starts if is_clipping(start, first))
    familiar = *nicknames().get(first, ()), *formal_initials().get(first, ())
    return {first[:1], first, sound(first), *familiar, *clippings}


def _with_sought_keys(read: pl.DataFrame) -> pl.DataFrame:
    """A given name seeks its first word, and the sounds of its first words run together."""
    words = pl.col("words").list
    joined = pl.concat(
        read.filter(words.get(count - 1, null_on_oob=True).str.len_bytes() > 1).select(
            "form",
            "surname",
            middle=pl.when(count == 1).then("middle"),
            key=words.head(count).list.join(""),
        )
        for count in range(1, MOST_SYLLABLES + 1)
    )
    spellings = joined["key"].unique()
    sounds = pl.Series([sound(spelling) for spelling in spellings], dtype=pl.String)
    by_sound = joined.with_columns(pl.col("key").replace(spellings, sounds))
    return pl.concat([read.select("form", "surname", "middle", key="first"), by_sound]).unique()
