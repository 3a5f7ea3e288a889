"""Moves authorships between people, keeping Person, AUTHORED and KNOWN_AS in step."""

from collections.abc import Callable

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store.batching import BATCH, BatchedRows, batch_numbers, first_batches
from graph_and.store.engine import Engine, WriteBatch, keys, read_number
from graph_and.store.history import FIRST_REVISION, History
from graph_and.store.schemas import PEOPLE, authorship_schema
from graph_and.util.progress import Progress

PRINTED_NAMES = authorship_schema("name")
_PERSON_IDS = authorship_schema("person_id")
DECISIONS = authorship_schema("person_id", "confidence", "method")
_NAME_FORM = ["person_id", "name"]
_NAME_FORMS = pl.Schema(dict.fromkeys(_NAME_FORM, pl.String))
_STAGE = "Writing people"


def write_people(
    engine: Engine,
    assignments: pl.DataFrame,
    people: pl.DataFrame,
    history: History,
    progress: Progress,
) -> None:
    """Write in transactions that each hold all that a person gains and loses."""
    progress(_STAGE, 0, len(assignments))
    given = assignments.drop_nulls("person_id")
    adds_first_people = len(given) and not read_number(engine, "count_people")
    if adds_first_people and history.take_revision() == FIRST_REVISION:
        _add_first_people(engine, given, people, progress)
        return
    holders = _current_people(engine, assignments).rename({"person_id": "holder"})
    moves = assignments.join(holders, on=AUTHORSHIP_KEY, how="left", maintain_order="left")
    changes = BatchedRows(_plan_batches(moves, _exchange_groups, engine.batch_size))
    for number, report in changes.with_progress(_STAGE, progress):
        with engine.transaction(len(changes[number])):
            _write_batch(engine, changes[number], people, history)
        report()
    only_renamed = people.join(assignments, left_on="id", right_on="person_id", how="anti")
    for renamed in only_renamed.iter_slices(engine.batch_size):
        engine.write("rename_people", renamed)


def _add_first_people(
    engine: Engine, given: pl.DataFrame, people: pl.DataFrame, progress: Progress
) -> None:
    """Write people into a library that has none, without reading it."""
    placed = _plan_batches(given, lambda rows: rows["person_id"], engine.batch_size)
    new = BatchedRows(
        people.join(first_batches(placed, "person_id"), left_on="id", right_on="person_id")
    )
    authored, forms = BatchedRows(placed), BatchedRows(first_batches(placed, *_NAME_FORM))
    engine.add(
        WriteBatch(
            [("add_people", new[n]), ("add_authored", authored[n]), ("add_known_as", forms[n])],
            report,
        )
        for n, report in authored.with_progress(_STAGE, progress)
    )


def read_decisions(engine: Engine, paper_ids: pl.Series) -> pl.DataFrame:
    decisions = engine.read("decisions_on_papers", DECISIONS, keys(paper_ids, "paper_id"))
    return decisions.drop_nulls("person_id")


def decisions_of_people(engine: Engine, ids: pl.Series) -> pl.DataFrame:
    return engine.read("decisions_of_people", DECISIONS, keys(ids, "person_id")).drop_nulls(
        "paper_id"
    )


def detach_people(
    engine: Engine, papers: pl.DataFrame, moves: pl.DataFrame, history: History
) -> Callable[[], None]:
    """Detach people from these papers. The returned function attaches those who stay on them.

    `moves` has the `new_position` and `new_name` of each authorship that its paper will keep.
    """
    lost = read_decisions(engine, papers["paper_id"]).join(moves, on=AUTHORSHIP_KEY, how="left")
    kept = lost.drop_nulls("new_position").with_columns(position="new_position", name="new_name")
    held = _authorships_of(engine, lost["person_id"])
    taker = pl.when(pl.col("new_position").is_not_null()).then("person_id")
    flows = lost.select(*AUTHORSHIP_KEY, holder="person_id", person_id=taker)
    _remove_authorships(engine, held, lost, kept, history, flows, held["person_id"])
    return lambda: _add_authorships(engine, held, kept)


def _current_people(engine: Engine, assignments: pl.DataFrame) -> pl.DataFrame:
    return engine.read("people_on_papers", _PERSON_IDS, assignments.select("paper_id").unique())


def _plan_batches(
    changes: pl.DataFrame, group_of: Callable[[pl.DataFrame], pl.Series], batch_size: int
) -> pl.DataFrame:
    """Add the `batch` column, keeping the rows of a group in one batch."""
    if len(changes) <= batch_size:
        return changes.with_columns(pl.lit(0).alias(BATCH))
    changes = changes.with_columns(group=group_of(changes))
    sizes = changes.group_by("group").len().sort("group")
    plan = sizes.select("group", batch_numbers(pl.col("len"), batch_size))
    return changes.join(plan, on="group")


def _exchange_groups(changes: pl.DataFrame) -> pl.Series:
    """Number the changes so that people who pass authorships to each other share a number."""
    from graph_and.util.arrays import components

    ends = changes.select(
        giver=pl.coalesce("holder", "person_id"), taker=pl.coalesce("person_id", "holder")
    )
    people = pl.concat([ends["giver"], ends["taker"]]).fill_null("").rank("dense").to_numpy()
    givers, takers = people.reshape(2, -1)
    return pl.Series(components(int(people.max()) + 1, givers, takers)[takers])


def _write_batch(
    engine: Engine, changes: pl.DataFrame, people: pl.DataFrame, history: History
) -> None:
    gained = changes.drop_nulls("person_id")
    lost = changes.drop_nulls("holder").select(*AUTHORSHIP_KEY, person_id="holder")
    takers = gained.select(id="person_id").unique()
    stored = engine.read("stored_people", PEOPLE, takers)
    people = people.join(gained, left_on="id", right_on="person_id", how="semi")
    # Only those who lose an authorship can lose a name form, so only their papers are read.
    losers = changes.filter(pl.col("holder").ne_missing(pl.col("person_id")))["holder"]
    held = _authorships_of(engine, losers)
    forms = engine.read("name_forms", _NAME_FORMS, stored.select(person_id="id"))

    renamed = people.join(stored, on="id", how="semi").join(stored, on=["id", "name"], how="anti")
    engine.write("rename_people", renamed)
    engine.write("add_people", people.join(stored, on="id", how="anti"))
    _remove_authorships(engine, held, lost, gained, history, changes, stored["id"])
    _add_authorships(engine, forms, gained)


def _add_authorships(engine: Engine, held: pl.DataFrame, gained: pl.DataFrame) -> None:
    engine.write("add_authored", gained)
    engine.write("add_known_as", _missing_from(held, gained, _NAME_FORM))


def _authorships_of(engine: Engine, person_ids: pl.Series) -> pl.DataFrame:
    """These people's authorships, with the names printed on them."""
    # Joined here: in Cypher, a paper's authors would each be tried against each of its people.
    held = decisions_of_people(engine, person_ids)
    names = engine.read("names_on_papers", PRINTED_NAMES, held.select("paper_id").unique())
    return held.join(names, on=AUTHORSHIP_KEY)


def _remove_authorships(
    engine: Engine,
    held: pl.DataFrame,
    lost: pl.DataFrame,
    gained: pl.DataFrame,
    history: History,
    flows: pl.DataFrame,
    existing: pl.Series,
) -> None:
    """Remove lost authorships, and the name forms and people that nothing supports any more."""
    kept = held.join(lost, on=AUTHORSHIP_KEY, how="anti")
    after = pl.concat([kept.select(_NAME_FORM), gained.select(_NAME_FORM)])
    engine.write("remove_authored", lost)
    engine.write("remove_known_as", _missing_from(after, held, _NAME_FORM))
    gone = _missing_from(after, held, ["person_id"])
    history.record(flows, existing=existing, gone=gone["person_id"])
    engine.write("remove_people", gone)


def _missing_from(present: pl.DataFrame, rows: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    return rows.select(columns).unique().join(present, on=columns, how="anti")
