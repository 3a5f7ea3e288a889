"""The questions whose answers would improve a library most."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.export.containers import write_table
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.scope import Scope
from graph_and.methods.auto import Auto
from graph_and.methods.auto.batches import make_batch
from graph_and.methods.auto.evidence import gather_evidence
from graph_and.methods.auto.uncertainty import uncertain_pairs
from graph_and.methods.blocks import in_blocks_of, make_blocks
from graph_and.methods.choosing import machine_ids_signed
from graph_and.methods.protocol import plan_batches
from graph_and.methods.runner import thread_pool
from graph_and.model.blocks import Blocks
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Question
from graph_and.people.corrections import DIFFERENT, SAME, AuthorshipKey, Corrections, written
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons
from graph_and.store import Store
from graph_and.util.arrays import Bools, Ints
from graph_and.util.progress import Progress

# A decision that the model is surer of than this is not worth anyone's time.
_LEAST_DOUBT = 0.05


def review(
    store: Store, limit: int, name: str | None, model: Path | None, progress: Progress
) -> list[Question]:
    auto = _as_resolved(store, model)
    scope = scopes.whole(store, progress)
    blocks = make_blocks(scope.collection)
    person = blocks.numbers(scope.assignments)
    chosen = (person >= 0) if name is None else (person >= 0) & in_blocks_of(blocks, name)
    return _questions(store, scope, blocks, chosen, limit, auto, progress)


def questions_about(
    store: Store, people: Scope, limit: int, model: Path | None, progress: Progress
) -> list[Question]:
    """The same among some people only, for which a large library need not be read."""
    collection = store.read_collection() if scopes.is_small(store) else people.collection
    blocks = make_blocks(collection, focus=people.assignments["name"])
    chosen = blocks.numbers(people.assignments) >= 0
    return _questions(store, people, blocks, chosen, limit, _as_resolved(store, model), progress)


def _as_resolved(store: Store, model: Path | None) -> Auto:
    return Auto(model=model, machine_ids=machine_ids_signed(store.state().resolver))


def _questions(
    store: Store,
    scope: Scope,
    blocks: Blocks,
    chosen: Bools,
    limit: int,
    auto: Auto,
    progress: Progress,
) -> list[Question]:
    if not chosen.any():
        return []
    progress("Looking for doubts", 0, None)
    found = _doubts(auto, blocks, blocks.numbers(scope.assignments), np.flatnonzero(chosen))
    open_questions = _unanswered(found, blocks, scope, Corrections(store.read_corrections()))
    return list(islice(open_questions, limit))


def write_questions(questions: list[Question], out: Path) -> None:
    """A table whose `answer` column is for `same` or `different`."""
    texts = ["one", "other", "one_described", "other_described", "evidence"]
    rows = [
        asdict(question) | {"answer": None, "now": SAME if question.together else DIFFERENT}
        for question in questions
    ]
    schema = dict.fromkeys(["answer", "now"], pl.String()) | {"chance": pl.Float64()}
    write_table(pl.DataFrame(rows, schema | dict.fromkeys(texts, pl.String())), out)


def _doubts(auto: Auto, blocks: Blocks, person: Ints, authorships: Ints) -> pl.DataFrame:
    with thread_pool(None) as executor:
        evidence = gather_evidence(blocks, executor, machine_ids=auto.machine_ids)

        def in_batch(part: Ints) -> pl.DataFrame:
            found = uncertain_pairs(auto.trees, make_batch(evidence, part), person[part])
            return found.with_columns(one=part[found["one"]], other=part[found["other"]])

        found = pl.concat(executor.map(in_batch, plan_batches(blocks.column("block"), authorships)))
    together = pl.Series(person[found["one"]] == person[found["other"]])
    doubt = pl.when(together).then(1 - pl.col("probability")).otherwise("probability")
    return found.filter(doubt >= _LEAST_DOUBT).sort("benefit", "one", "other", descending=True)


def _unanswered(
    found: pl.DataFrame, blocks: Blocks, scope: Scope, corrections: Corrections
) -> Iterator[Question]:
    for one, other, chance, _ in found.iter_rows():
        keys: list[AuthorshipKey] = blocks.authorships[[one, other]].select(AUTHORSHIP_KEY).rows()
        a, b = (
            scope.assignments.filter(paper_id=paper, position=position) for paper, position in keys
        )
        people = [scope.assignments.filter(person_id=side["person_id"][0]) for side in (a, b)]
        held = [side.select(AUTHORSHIP_KEY).rows() for side in people]
        together = a["person_id"][0] == b["person_id"][0]
        if corrections.joining(keys[:1], keys[1:]) if together else corrections.parting(*held):
            continue
        compared = [a, b] if together else people
        facts = Facts.of_sides(compared[0], compared[1], scope.collection)
        yield Question(
            one=written(keys[0]),
            other=written(keys[1]),
            together=together,
            chance=round(chance, 3),
            one_described=_described(keys[0], facts, scope),
            other_described=_described(keys[1], facts, scope),
            evidence=". ".join(reason.text for reason in reasons(facts, {})) or "Nothing shared",
        )


def _described(key: AuthorshipKey, facts: Facts, scope: Scope) -> str:
    row = facts.rows.filter(paper_id=key[0], position=key[1]).row(0, named=True)
    byline = scope.collection.authorships.filter(paper_id=key[0]).sort("position")
    coauthors = "; ".join(byline.filter(pl.col("position") != key[1])["name"].head(6))
    parts = (
        row["name"],
        row["affiliation"],
        row["title"],
        row["venue"],
        row["year"],
        coauthors and f"with {coauthors}",
    )
    return " | ".join(str(part) for part in parts if part)
