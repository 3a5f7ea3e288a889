"""Blocks: the sets of name forms that compatibility connects.

Two forms that pass `compare` are always in one block. Only forms that share a surname and
the start of a given name are put to that test, which keeps blocking nearly linear.
"""

from dataclasses import dataclass
from itertools import chain

import numpy as np
import polars as pl

from graph_and.arrays import Ints, components
from graph_and.names.comparing import (
    MOST_SYLLABLES,
    SHORTEST_CLIPPING,
    Agreement,
    compare,
    is_clipping,
    nicknames,
)
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.spelling import sound
from graph_and.names.table import FORM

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


def block_forms(forms: pl.DataFrame) -> Blocking:
    """Block distinct forms, given as rows of `parse_names` and known by their row numbers."""
    links = _compatible(forms, _pairs_to_test(_all_readings(forms)))
    block = components(len(forms), links["one"].to_numpy(), links["other"].to_numpy())
    return Blocking(block, links)


def _compatible(forms: pl.DataFrame, pairs: pl.DataFrame) -> pl.DataFrame:
    # J. and John agree alike under every simple surname, so that question is asked once.
    forms = forms.select(*FORM, simple=pl.col("family").str.contains("^[a-z]+$"))
    one, other = forms[pairs["one"]], forms[pairs["other"]]
    shared = one["simple"] & (one["family"] == other["family"])
    family = pl.when(shared).then(pl.lit("x")).otherwise("family").alias("family")
    questions = pl.concat(
        [
            side.with_columns(family).select(pl.col(FORM).name.suffix(f"_{index}"))
            for index, side in enumerate((one, other))
        ],
        how="horizontal",
    )
    distinct, parts = questions.unique(), len(FORM)
    answers = [
        compare(Name._make(row[:parts]), Name._make(row[parts:])) or (-1, -1, -1)
        for row in distinct.iter_rows()
    ]
    table = np.fromiter(chain.from_iterable(answers), np.int8).reshape(-1, 3)
    answered = distinct.hstack(pl.DataFrame(table, list(Agreement._fields), orient="row"))
    links = pairs.hstack(questions).join(answered.filter(table[:, 0] >= 0), on=questions.columns)
    return links.drop(questions.columns)


def _all_readings(forms: pl.DataFrame) -> pl.DataFrame:
    forms = forms.with_row_index("form")
    simple = forms.filter(_HAS_ONE_READING).select("form", "given", "surname")
    others = [
        (form, *reading)
        for form, *parts in forms.filter(~_HAS_ONE_READING).select("form", *FORM).iter_rows()
        for reading in readings(Name(*parts))
    ]
    return pl.concat([simple, pl.DataFrame(others, simple.schema, orient="row")])


def _pairs_to_test(read: pl.DataFrame) -> pl.DataFrame:
    """Pair the readings of a surname where one's given name offers a key that the other seeks."""
    read = read.filter(pl.len().over("surname") > 1).with_columns(
        words=pl.col("given").str.replace_all("-", " ").str.split(" ")
    )
    read = read.with_columns(first=pl.col("words").list.first())
    offered = [(first, key) for first in read["first"].unique() for key in _offered_keys(first)]
    offers = pl.DataFrame(offered, {"first": pl.String, "key": pl.String}, orient="row")
    offering = read.select("form", "surname", "first").join(offers, on="first")
    return (
        _with_sought_keys(read)
        .join(offering, on=["surname", "key"])
        .filter(pl.col("form") != pl.col("form_right"))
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
    return {first[:1], first, sound(first), *nicknames().get(first, ()), *clippings}


def _with_sought_keys(read: pl.DataFrame) -> pl.DataFrame:
    """A given name seeks its first word, and the sounds of its first words run together."""
    words = pl.col("words")
    joined = pl.concat(
        read.filter(words.list.get(count - 1, null_on_oob=True).str.len_bytes() > 1).select(
            "form", "surname", key=words.list.head(count).list.join("")
        )
        for count in range(1, MOST_SYLLABLES + 1)
    )
    spellings = joined["key"].unique()
    sounds = pl.Series([sound(spelling) for spelling in spellings], dtype=pl.String)
    by_sound = joined.with_columns(pl.col("key").replace(spellings, sounds))
    return pl.concat([read.select("form", "surname", key="first"), by_sound]).unique()
