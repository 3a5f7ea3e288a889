"""The evidence about two sides, `one` and `other`, in plain words."""

from collections.abc import Mapping

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Reason
from graph_and.people.profiles import Facts
from graph_and.util.counting import year_span

_NOUNS = {
    "coauthors": "coauthors",
    "address": "addresses",
    "topics": "topic words",
    "venue": "venues",
    "references": "references",
}
_ALONE = "Not close enough to any namesake's papers."
_LOOSE = "Shares nothing outright: it joined by name and overall likeness."
_SHOWN = 5
_WORTH_SAYING = 0.2


def reasons(facts: Facts, weights: Mapping[str, float], on_ids: str = "") -> tuple[Reason, ...]:
    """What the sides share, and whatever else has weight, the weightiest first.

    `on_ids` describes the ids that were weighed.
    """
    texts = shared_texts(facts.shared_by([("one", "other")])[0])
    others = _others(facts) | {"identifier": on_ids}
    texts |= {
        kind: others.get(kind) or _unshared(kind, weight, facts)
        for kind, weight in sorted(weights.items())
        if kind not in texts and abs(weight) >= _WORTH_SAYING
    }
    found = (
        Reason(kind=kind, text=text, weight=round(weights[kind], 2) if weights else None)
        for kind, text in texts.items()
    )
    return tuple(sorted(found, key=lambda reason: -abs(reason.weight or 0)))


def shared_texts(shared: Mapping[str, list[str]]) -> dict[str, str]:
    """By kind, a line on what two sides share."""
    return {kind: _shared(_NOUNS[kind], shared[kind]) for kind in _NOUNS if kind in shared}


def reasons_by_authorship(facts: Facts, corrections: pl.DataFrame) -> dict[str, str]:
    """For each `PAPER_ID:POSITION`, in a line, what ties it to its person's other papers."""
    uses = pl.col("paper_id").n_unique().over("person_id", "kind", "key")
    shared = facts.items.with_columns(uses=uses).filter(pl.col("uses") > 1)
    rank = pl.col("kind").replace_strict({kind: rank for rank, kind in enumerate(_NOUNS)})
    by_kind = (
        shared.sort(rank, "uses", "item", descending=[False, True, False])
        .group_by(*AUTHORSHIP_KEY, "kind", maintain_order=True)
        .agg(pl.col("item").unique(maintain_order=True).head(3).str.join("; "))
        .with_columns(item=pl.col("kind").replace(_NOUNS) + " (" + pl.col("item") + ")")
    )
    ties = by_kind.group_by(AUTHORSHIP_KEY).agg(ties=pl.col("item").head(3).str.join(", "))
    named = (
        corrections.sort("id").group_by(AUTHORSHIP_KEY).agg(corrections=pl.col("id").str.join(", "))
    )
    rows = facts.rows.join(ties, on=AUTHORSHIP_KEY, how="left").join(
        named, on=AUTHORSHIP_KEY, how="left"
    )
    has_orcid = pl.col("orcid").is_not_null() & (pl.len().over("person_id", "orcid") > 1)
    alone = pl.when(pl.len().over("person_id") == 1).then(pl.lit(_ALONE)).otherwise(pl.lit(_LOOSE))
    parts = (
        "Bound by correction " + pl.col("corrections") + ".",
        pl.when(has_orcid).then(pl.lit("Has the person's ORCID.")),
        pl.coalesce("Shares " + pl.col("ties") + " with their other papers.", alone),
    )
    text = pl.concat_str(parts, separator=" ", ignore_nulls=True)
    return dict(
        rows.select(pl.format("{}:{}", *AUTHORSHIP_KEY).alias("key"), text.alias("text")).rows()
    )


def _shared(noun: str, items: list[str]) -> str:
    more = f"; and {len(items) - _SHOWN} more" if len(items) > _SHOWN else ""
    return f"Shared {noun}: {'; '.join(items[:_SHOWN])}{more}"


def _unshared(kind: str, weight: float, facts: Facts) -> str:
    if facts.items.filter(kind=kind)["person_id"].n_unique() < 2:
        return f"No {_NOUNS[kind]} to compare"
    return f"No shared {_NOUNS[kind]}" + (", but related ones" if weight > 0 else "")


def _others(facts: Facts) -> dict[str, str]:
    one, other = (facts.rows.filter(person_id=side) for side in ("one", "other"))
    names = " and ".join(dict.fromkeys(side["name"].mode().sort()[0] for side in (one, other)))
    return {
        "name": f"How well the names agree, and how rare they are: {names}",
        "years": f"Years: {_years(one)} and {_years(other)}",
        "overall": "Their closest two papers, their sizes, and how they compare with namesakes",
    }


def _years(side: pl.DataFrame) -> str:
    years = side["year"].drop_nulls().sort()
    return year_span(years[0], years[-1]) if len(years) else "unknown"
