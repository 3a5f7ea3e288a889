"""Putting papers in and taking them out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from graph_and.errors import InputError
from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.registry import MERGE_DOUBLES
from graph_and.library import steps
from graph_and.library.base import Base, as_texts
from graph_and.library.inputs import Source, listed, read_any_size
from graph_and.loaders.spill import Spill
from graph_and.model.results.loading import LoadResult, RemoveResult

if TYPE_CHECKING:
    from graph_and.ingest.piles import Piles


class LoadMethods(Base):
    def load(
        self,
        source: Source,
        *,
        strict: bool = False,
        encoding: str | None = None,
        format: str | None = None,
        columns: Mapping[str, str] | None = None,
        merge_doubles: str = "across-sources",
    ) -> LoadResult:
        """Add papers without resolving them. A paper that is stored already is not added again.

        Args:
            source: Paths of files, folders or archives, binary streams, tables as for
                `disambiguate`, or `Paper` objects: one or several.
            strict: Raise `InputError` and load nothing if any record is bad. By default a bad
                record is skipped and reported.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
            format: A format's name, such as `ris`. By default each file's content decides.
            columns: A table's own column for each field, such as `{"authors": "Creator"}`.
            merge_doubles: Which records to merge by title, year and authors: `across-sources`,
                `all` for those of one file or database too, or `none`.
        """
        how = {"encoding": encoding, "format": format, "columns": columns}
        with Spill() as spill:
            arrivals = self._read(listed(source), strict, merge_doubles, spill, **how)
            with self._writing(create=True) as store:
                if not isinstance(arrivals, Arrivals):
                    return steps.large_load.load_piles(
                        store, arrivals, merge_doubles, self._progress
                    )
                load = steps.load.plan_load(store, arrivals, merge_doubles, self._progress)
                del arrivals
                return load.write(store, self._progress)

    def remove(self, paper_ids: str | Iterable[str]) -> RemoveResult:
        """Take papers out, with the people and corrections that only they held.

        Args:
            paper_ids: One id or several. If any is unknown, nothing is removed.
        """
        with self._writing() as store:
            had_learned = bool(store.state().learned_key)
            removed = steps.load.remove(store, as_texts(paper_ids))
            if had_learned and not store.state().learned_key:
                steps.evidence.relearn(store, self._progress)
            return removed

    def _read(
        self, items: list[object], strict: bool, merge_doubles: str, spill: Spill, **how: object
    ) -> Arrivals | Piles:
        if merge_doubles not in MERGE_DOUBLES:
            choices = ", ".join(MERGE_DOUBLES)
            raise InputError(f"merge_doubles must be one of {choices}, not {merge_doubles!r}.")
        self._check_store()
        return read_any_size(items, strict=strict, progress=self._progress, spill=spill, **how)
