"""The members as a user sees them, with those who need attention first."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import polars as pl

from graph_and.export.containers import write_table
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.members import AMBIGUOUS, LINKED, ROSTER, UNMATCHED
from graph_and.model.results.roster import Member, MemberCandidate
from graph_and.people.workplaces import workplaces
from graph_and.store import Store

_BY_URGENCY = pl.Enum([AMBIGUOUS, UNMATCHED, LINKED])
_LEADING = ("id", "name", "department", "status", "person_id", "basis", "papers", "candidates")


def list_members(store: Store) -> tuple[Member, ...]:
    members = store.members.read()
    sizes = store.decisions_of_people(members["person_id"]).group_by("person_id").len("papers")
    candidates = _candidates(store, members)
    rows = (
        members.join(sizes, on="person_id", how="left")
        .with_columns(pl.col("papers").fill_null(0), pl.col("basis").list.join(", "))
        .sort(
            pl.col("status").cast(_BY_URGENCY), pl.col("candidates").list.len() == 0, "name", "id"
        )
        .drop("linked_as", "revision")
    )

    def member(row: dict[str, Any]) -> Member:
        row["candidates"] = [
            replace(each, also_fits=tuple(id for id in each.also_fits if id != row["id"]))
            for each in filter(None, map(candidates.get, row["candidates"]))
        ]
        row |= {field: tuple(value) for field, value in row.items() if isinstance(value, list)}
        return Member(**row)

    return tuple(map(member, rows.iter_rows(named=True)))


def write_members(members: Sequence[Member], out: Path) -> None:
    """The table loads again as a roster."""

    def cell(value: object) -> object:
        text = "; ".join(map(_described, value)) if isinstance(value, tuple) else value
        return None if text == "" else text

    columns = dict.fromkeys([*_LEADING, *ROSTER], pl.String) | dict.fromkeys(
        ["papers", "start_year", "end_year"], pl.Int64
    )
    rows = [[cell(getattr(member, column)) for column in columns] for member in members]
    write_table(pl.DataFrame(rows, columns, orient="row"), out)


def _described(item: str | MemberCandidate) -> str:
    return item if isinstance(item, str) else item.describe()


def _candidates(store: Store, members: pl.DataFrame) -> dict[str, MemberCandidate]:
    held = store.decisions_of_people(ids := members["candidates"].explode())
    papers = held.join(store.members.read_bylines(held["paper_id"]), on=AUTHORSHIP_KEY)
    waiting = members.filter(status=AMBIGUOUS).select("id", person_id="candidates")
    suitors = waiting.explode("person_id").group_by("person_id").agg(also_fits="id")
    rows = (
        papers.sort("year", "paper_id")
        .group_by("person_id")
        .agg(pl.last("title"), papers=pl.len(), first_year=pl.min("year"), last_year=pl.max("year"))
        .join(store.read_people(ids), left_on="person_id", right_on="id")
        .join(workplaces(papers).drop("country"), on="person_id", how="left")
        .join(members.select("person_id", member_id="id"), on="person_id", how="left")
        .join(suitors, on="person_id", how="left")
        .with_columns(pl.col("also_fits").fill_null([]))
    )
    return {row["person_id"]: MemberCandidate(**row) for row in rows.iter_rows(named=True)}
