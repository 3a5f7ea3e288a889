"""Why authorships are, or may be, one person's: only what a reader can check in the papers."""

from collections.abc import Mapping

import polars as pl

from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.model.results.people import Reason
from graph_and.people.clues import clues, with_rank
from graph_and.people.comparing import compare_sides
from graph_and.people.profiles import Facts
from graph_and.people.reasons_against import reasons_against
from graph_and.people.reasons_for import reasons_for
from graph_and.people.standing import IS_NAMED, standing
from graph_and.people.wording import AGAINST, FOR

_WEIGHED = {
    "name": "How well the names agree, and how rare they are",
    "coauthors": "Coauthors, and their circles",
    "address": "Addresses and e-mail",
    "topics": "Topics",
    "venue": "Venues",
    "references": "References and grants",
    "years": "Years",
    "identifier": "The source's ids",
    "overall": "All else: their closest papers, their sizes and their namesakes",
}
_WORTH_SAYING = 0.1
_TIES = {
    "orcid": "the ORCID",
    "email": "the e-mail address",
    "identifier": "the id",
    "coauthors": "the coauthor",
    "grant": "the grant",
    "address": "the address",
    "references": "a reference to",
    "institution": "the institution",
    "venue": "the venue",
    "topics": "the word",
}
_TIES_SHOWN = 2
_ALONE = "The person's only paper."
_LOOSE = "Shares no coauthor, address, venue or topic word with their other papers."


def reasons(facts: Facts, pairs: list[tuple[str, str]]) -> list[tuple[Reason, ...]]:
    """For each pair of people, what speaks for and then what against, each the strongest first."""
    return [(*reasons_for(each), *reasons_against(each)) for each in compare_sides(facts, pairs)]


def weights_as_reasons(log_odds: Mapping[str, float]) -> tuple[Reason, ...]:
    """The weightiest first. A weight belongs to a whole kind of evidence, and to no one fact."""
    weights = {kind: round(weight, 2) for kind, weight in sorted(log_odds.items())}
    return tuple(
        Reason(kind=kind, text=_WEIGHED[kind], weight=weight, speaks=FOR if weight > 0 else AGAINST)
        for kind, weight in sorted(weights.items(), key=lambda each: -abs(each[1]))
        if abs(weight) >= _WORTH_SAYING
    )


def reasons_by_authorship(facts: Facts, corrections: pl.DataFrame) -> dict[str, str]:
    """For each `PAPER_ID:POSITION`, in a line, what ties it to its person's other papers."""
    binding = standing(corrections).filter(IS_NAMED)
    named = binding.select(*AUTHORSHIP_KEY, "id").unique().sort("id").group_by(AUTHORSHIP_KEY)
    rows = facts.rows.join(_ties(facts), on=AUTHORSHIP_KEY, how="left").join(
        named.agg(corrections=pl.col("id").str.join(", ")), on=AUTHORSHIP_KEY, how="left"
    )
    alone = pl.when(pl.len().over("person_id") == 1).then(pl.lit(_ALONE)).otherwise(pl.lit(_LOOSE))
    parts = "Bound by correction " + pl.col("corrections") + ".", pl.coalesce("ties", alone)
    text = pl.concat_str(parts, separator=" ", ignore_nulls=True)
    return dict(rows.select(AUTHORSHIP, text=text).iter_rows())


def _ties(facts: Facts) -> pl.DataFrame:
    """Each authorship's strongest clues of different kinds, with another paper that has each."""
    clue = "person_id", "kind", "key"
    found = clues(facts).filter(pl.col("kind").is_in(list(_TIES)))
    found = found.sort("paper_id", "item").unique(
        [*clue, "paper_id"], keep="first", maintain_order=True
    )
    # Each paper points to the next that has the clue, and the last to the first.
    following = pl.col("paper_id", "item").shift(-1).fill_null(pl.col("paper_id", "item").first())
    shared = found.with_columns(
        following.over(clue).name.prefix("other_"), others=pl.len().over(clue) - 1
    ).filter(pl.col("others") > 0)
    best = (
        with_rank(shared)
        .sort("rank", "others", "item", "key", descending=[False, True, False, False])
        .unique([*AUTHORSHIP_KEY, "kind"], keep="first", maintain_order=True)
    )
    is_same = pl.col("item").str.to_lowercase() == pl.col("other_item").str.to_lowercase()
    further = pl.col("others") - 1
    text = pl.concat_str(
        pl.format(
            "Shares {} “{}” with {}", pl.col("kind").replace(_TIES), "item", "other_paper_id"
        ),
        pl.when(~is_same).then(pl.format(" (as “{}”)", "other_item")),
        pl.when(further > 0).then(pl.format(" and {} more", further)),
        pl.lit("."),
        ignore_nulls=True,
    )
    ties = best.with_columns(ties=text).group_by(AUTHORSHIP_KEY)
    return ties.agg(pl.col("ties").head(_TIES_SHOWN).str.join(" "))
