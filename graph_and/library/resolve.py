"""Finding the people behind the names."""

from __future__ import annotations

import time
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.export.choosing import chosen_export
from graph_and.ingest.arrivals import Arrivals
from graph_and.library import steps
from graph_and.library.base import as_path
from graph_and.library.inputs import PathLike, Source, files_in, listed
from graph_and.library.load import LoadMethods
from graph_and.loaders.spill import Spill
from graph_and.model.results.resolving import ResolveResult, RunResult

if TYPE_CHECKING:
    from graph_and.methods import Method


class ResolveMethods(LoadMethods):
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
        merge_doubles: str = "across-sources",
    ) -> RunResult:
        """Load, resolve and, given `out`, export, with less work than calling each.

        Args:
            source: Paths of files, folders or archives, binary streams, tables as for
                `disambiguate`, or `Paper` objects: one or several.
            out: A file to export to, as `export` would.
            method: A method's name, or an object from `graph_and.methods`.
            model: A model file from `train`, or for `hac` from `topics`.
            labels: A CSV file of known people, for the methods that learn from some.
            settings: The method's settings, by name.
            jobs: How many threads to use. By default one for each core.
            cluster: The address of a Dask scheduler whose workers do the resolving.
            strict: Raise `InputError` and load nothing if any record is bad. By default a bad
                record is skipped and reported.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
            format: A format's name, such as `ris`. By default each file's content decides.
            columns: A table's own column for each field, such as `{"authors": "Creator"}`.
            merge_doubles: Which records to merge by title, year and authors: `across-sources`,
                `all` for those of one file or database too, or `none`.
        """
        started = time.perf_counter()
        items = listed(source)
        if out is not None:
            export = chosen_export(self._check_out(out, files_in(items)), None)
        chosen = steps.resolve.choose_method(
            method, as_path(model), as_path(labels), settings, jobs, cluster
        )
        how = {"encoding": encoding, "format": format, "columns": columns}
        with Spill() as spill:
            arrivals = self._read(items, strict, merge_doubles, spill, **how)
            with self._writing(create=True) as store:
                resolver = steps.resolve.Resolver(store, chosen, jobs, self._progress, cluster)
                if isinstance(arrivals, Arrivals):
                    load = steps.load.plan_load(store, arrivals, merge_doubles, self._progress)
                    del arrivals
                    loaded, resolved = resolver.run(load)
                else:
                    write = steps.large_load.load_piles
                    loaded, resolved = resolver.run_after(
                        partial(write, store, arrivals, merge_doubles, self._progress)
                    )
        exported = None
        if out is not None:
            contents = steps.export.Contents(
                self._open(), self._progress, at_hand=resolved.assignments
            )
            exported = steps.export.export(contents, Path(out), export)
        seconds = round(time.perf_counter() - started, 3)
        return RunResult(load=loaded, resolve=resolved.result, export=exported, seconds=seconds)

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

        Another method, setting or model than last time decides every authorship afresh.

        Args:
            method: A method's name, or an object from `graph_and.methods`.
            model: A model file from `train`, or for `hac` from `topics`.
            labels: A CSV file of known people, for the methods that learn from some.
            settings: The method's settings, by name.
            name: Decide only the authorships whose name could be this one, afresh.
            full: Decide every authorship afresh.
            jobs: How many threads to use. By default one for each core.
            cluster: The address of a Dask scheduler whose workers do the resolving.
        """
        chosen = steps.resolve.choose_method(
            method, as_path(model), as_path(labels), settings, jobs, cluster
        )
        with self._writing() as store:
            resolver = steps.resolve.Resolver(store, chosen, jobs, self._progress, cluster)
            resolved = resolver.resolve(full=full) if name is None else resolver.resolve_name(name)
        return resolved.result
