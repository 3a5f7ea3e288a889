"""How sure a library is that an authorship is its person's."""

import polars as pl

from graph_and.library.steps.lookup import PERSON_ID
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import DOUBTFUL_BELOW
from graph_and.people.kinds import CONFIRM, REJECT, SAME
from graph_and.people.standing import AS_TYPED, standing
from graph_and.store import Store

CONFIRMED, MATCHED, DOUBTFUL, REJECTED = "confirmed", "matched", "doubtful", "rejected"


def with_statuses(assignments: pl.DataFrame, corrections: pl.DataFrame) -> pl.DataFrame:
    """Add `status`. A `same` confirms an authorship that it names, but not a whole person's."""
    kind, side = pl.col("kind"), pl.col("side")
    names_a_person = AS_TYPED.str.contains(f"^{PERSON_ID.pattern}$")
    confirms = ((kind == CONFIRM) & (side == 0)) | ((kind == SAME) & ~names_a_person)
    confirmed = standing(corrections).filter(confirms).select(AUTHORSHIP_KEY).unique()
    confirmed = confirmed.with_columns(status=pl.lit(CONFIRMED))
    is_doubtful = pl.col("confidence") < DOUBTFUL_BELOW
    by_confidence = pl.when(is_doubtful).then(pl.lit(DOUBTFUL)).otherwise(pl.lit(MATCHED))
    marked = assignments.join(confirmed, on=AUTHORSHIP_KEY, how="left", maintain_order="left")
    return marked.with_columns(pl.col("status").fill_null(by_confidence))


def rejected(store: Store, corrections: pl.DataFrame) -> pl.DataFrame:
    """Each authorship that was rejected or moved, with the `person_id` whose it is not.

    `id` is the correction's.
    """
    rules = standing(corrections).filter(kind=REJECT)
    left = rules.filter(side=1)
    people = (
        left.join(store.read_decisions(left["paper_id"]), on=AUTHORSHIP_KEY)
        .group_by("id")
        .agg(pl.col("person_id").mode().min())
    )
    found = rules.filter(side=0).join(people, on="id").select(*AUTHORSHIP_KEY, "person_id", "id")
    return found.sort("id").unique([*AUTHORSHIP_KEY, "person_id"], keep="first")
