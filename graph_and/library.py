"""The Python API: the one place where loading, resolving and writing meet."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, Self

import polars as pl

from graph_and import evaluation, steps
from graph_and.errors import InputError, NoLibraryError
from graph_and.export import check_destination, export_table, write_csv, write_file, write_table
from graph_and.progress import Progress, silent
from graph_and.results import (
    Assignment,
    Change,
    Correction,
    CorrectionResult,
    Explanation,
    ExportResult,
    LoadResult,
    Person,
    Question,
    RemoveResult,
    ResolveResult,
    RunResult,
    TrainResult,
)
from graph_and.sources import PathLike, Source, files_in, listed, read_cypher, read_source
from graph_and.store import Counts, QueryResult, Store, open_store

DEFAULT_DB = "graph-and.db"


class Library:
    """Papers, and the people who wrote them, in the embedded store or in Neo4j.

    `db` is a path, or a `bolt://` or `neo4j://` address; by default `GRAPH_AND_DB`, and then
    `graph-and.db`. The next three arguments are for Neo4j, and default to `NEO4J_USERNAME`,
    `NEO4J_PASSWORD` and `NEO4J_DATABASE`. `progress` is called with the name of a stage, the
    units done, and their total if it is known.

    The store is opened on first use, and only `load` and `run` create a library.
    """

    def __init__(
        self,
        db: PathLike | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        self._db = (os.environ.get("GRAPH_AND_DB") or DEFAULT_DB) if db is None else db
        self._login = {"username": username, "password": password, "database": database}
        self._progress = progress or silent
        self._store: Store | None = None

    def run(
        self,
        source: Source,
        *,
        out: PathLike | None = None,
        method: str = "auto",
        model: PathLike | None = None,
        jobs: int | None = None,
        strict: bool = False,
        encoding: str | None = None,
    ) -> RunResult:
        """`load`, `resolve` and, given `out`, `export`, with less work than calling each."""
        started = time.perf_counter()
        items = listed(source)
        if out is not None:
            self._check_out(out, files_in(items))
        chosen = steps.resolving.choose_method(method, _path(model), jobs)
        load = self._plan_load(items, strict, encoding)
        resolved = steps.resolving.Resolver(self._open(), chosen, jobs, self._progress).run(load)
        exported = None if out is None else self._export(resolved.assignments, Path(out))
        seconds = round(time.perf_counter() - started, 3)
        return RunResult(
            load=load.result, resolve=resolved.result, export=exported, seconds=seconds
        )

    def load(
        self, source: Source, *, strict: bool = False, encoding: str | None = None
    ) -> LoadResult:
        """Add the papers of a file, of several files, or of `Paper` objects.

        A bad record is skipped and reported; with `strict`, it raises and nothing is loaded.
        """
        load = self._plan_load(listed(source), strict, encoding)
        load.write(self._open(), self._progress)
        return load.result

    def remove(self, paper_ids: str | Iterable[str]) -> RemoveResult:
        """Take papers out, with the people and corrections that only they held."""
        return steps.loading.remove(self._open(), _texts(paper_ids))

    def resolve(
        self,
        *,
        method: str = "auto",
        model: PathLike | None = None,
        name: str | None = None,
        full: bool = False,
        jobs: int | None = None,
    ) -> ResolveResult:
        """Find the people of the new and changed papers.

        With `full`, or another method or model than last time, every authorship is decided afresh.
        With `name`, only those whose name could be that one are.
        """
        chosen = steps.resolving.choose_method(method, _path(model), jobs)
        resolver = steps.resolving.Resolver(self._open(), chosen, jobs, self._progress)
        return (resolver.resolve(full=full) if name is None else resolver.resolve_name(name)).result

    def changes(self, *, since: int | None = None, out: PathLike | None = None) -> list[Change]:
        """What happened to people after revision `since`, or in the latest. `out` gets a CSV."""
        table = steps.changes.changes_table(self._open(), since)
        if out is not None:
            write_table(table, self._check_out(out), texts=["name"])
        return [Change(**row) for row in table.iter_rows(named=True)]

    def current_id(self, person_id: str) -> str | None:
        """Where any id ever issued leads: to a person, or to None if its papers were removed."""
        return steps.references.current_id(self._open(), person_id)

    def who(self, name_or_id: str) -> list[Person]:
        """The people who may have this name or surname, or the one with this id or authorship."""
        return steps.searching.who(self._open(), name_or_id)

    def same(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships (`PAPER_ID:POSITION`) or people (ids) are one person."""
        return self._correct([steps.correcting.Request("same", one, other)])

    def different(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships or people are different people."""
        return self._correct([steps.correcting.Request("different", one, other)])

    def correct(
        self, csv: PathLike, *, answer: str | None = None, encoding: str | None = None
    ) -> CorrectionResult:
        """Record all of a file's rows of one, other and answer, or none. `answer` fills blanks."""
        return self._correct(steps.correcting.read_requests(Path(csv), answer, encoding))

    def corrections(self) -> list[Correction]:
        """The stored corrections, oldest first."""
        return steps.correcting.all_corrections(self._open())

    def withdraw(self, correction_ids: str | Iterable[str]) -> CorrectionResult:
        """Drop corrections, and decide the people that they concerned again."""
        return steps.correcting.withdraw(self._open(), _texts(correction_ids), self._progress)

    def review(
        self,
        *,
        limit: int = 20,
        name: str | None = None,
        model: PathLike | None = None,
        out: PathLike | None = None,
    ) -> list[Question]:
        """The questions whose answers would help most. `out` gets them as a CSV for `correct`."""
        if limit < 1:
            raise InputError(f"The limit must be at least 1, not {limit}.")
        path = None if out is None else self._check_out(out)
        questions = steps.reviewing.review(self._open(), limit, name, _path(model), self._progress)
        if path is not None:
            steps.reviewing.write_questions(questions, path)
        return questions

    def explain(self, one: str, other: str, *, model: PathLike | None = None) -> Explanation:
        """Why two authorships or people are together or apart."""
        return steps.explaining.explain(self._open(), one, other, _path(model), self._progress)

    def assignments(self) -> Iterator[Assignment]:
        """Every authorship with its person, by paper and position."""
        return (Assignment(*row) for row in export_table(self._read_assignments()).iter_rows())

    def export(self, out: PathLike | BinaryIO) -> ExportResult:
        """Write `assignments` as CSV, to a path or to a binary stream."""
        if isinstance(out, str | os.PathLike):
            out = self._check_out(out)
        return self._export(None, out)

    def stats(self) -> Counts:
        """Count papers, authorships, people and unresolved authorships."""
        return self._open().counts()

    def evaluate(self, truth: PathLike, *, encoding: str | None = None) -> evaluation.Evaluation:
        """Score the people against a CSV file of paper_id, position, person and maybe block."""
        labels = evaluation.read_truth(truth, encoding=encoding)
        return evaluation.evaluate(labels, self._read_assignments())

    def train(
        self,
        out: PathLike,
        *,
        truth: PathLike | None = None,
        encoding: str | None = None,
        jobs: int | None = None,
    ) -> TrainResult:
        """Fit a model for `model=` to a truth file like `evaluate`'s, or else to the ORCIDs."""
        from graph_and.methods.auto.adapting import adapt_to

        self._check_out(out, [] if truth is None else [Path(truth)])
        labels = None if truth is None else evaluation.read_truth(truth, encoding=encoding)
        model, result = adapt_to(self._open().read_collection(), labels, jobs, self._progress)
        write_file(Path(out), lambda file: file.write(model.to_bytes()))
        return result

    def query(
        self, cypher: PathLike, *, parameters: Mapping[str, object] | None = None
    ) -> QueryResult:
        """Run read-only Cypher: a string is the statement, and a `Path` is a file that holds it."""
        text = cypher if isinstance(cypher, str) else read_cypher(Path(cypher))
        return self._open().query(text, dict(parameters or {}))

    def close(self) -> None:
        """Release the file or the connection. A later call opens it again."""
        store, self._store = self._store, None
        if store is not None:
            store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _open(self, *, create: bool = False) -> Store:
        if self._store is None:
            self._store = open_store(self._db, create=create, **self._login)
        return self._store

    def _check_out(self, out: PathLike, inputs: Iterable[Path] = ()) -> Path:
        check_destination(Path(out), keep=[Path(self._db).expanduser(), *inputs])
        return Path(out)

    def _plan_load(
        self, items: list[object], strict: bool, encoding: str | None
    ) -> steps.loading.Load:
        # A locked file or a wrong password shows before the reading, which can be long.
        with suppress(NoLibraryError):
            self._open()
        reading = read_source(items, strict=strict, encoding=encoding, progress=self._progress)
        return steps.loading.plan_load(self._open(create=True), reading, self._progress)

    def _correct(self, requests: list[steps.correcting.Request]) -> CorrectionResult:
        return steps.correcting.correct(self._open(), requests, self._progress)

    def _read_assignments(self) -> pl.DataFrame:
        self._progress("Reading the library", 0, None)
        return self._open().read_assignments()

    def _export(self, at_hand: pl.DataFrame | None, out: Path | BinaryIO) -> ExportResult:
        assignments = self._read_assignments() if at_hand is None else at_hand
        self._progress("Exporting", 0, None)
        return write_csv(assignments, out)


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _texts(one_or_many: str | Iterable[str]) -> list[str]:
    return [one_or_many] if isinstance(one_or_many, str) else list(one_or_many)
