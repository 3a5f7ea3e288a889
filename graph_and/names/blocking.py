"""Blocks: the sets of name forms that compatibility connects.

Two forms that pass `compare` are always in one block. Only forms that share a surname and
the start of a given name are put to that test, which keeps blocking nearly linear.
"""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
import polars as pl

from graph_and.arrays import Ints, components
from graph_and.names.comparing import (
    SHORTEST_CLIPPING,
    Agreement,
    compare,
    given_words,
    is_clipping,
    nicknames,
)
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.spelling import sound
from graph_and.names.table import FORM

_LINKS = {"one": pl.Int32, "other": pl.Int32, **dict.fromkeys(Agreement._fields, pl.Int8)}


@dataclass(frozen=True)
class Blocking:
    block: Ints
    """For each form, its block."""
    links: pl.DataFrame
    """Each compatible pair of different forms, `one` < `other`, with its `Agreement`."""


def block_forms(forms: pl.DataFrame) -> Blocking:
    """Block distinct forms, given as rows of `parse_names` and known by their row numbers."""
    pairs = _pairs_to_test(_all_readings(forms))
    involved = pl.concat([pairs["one"], pairs["other"]]).unique()
    names = dict(zip(involved, map(Name._make, forms[involved].select(FORM).rows()), strict=True))
    rows = [
        (one, other, *map(int, agreement))
        for one, other in pairs.iter_rows()
        if (agreement := compare(names[one], names[other]))
    ]
    links = pl.DataFrame(np.array(rows, np.int32).reshape(-1, len(_LINKS)), _LINKS, orient="row")
    block = components(len(forms), links["one"].to_numpy(), links["other"].to_numpy())
    return Blocking(block, links)


def _all_readings(forms: pl.DataFrame) -> pl.DataFrame:
    forms = forms.with_row_index("form")
    has_one_reading = (
        pl.col("family").str.contains("^[a-z]+$")
        & (pl.col("alias") == "")
        & ~pl.col("given").str.contains(" [a-z-]{3}")
    )
    simple = forms.filter(has_one_reading).select("form", "given", "surname")
    others = [
        (form, *reading)
        for form, *parts in forms.filter(~has_one_reading).select("form", *FORM).iter_rows()
        for reading in readings(Name(*parts))
    ]
    return pl.concat([simple, pl.DataFrame(others, simple.schema, orient="row")])


def _pairs_to_test(read: pl.DataFrame) -> pl.DataFrame:
    """Pair the readings of a surname where one's first name offers a key that the other seeks."""
    read = read.filter(pl.len().over("surname") > 1)
    keys = pl.DataFrame(
        [(given, *_keys(given)) for given in read["given"].unique()],
        {"given": pl.String, "seeks": pl.List(pl.String), "offers": pl.List(pl.String)},
        orient="row",
    )
    seeking, offering = (
        read.join(keys.select("given", key=side).explode("key"), on="given").drop("given")
        for side in ("seeks", "offers")
    )
    return (
        seeking.join(offering, on=["surname", "key"])
        .filter(pl.col("form") != pl.col("form_right"))
        .select(
            one=pl.min_horizontal("form", "form_right"),
            other=pl.max_horizontal("form", "form_right"),
        )
        .unique()
        .sort("one", "other")
    )


def _keys(given: str) -> tuple[list[str], list[str]]:
    """The keys that a given name seeks and offers: one for each way that first names agree."""
    first, *rest = given_words(given) or [""]
    if len(first) < 2:
        return [first], [first]
    starts = [first[:end] for end in range(SHORTEST_CLIPPING, len(first) + 1)]
    seeks = {first, *map(sound, accumulate(rest, initial=first))}
    if rest and len(rest[0]) == 1:
        seeks.add(f"{first}{rest[0]}…")
    offers = {first[0], sound(first), *nicknames().get(first, ())}
    offers.update(start for start in starts if is_clipping(start, first))
    offers.update(f"{start}…" for start in starts)
    return list(seeks), list(offers)
