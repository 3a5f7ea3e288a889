"""What a first run does, without a store, and with the answer in the terms of the user's table."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from graph_and.ingest.organisations import with_organisations
from graph_and.ingest.plan import plan_changes
from graph_and.ingest.tracing import trace_authors
from graph_and.library.inputs import checked_arrivals
from graph_and.loaders.formats.frame import RowPlaces
from graph_and.loaders.io.cell_text import cell_text
from graph_and.loaders.io.frame import Columns, Frame, Picked
from graph_and.loaders.io.log import Log
from graph_and.loaders.read_frame import parse_frame
from graph_and.methods import Method, runner
from graph_and.model.collection import Collection
from graph_and.model.results.loading import Problem
from graph_and.names import parse_names
from graph_and.people import plan_update
from graph_and.store import ASSIGNMENTS, PEOPLE

_FIRST_GENERATION = 1


def people_of(
    frame: Frame,
    method: Method,
    columns: Mapping[str, str] | None,
    jobs: int | None,
    *,
    strict: bool,
) -> tuple[Any, list[Problem]]:
    file, places = parse_frame(frame, strict=strict, columns=columns)
    arrivals = checked_arrivals([file])
    plan = plan_changes(arrivals, None)
    found = _assignments(plan.changes, method, jobs).select(
        "paper_id", "person_id", "confidence", stored_position="position"
    )
    authors = (
        trace_authors(file, arrivals, plan)
        .join(found, on=["paper_id", "stored_position"], how="left")
        .sort("line", "position")
    )
    lost = authors.filter(pl.col("stored_position").is_null())
    cause = "{} gets no person, since another row of the same paper has other authors"
    file.log.warn_each(lost, cause, "name")
    authors = _with_given_ids(authors, frame, places, file.log)
    answer = (
        _for_authorships(authors, places) if places.authorships else _for_papers(authors, places)
    )
    return frame.of_same_kind(answer, is_row_for_row=bool(places.authorships)), file.log.problems


def _assignments(collection: Collection, method: Method, jobs: int | None) -> pl.DataFrame:
    if collection.authorships.is_empty():
        return ASSIGNMENTS.to_frame()
    names = parse_names(collection.authorships["name"])
    collection = with_organisations(collection, names)
    unresolved = collection.authorships.match_to_schema(
        ASSIGNMENTS, missing_columns="insert", extra_columns="ignore"
    )
    clusters = runner.resolve(collection, method, names=names, jobs=jobs)
    return plan_update(
        clusters, unresolved, PEOPLE.to_frame(), method=method.name, generation=_FIRST_GENERATION
    ).assignments


def _with_given_ids(
    authors: pl.DataFrame, frame: Frame, places: RowPlaces, log: Log
) -> pl.DataFrame:
    """Add `given_id` as text, and warn of the ids by which a merge would go wrong."""
    has_ids = places.id_column is not None
    ids = frame.labels() if places.id_column is None else frame.values(places.id_column)
    texts = pl.Series([cell_text(each) or None for each in ids], dtype=pl.String)
    authors = authors.with_columns(given_id=texts.gather(authors["line"] - 1))
    papers = authors.unique("line", maintain_order=True)
    log.warn_each(papers.filter(pl.col("given_id").is_null()), "the id is missing")
    distinct = papers.drop_nulls("given_id").unique(["given_id", "paper_id"], keep="first")
    taken = distinct.sort("line").filter(~pl.col("given_id").is_first_distinct())
    cause = f"a different paper also has the {'id' if has_ids else 'index'} {{}}"
    log.warn_each(taken, f"{cause}, so a merge on paper_id mixes their authors", "given_id")
    return authors


def _for_papers(authors: pl.DataFrame, places: RowPlaces) -> Columns:
    """A row that is there twice has its authors once, or a merge would make four of each."""
    first_line = pl.col("line").min().over("given_id", "paper_id")
    authors = authors.filter(pl.col("line") == first_line)
    return {
        "paper_id": Picked(places.id_column, (authors["line"] - 1).to_list()),
        **authors.select("position", "name", "person_id", "confidence").to_dict(),
    }


def _for_authorships(authors: pl.DataFrame, places: RowPlaces) -> Columns:
    given = [place for _, place in sorted(places.authorships.items())]
    rows = pl.DataFrame(given, {"line": pl.Int64, "position": pl.Int64}, orient="row").join(
        authors, on=["line", "position"], how="left", maintain_order="left"
    )
    every_row = list(range(len(rows)))
    # Without ids, a paper goes by the label of its first row.
    id_rows = (rows["line"] - 1).to_list() if places.id_column is None else every_row
    position = places.position_column
    return {
        "paper_id": Picked(places.id_column, id_rows),
        "position": rows["position"] if position is None else Picked(position, every_row),
        "name": rows["name"]
        if places.name_column is None
        else Picked(places.name_column, every_row),
        **rows.select("person_id", "confidence").to_dict(),
    }
