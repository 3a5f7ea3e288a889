"""What a correction notes of the people whom it changes, so that it can be taken back."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from graph_and.library.steps.drafts import DraftCorrection
from graph_and.library.steps.scope import Scope
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people import Update
from graph_and.people.kinds import PAIRS, PLACEMENTS
from graph_and.store import Store
from graph_and.store.schemas import authorship_schema

_ROWS = pl.Schema(
    {**authorship_schema("person_id", "confidence", "method"), "given_to": pl.String()}
)


@dataclass(frozen=True)
class Snapshot:
    rows: pl.DataFrame
    """Authorships as they were decided before, and whom they were `given_to`."""
    retired: set[str]
    """The ids that the step retired."""
    others: set[str]
    """The earlier corrections of the same people."""


def take_snapshots(
    drafts: Sequence[DraftCorrection], scope: Scope, update: Update, stored: pl.DataFrame
) -> list[str]:
    """For each draft, as JSON: its people whole if it is a pair, and otherwise what changes."""
    after = update.assignments.select(*AUTHORSHIP_KEY, given_to="person_id")
    whole = scope.assignments.join(after, on=AUTHORSHIP_KEY).select(_ROWS.names())
    whole = whole.sort(AUTHORSHIP_KEY)
    changed = whole.join(update.changed_assignments, on=AUTHORSHIP_KEY, how="semi")
    living, snapshots = set(after["given_to"]), []
    for draft in drafts:
        people = draft.people()
        rows = (whole if draft.kind in PAIRS else changed).filter(
            pl.col("person_id").is_in(people.implode())
        )
        noted = {
            "rows": rows.rows(),
            "retired": sorted(set(people) - living),
            "others": sorted(corrections_on(rows, stored)),
        }
        snapshots.append(json.dumps(noted, ensure_ascii=False))
    return snapshots


def read_snapshot(store: Store, ids: pl.Series) -> Snapshot | None:
    """Those of one step's corrections together, or None if they are from before format 5."""
    texts = store.read_snapshots(ids)
    if texts.has_nulls():
        return None
    noted = [json.loads(text) for text in texts]
    rows = pl.DataFrame([row for each in noted for row in each["rows"]], _ROWS, orient="row")
    retired, others = ({id for each in noted for id in each[key]} for key in ("retired", "others"))
    return Snapshot(rows.unique(AUTHORSHIP_KEY), retired, others)


def corrections_on(authorships: pl.DataFrame, corrections: pl.DataFrame) -> set[str]:
    """The ids of those that have a say in who holds these authorships."""
    binding = corrections.filter(pl.col("kind").is_in([*PAIRS, *PLACEMENTS]))
    return set(binding.join(authorships, on=AUTHORSHIP_KEY, how="semi")["id"])
