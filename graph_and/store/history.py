"""What happened to people: the log of changes, and where retired ids lead."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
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
        changes = _changes(flows, retired, existing).with_row_index("row", self._recorded)
        self._follow_papers(changes)
        self._retire(retired)
        self._recorded += len(changes)
        revision = pl.lit(self._revision, pl.Int64)
        logged = changes.with_columns(id=pl.format("{}.{}", revision, "row"), revision=revision)
        self._engine.write("add_changes", logged)

    def _follow_papers(self, changes: pl.DataFrame) -> None:
        """Revive the retired ids that are given out again, and lead the others to their papers."""
        parts = changes.filter(pl.col("kind").is_in(["split", "moved", "merged"]))
        revived = self._engine.read("successors", SUCCESSORS, keys(parts["other_id"], "id"))
        self._engine.write("remove_retired_ids", revived)
        parts = parts.filter(pl.col("kind") != "merged")
        taken = parts.select("papers", taker="other_id").explode("papers")
        followers = (
            merged_into(self._engine, parts["person_id"])
            .explode("papers")
            .join(taken, on="papers")
            .filter(2 * pl.len().over("person_id", "taker") > pl.col("authorships"))
            .select(id="person_id", person_id="taker")
            .unique()
        )
        self._engine.write("remove_merged_into", followers)
        self._engine.write("add_merged_into", followers)

    def _retire(self, retired: pl.DataFrame) -> None:
        """Store retired ids, and point older ones at the same successors, so no chain forms."""
        earlier = self._engine.read("predecessors", SUCCESSORS, keys(retired["id"], "person_id"))
        passed_on = earlier.join(retired, left_on="person_id", right_on="id").select(
            "id", person_id="person_id_right"
        )
        self._engine.write("add_retired_ids", retired)
        self._engine.write("add_merged_into", pl.concat([retired, passed_on]).drop_nulls())


def changes_of_people(engine: Engine, ids: pl.Series) -> pl.DataFrame:
    return _with_lists(engine.read("changes_of_people", CHANGES, keys(ids, "person_id")))


def merged_into(engine: Engine, people: pl.Series) -> pl.DataFrame:
    retired = engine.read("predecessors", SUCCESSORS, keys(people, "person_id")).drop_nulls()
    merges = changes_of_people(engine, retired["id"]).filter(kind="merged")
    latest = merges.sort("revision").unique("person_id", keep="last")
    successor = pl.col("person_id").replace(retired["id"], retired["person_id"])
    return latest.with_columns(other_id=successor)


def read_changes(engine: Engine, after: int) -> pl.DataFrame:
    changes = _with_lists(engine.read("changes_after", CHANGES, pl.DataFrame({"number": [after]})))
    if after >= FIRST_REVISION:
        return changes
    issued = pl.concat([engine.read("people", PEOPLE)["id"], engine.read("retired_ids", ID)["id"]])
    first = issued.filter(~issued.is_in(_born_in(changes).implode())).to_frame("person_id")
    first = first.with_columns(revision=pl.lit(FIRST_REVISION, pl.Int64), kind=pl.lit("added"))
    return _with_lists(pl.concat([changes, first], how="diagonal"))


def _born_in(changes: pl.DataFrame) -> pl.Series:
    """The ids that these changes made. One that was merged before its split only came back."""
    kind = pl.col("kind")
    events = pl.concat(
        [
            changes.select("revision", id="person_id", is_birth=kind == "added"),
            changes.select("revision", id="other_id", is_birth=kind == "split"),
        ]
    )
    earliest = events.sort("revision", ~pl.col("is_birth")).unique("id", keep="first")
    return earliest.filter("is_birth")["id"]


def _with_lists(changes: pl.DataFrame) -> pl.DataFrame:
    return changes.with_columns(pl.col("papers").fill_null([]))


def _flows(moves: pl.DataFrame) -> pl.DataFrame:
    """Which authorships pass between each two people, the largest flow first."""
    return (
        moves.sort(AUTHORSHIP_KEY)
        .group_by("holder", "person_id", maintain_order=True)
        .agg(authorships=pl.len().cast(pl.Int64), papers=AUTHORSHIP)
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
        "papers",
        kind=kind,
        person_id=pl.coalesce(holder, taker),
        other_id=pl.when(holder.is_not_null()).then(taker),
    )
