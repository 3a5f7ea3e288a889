"""What happened to people: the log of changes, and where retired ids lead."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store.engine import ID, Engine, keys, read_number
from graph_and.store.schemas import CHANGES, PEOPLE

SUCCESSORS = pl.Schema({"id": pl.String(), "person_id": pl.String()})
FIRST_REVISION = 1
"""It only adds everyone, so it is not logged: `read_changes` derives it."""


class History:
    """Records one write as one revision, inside the write's own transactions."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._revision = self._recorded = 0

    def take_revision(self) -> int:
        """This write's revision number. The first call raises the library's counter."""
        self._revision = self._revision or read_number(self._engine, "next_revision")
        return self._revision

    def record(self, moves: pl.DataFrame, *, existing: pl.Series, gone: pl.Series) -> None:
        """Log authorships that pass from a `holder` to a `person_id`, either of which may be null.

        Call it while the people who will be `gone` and their successors are all still stored.
        """
        moves = moves.filter(pl.col("holder").ne_missing(pl.col("person_id")))
        if moves.is_empty() or self.take_revision() == FIRST_REVISION:
            return
        flows = _flows(moves)
        retired = _retirements(flows, gone)
        self._retire(retired)
        changes = _changes(flows, retired, existing).with_row_index("row", self._recorded)
        self._recorded += len(changes)
        revision = pl.lit(self._revision, pl.Int64)
        logged = changes.with_columns(id=pl.format("{}.{}", revision, "row"), revision=revision)
        self._engine.write("add_changes", logged)

    def _retire(self, retired: pl.DataFrame) -> None:
        """Store retired ids, and point older ones at the same successors, so no chain forms."""
        earlier = self._engine.read("predecessors", SUCCESSORS, keys(retired["id"], "person_id"))
        passed_on = earlier.join(retired, left_on="person_id", right_on="id").select(
            "id", person_id="person_id_right"
        )
        self._engine.write("add_retired_ids", retired)
        self._engine.write("add_merged_into", pl.concat([retired, passed_on]).drop_nulls())


def read_changes(engine: Engine, after: int) -> pl.DataFrame:
    changes = engine.read("changes_after", CHANGES, pl.DataFrame({"number": [after]}))
    if after >= FIRST_REVISION:
        return changes
    issued = pl.concat([engine.read("people", PEOPLE)["id"], engine.read("retired_ids", ID)["id"]])
    born = pl.when(pl.col("kind") == "added").then("person_id").when(pl.col("kind") == "split")
    later = changes.select(born.then("other_id")).to_series()
    first = issued.filter(~issued.is_in(later.implode())).to_frame("person_id")
    first = first.with_columns(revision=pl.lit(FIRST_REVISION, pl.Int64), kind=pl.lit("added"))
    return pl.concat([changes, first], how="diagonal")


def _flows(moves: pl.DataFrame) -> pl.DataFrame:
    """How many authorships pass between each two people, the largest flow first."""
    return (
        moves.sort(AUTHORSHIP_KEY)
        .group_by("holder", "person_id", maintain_order=True)
        .agg(authorships=pl.len().cast(pl.Int64))
        .sort("authorships", descending=True, maintain_order=True)
    )


def _retirements(flows: pl.DataFrame, gone: pl.Series) -> pl.DataFrame:
    takers = flows.drop_nulls().unique("holder", keep="first").select("person_id", id="holder")
    return gone.to_frame("id").join(takers, on="id", how="left")


def _changes(flows: pl.DataFrame, retired: pl.DataFrame, existing: pl.Series) -> pl.DataFrame:
    holder, taker = pl.col("holder"), pl.col("person_id")
    is_new = ~taker.is_in(existing.implode())
    is_gone = holder.is_in(retired["id"].implode())
    is_successor = pl.struct(id=holder, person_id=taker).is_in(retired.to_struct().implode())
    kind = (
        pl.when(taker.is_null())
        .then(pl.when(is_gone).then(pl.lit("removed")).otherwise(pl.lit("shrank")))
        .when(holder.is_null())
        .then(pl.when(is_new).then(pl.lit("added")).otherwise(pl.lit("grew")))
        .when(is_successor)
        .then(pl.lit("merged"))
        .otherwise(pl.when(is_new).then(pl.lit("split")).otherwise(pl.lit("moved")))
    )
    return flows.select(
        "authorships",
        kind=kind,
        person_id=pl.coalesce(holder, taker),
        other_id=pl.when(holder.is_not_null()).then(taker),
    )
