"""Loading papers and finding their people."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.errors import NoLibraryError
from graph_and.library import steps
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike, Source, files_in, listed, read_source
from graph_and.loaders.truth import read_truth
from graph_and.model.results import LoadResult, RemoveResult, ResolveResult, RunResult, TrainResult
from graph_and.util.files import write_file

if TYPE_CHECKING:
    from graph_and.ingest.incoming import Incoming
    from graph_and.methods import Method


class Building(Base):
    def run(
        self,
        source: Source,
        *,
        out: PathLike | None = None,
        method: str | Method = "auto",
        model: PathLike | None = None,
        labels: PathLike | None = None,
        settings: Mapping[str, object] | None = None,
        jobs: int | None = None,
        cluster: str | None = None,
        strict: bool = False,
        encoding: str | None = None,
        format: str | None = None,
        columns: Mapping[str, str] | None = None,
    ) -> RunResult:
        """`load`, `resolve` and, given `out`, `export`, with less work than calling each."""
        started = time.perf_counter()
        items = listed(source)
        if out is not None:
            self._check_out(out, files_in(items))
        chosen = steps.resolve.choose_method(
            method, as_path(model), as_path(labels), settings, jobs, cluster
        )
        reading = self._read(items, strict, encoding=encoding, format=format, columns=columns)
        with self._writing(create=True) as store:
            load = steps.load.plan_load(store, reading, self._progress)
            del reading
            resolved = steps.resolve.Resolver(store, chosen, jobs, self._progress, cluster).run(
                load
            )
        exported = None
        if out is not None:
            at_hand = resolved.assignments
            exported = steps.export.export(self._open(), Path(out), None, self._progress, at_hand)
        seconds = round(time.perf_counter() - started, 3)
        return RunResult(
            load=load.result, resolve=resolved.result, export=exported, seconds=seconds
        )

    def load(
        self,
        source: Source,
        *,
        strict: bool = False,
        encoding: str | None = None,
        format: str | None = None,
        columns: Mapping[str, str] | None = None,
    ) -> LoadResult:
        """Add the papers of files, folders, archives and binary streams, or of `Paper` objects.

        A bad record is skipped and reported; with `strict`, it raises and nothing is loaded.
        """
        reading = self._read(
            listed(source), strict, encoding=encoding, format=format, columns=columns
        )
        with self._writing(create=True) as store:
            load = steps.load.plan_load(store, reading, self._progress)
            load.write(store, self._progress)
        return load.result

    def remove(self, paper_ids: str | Iterable[str]) -> RemoveResult:
        """Take papers out, with the people and corrections that only they held."""
        with self._writing() as store:
            return steps.load.remove(store, as_texts(paper_ids))

    def resolve(
        self,
        *,
        method: str | Method = "auto",
        model: PathLike | None = None,
        labels: PathLike | None = None,
        settings: Mapping[str, object] | None = None,
        name: str | None = None,
        full: bool = False,
        jobs: int | None = None,
        cluster: str | None = None,
    ) -> ResolveResult:
        """Find the people of the new and changed papers.

        With `full`, or another method or model than last time, every authorship is decided afresh.
        With `name`, only those whose name could be that one are.
        """
        chosen = steps.resolve.choose_method(
            method, as_path(model), as_path(labels), settings, jobs, cluster
        )
        with self._writing() as store:
            resolver = steps.resolve.Resolver(store, chosen, jobs, self._progress, cluster)
            return (
                resolver.resolve(full=full) if name is None else resolver.resolve_name(name)
            ).result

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
        labels = None if truth is None else read_truth(truth, encoding=encoding)
        model, result = adapt_to(self._open().read_collection(), labels, jobs, self._progress)
        write_file(Path(out), lambda file: file.write(model.to_bytes()))
        return result

    def _read(self, items: list[object], strict: bool, **how: object) -> Incoming:
        # A locked file or a wrong password shows before the reading, which can be long.
        with suppress(NoLibraryError):
            self._open()
        return read_source(items, strict=strict, progress=self._progress, **how)
