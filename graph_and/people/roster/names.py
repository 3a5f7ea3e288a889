"""How well a printed name fits a member."""

from functools import lru_cache
from typing import NamedTuple

import polars as pl

from graph_and.names import compare, parse_name
from graph_and.names.blocking import turned_round
from graph_and.names.comparing import First, Middle

# Roughly how likely each kind of agreement is to mean the member, beside their very name.
_BY_FIRST = {
    First.SAME: 0.5,
    First.RESPELLED: 0.2,
    First.FAMILIAR: 0.1,
    First.ABBREVIATED: 0.1,
    First.INITIALS: 0.1,
}
_BY_MIDDLE = {Middle.HALF_MISSING: 0.01, Middle.MISSING: 0.25, Middle.INSIDE_FIRST: 0.5}
_SECOND_READING = 0.5
_TURNED_ROUND = 0.25
# The surname of `Tran Van An` or `Su Su Ei` is its first word or its last.
_DIVISIONS = [(r"^(\S+) (.+)$", "$1, $2"), (r"^(.+) (\S+)$", "$2, $1")]
IS_STRANGER = (pl.col("is_relative") & (pl.col("fit") == 0)).any() & ~pl.col("is_close").any()
"""Of a person's rows from `with_fit`. J. Smith is not John if she is Jane on her other papers."""

parsed = lru_cache(maxsize=1 << 15)(parse_name)


def sought_names(members: pl.DataFrame) -> pl.DataFrame:
    """Each `member_id` with each `sought` name, and its `trust`.

    A staff list may put the surname first without a comma, so its names are turned round too.
    Where a longer name divides is a guess, which counts only if a paper prints it just so.
    """
    own = members.select(member_id="id", sought=pl.concat_list("name", "other_names")).explode(
        "sought"
    )
    plain = own.filter(pl.col("sought").str.contains("^[^ ,]{2,} [^ ,]{2,}$"))
    turned = plain.with_columns(sought=turned_round(plain["sought"]).gather_every(2, offset=1))
    long = own.filter(pl.col("sought").str.contains("^[^ ,]{2,}( [^ ,]{2,}){2,}$"))
    divided = pl.concat(
        long.with_columns(pl.col("sought").str.replace(*change)) for change in _DIVISIONS
    )
    return pl.concat(
        [
            own.with_columns(trust=1.0, is_guess=False),
            turned.with_columns(trust=_TURNED_ROUND, is_guess=False),
            divided.with_columns(trust=_TURNED_ROUND, is_guess=True),
        ]
    )


def with_fit(rows: pl.DataFrame, sought: pl.DataFrame) -> pl.DataFrame:
    """Add how each row's `name` compares with the names of its `member_id`, as in `_Fit`."""
    pairs = rows.select("member_id", "name").unique().join(sought, on="member_id")
    fits = [_fit(*two) for two in pairs.select("sought", "name").iter_rows()]
    best = (
        pairs.hstack(pl.DataFrame(fits, _Fit.__annotations__, orient="row"))
        .filter(~pl.col("is_guess") | (pl.col("fit") == 1))
        .group_by("member_id", "name")
        .agg((pl.col("fit") * pl.col("trust")).max(), pl.col("is_close", "is_relative").any())
    )
    return rows.join(best, on=["member_id", "name"])


class _Fit(NamedTuple):
    fit: float
    """From 0 for a name that cannot be the member's to 1 for their very own."""
    is_close: bool = False
    """The first names agree in more than an initial, unless the member's has no more."""
    is_relative: bool = False
    """The surname is the member's, and the given name is not."""


def _fit(sought: str, printed: str) -> _Fit:
    one, other = parsed(sought), parsed(printed)
    if one == other:
        return _Fit(1.0, is_close=True)
    if (agreement := compare(one, other)) is None:
        return _Fit(0.0, is_relative=one.family == other.family)
    fit = _BY_FIRST[agreement.first] * _BY_MIDDLE.get(agreement.middle, 1)
    return _Fit(fit if agreement.plain else fit * _SECOND_READING, agreement.first == First.SAME)
