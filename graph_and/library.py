"""The Python API: the one place where loading, resolving and writing meet."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, Self

import polars as pl

from graph_and import evaluation
from graph_and.background import in_background
from graph_and.collection import AUTHORSHIP_KEY, Collection
from graph_and.errors import InputError, NoLibraryError
from graph_and.export import check_destination, export_table, write_csv, write_file
from graph_and.intake import plan_intake
from graph_and.loaders import Reading
from graph_and.names import parse_names
from graph_and.people import plan_update, summarise
from graph_and.progress import Progress, silent
from graph_and.results import (
    Assignment,
    ExportResult,
    LoadResult,
    ResolveResult,
    RunResult,
    TrainResult,
)
from graph_and.sources import PathLike, Source, files_in, listed, read_cypher, read_source
from graph_and.store import ASSIGNMENTS, AUTHORS, PEOPLE, Counts, QueryResult, Store, open_store

if TYPE_CHECKING:
    # The methods bring SciPy with them, which a command that only reads should not wait for.
    from graph_and.methods import Method

DEFAULT_DB = "graph-and.db"


@dataclass(frozen=True)
class _Load:
    """The papers that a load will write, and their parsed names."""

    changes: Collection
    names: pl.DataFrame
    result: LoadResult
    is_first: bool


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
            self._check_out(Path(out), files_in(items))
        resolver = _method(method, model, jobs)
        load = self._plan_load(self._read(items, strict, encoding))
        if load.is_first:
            resolved, assignments = self._load_and_resolve(load, resolver, jobs)
        else:
            self._write_papers(load, self._progress)
            resolved, assignments = self._resolve(resolver, full=bool(model), jobs=jobs)
        exported = None if out is None else self._export(assignments, Path(out))
        seconds = round(time.perf_counter() - started, 3)
        return RunResult(load=load.result, resolve=resolved, export=exported, seconds=seconds)

    def load(
        self, source: Source, *, strict: bool = False, encoding: str | None = None
    ) -> LoadResult:
        """Add the papers of a file, of several files, or of `Paper` objects.

        A bad record is skipped and reported; with `strict`, it raises and nothing is loaded.
        """
        load = self._plan_load(self._read(listed(source), strict, encoding))
        self._write_papers(load, self._progress)
        return load.result

    def resolve(
        self,
        *,
        method: str = "auto",
        model: PathLike | None = None,
        name: str | None = None,
        full: bool = False,
        jobs: int | None = None,
    ) -> ResolveResult:
        """Give each authorship a person, or only those whose name could be `name`.

        If the method has resolved them all already, nothing is written without `full` or `model`.
        """
        resolver = _method(method, model, jobs)
        return self._resolve(resolver, only=name, full=full or bool(model), jobs=jobs)[0]

    def assignments(self) -> Iterator[Assignment]:
        """Every authorship with its person, by paper and position."""
        return (Assignment(*row) for row in export_table(self._read_assignments()).iter_rows())

    def export(self, out: PathLike | BinaryIO) -> ExportResult:
        """Write `assignments` as CSV, to a path or to a binary stream."""
        if isinstance(out, str | os.PathLike):
            out = Path(out)
            self._check_out(out)
        return self._export(self._read_assignments(), out)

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

        self._check_out(Path(out), [] if truth is None else [Path(truth)])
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

    def _check_out(self, out: Path, inputs: Iterable[Path] = ()) -> None:
        check_destination(out, keep=[Path(self._db).expanduser(), *inputs])

    def _read(self, items: list[object], strict: bool, encoding: str | None) -> Reading:
        # A locked file or a wrong password shows before the reading, which can be long.
        with suppress(NoLibraryError):
            self._open()
        return read_source(items, strict=strict, encoding=encoding, progress=self._progress)

    def _plan_load(self, reading: Reading) -> _Load:
        store = self._open(create=True)
        self._progress("Comparing with the library", 0, None)
        digests = store.read_digests()
        intake = plan_intake(reading, digests, store.read_collection)
        self._progress("Parsing names", 0, None)
        names = parse_names(intake.changes.authorships["name"])
        changes = _with_organisations(intake.changes, names)
        return _Load(changes, names, intake.result, is_first=digests.is_empty())

    def _write_papers(self, load: _Load, progress: Progress) -> None:
        self._open().write_papers(load.changes, load.names.select(AUTHORS.names()), progress)

    def _load_and_resolve(
        self, load: _Load, method: Method, jobs: int | None
    ) -> tuple[ResolveResult, pl.DataFrame]:
        """A first load is the whole library, so it is resolved while the store writes it."""
        from graph_and import methods

        with in_background(partial(self._write_papers, load), self._progress):
            clusters = methods.resolve(
                load.changes, method, names=load.names, jobs=jobs, progress=self._progress
            )
            self._progress("Writing papers", 0, None)
        nobody = pl.DataFrame(schema=PEOPLE)
        return self._write_people(clusters, _unresolved(load.changes), nobody, method)

    def _resolve(
        self, method: Method, *, only: str | None = None, full: bool, jobs: int | None
    ) -> tuple[ResolveResult, pl.DataFrame]:
        assignments = self._read_assignments()
        if full or only is not None or not _is_settled(assignments, method):
            clusters = self._cluster(method, only, jobs)
            if full or only is None or not _is_settled(_among(assignments, clusters), method):
                return self._write_people(clusters, assignments, self._open().read_people(), method)
        summary = summarise(assignments)
        return ResolveResult(method=method.name, changed=0, summary=summary), assignments

    def _cluster(self, method: Method, only: str | None, jobs: int | None) -> pl.DataFrame:
        from graph_and import methods

        clusters = methods.resolve(
            self._open().read_collection(), method, only=only, jobs=jobs, progress=self._progress
        )
        if only is not None and clusters.is_empty():
            raise InputError(f"No person's name in the library could be {only!r}.")
        return clusters

    def _write_people(
        self,
        clusters: pl.DataFrame,
        assignments: pl.DataFrame,
        people: pl.DataFrame,
        method: Method,
    ) -> tuple[ResolveResult, pl.DataFrame]:
        self._progress("Naming people", 0, None)
        store = self._open()
        update = plan_update(
            clusters, assignments, people, method=method.name, next_generation=store.next_generation
        )
        store.write_people(update.changed_assignments, update.changed_people, self._progress)
        changed = update.changed_assignments.height
        result = ResolveResult(method=method.name, changed=changed, summary=update.summary)
        return result, update.assignments

    def _read_assignments(self) -> pl.DataFrame:
        self._progress("Reading the library", 0, None)
        return self._open().read_assignments()

    def _export(self, assignments: pl.DataFrame, out: Path | BinaryIO) -> ExportResult:
        self._progress("Exporting", 0, None)
        return write_csv(assignments, out)


def _method(name: str, model: PathLike | None, jobs: int | None) -> Method:
    from graph_and import methods

    methods.worker_count(jobs)
    return methods.method_named(name, None if model is None else Path(model))


def _with_organisations(collection: Collection, names: pl.DataFrame) -> Collection:
    """An author is an organisation if the source says so, or if the name does."""
    named = pl.col("name").is_in(names.filter("organisation")["name"].implode())
    authorships = collection.authorships.with_columns(pl.col("organisation") | named)
    return Collection(collection.papers, authorships)


def _unresolved(collection: Collection) -> pl.DataFrame:
    return collection.authorships.match_to_schema(
        ASSIGNMENTS, missing_columns="insert", extra_columns="ignore"
    )


def _among(assignments: pl.DataFrame, clusters: pl.DataFrame) -> pl.DataFrame:
    return assignments.join(clusters, on=AUTHORSHIP_KEY, how="semi")


def _is_settled(assignments: pl.DataFrame, method: Method) -> bool:
    """Whether this method has given a person to everyone who should have one."""
    return (assignments["organisation"] | assignments["method"].eq_missing(method.name)).all()
