"""Giving authorships to people: all of them, those of one name, or only the new ones."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import evidence, shards
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.evidence import Learning, Recalling
from graph_and.library.steps.kept_titles import keep_titles
from graph_and.library.steps.load import Load
from graph_and.library.steps.scope import Scope
from graph_and.library.steps.write_people import write_clusters
from graph_and.methods import Method, runner
from graph_and.methods.auto import Auto
from graph_and.methods.choosing import method_named
from graph_and.model.results.loading import LoadResult
from graph_and.model.results.resolving import ResolveResult, Summary
from graph_and.people import Update, summarise
from graph_and.people.summary import combined
from graph_and.store import ASSIGNMENTS, State, Store
from graph_and.util.background import alongside
from graph_and.util.progress import Progress, silent

_MIXED = ""
# An update is one transaction. More papers than this are decided afresh, which can stop anywhere.
_LARGEST_UPDATE = 25_000


@dataclass(frozen=True)
class Resolved:
    result: ResolveResult
    assignments: pl.DataFrame | None
    """The whole library's, if they are at hand."""


@dataclass(frozen=True)
class Resolver:
    store: Store
    method: Method
    jobs: int | None
    progress: Progress
    cluster: str | None = None

    @property
    def _auto(self) -> Auto | None:
        """The method, if it is the one that has a cache. Others leave that as it is."""
        return self.method if isinstance(self.method, Auto) else None

    def run(self, load: Load) -> tuple[LoadResult, Resolved]:
        fits_in_memory = not shards.is_too_large(len(load.changes.authorships))
        if (
            load.is_first
            and fits_in_memory
            and not (load.merges_all and load.result.likely_doubles)
        ):
            return load.result, self._first_load(load)
        return self.run_after(partial(load.write, self.store, self.progress))

    def run_after(self, load: Callable[[], LoadResult]) -> tuple[LoadResult, Resolved]:
        """Load, and then resolve from the store."""
        revision = self.store.state().revision
        loaded = load()
        is_changed = self.store.state().revision != revision
        resolved = self.resolve(full=False)
        if is_changed:
            changes = summarise_changes(self.store, revision)
            resolved = replace(resolved, result=replace(resolved.result, changes=changes))
        return loaded, resolved

    def _first_load(self, load: Load) -> Resolved:
        """A first load is the whole library, so it is resolved while it is being written."""
        state = self.store.state()
        unresolved = load.changes.authorships.match_to_schema(
            ASSIGNMENTS, missing_columns="insert", extra_columns="ignore"
        )
        scope = Scope(load.changes, unresolved, is_whole=True)
        learning = self._learning(scope, state)

        def write(progress: Progress) -> None:
            if learning:
                keep_titles(self.store.cache, learning.key, load.title_index(state.loads + 1))
            load.write(self.store, progress)

        with alongside(write, self.progress):
            clusters = self._cluster(scope, learning, names=load.names)
        update = self._write(scope, clusters)
        self._mark_resolved(learning)
        return self._updated(scope, update, state)

    def resolve(self, *, full: bool) -> Resolved:
        state = self.store.state()
        if full or not (state.resolved_loads and self.method.builds_on(state.resolver)):
            return self._afresh(state)
        new = self.store.papers_loaded_after(state.resolved_loads)
        if len(new) > _LARGEST_UPDATE:
            return self._afresh(state)
        is_due = self._auto and evidence.is_due(self.store)
        if is_due and len(new) and scopes.is_small(self.store):
            scope = scopes.whole(self.store, self.progress)
            learning = self._learning(scope, state)
        else:
            if is_due:
                evidence.relearn(self.store, self.progress)
            if new.is_empty():
                return self._unchanged(state)
            scope, learning = self.around(new, self.store.read_corrections()), None
        clusters = self.update(scope, pl.col("paper_id").is_in(new.implode()), learning)
        with self.store.atomic():
            update = self._write(scope, clusters)
            self._mark_resolved(learning)
        return self._updated(scope, update, state)

    def resolve_name(self, name: str) -> Resolved:
        state, scope = self.store.state(), scopes.whole(self.store, self.progress)
        clusters = self._cluster(scope, only=name)
        if clusters.is_empty():
            raise InputError(f"No person's name in the library could be {name!r}.")
        self._note_another_method(state)
        return self._updated(scope, self._write(scope, clusters), state)

    def around(self, papers: pl.Series, corrections: pl.DataFrame) -> Scope:
        kept = evidence.kept_evidence(self.store, self.progress) if self._auto else None
        return scopes.around(self.store, papers, corrections, self.progress, kept)

    def update(
        self, scope: Scope, is_new: pl.Expr, learning: Learning | None = None
    ) -> pl.DataFrame:
        """Cluster the new authorships with the scope's people."""
        known = scope.assignments.filter(~is_new).drop_nulls("person_id")
        return self._cluster(scope, learning, known=known)

    def _unchanged(self, state: State) -> Resolved:
        whole = self.store.read_assignments() if scopes.is_small(self.store) else None
        return self._resolved(
            summarise(ASSIGNMENTS.to_frame() if whole is None else whole), 0, whole, state
        )

    def _afresh(self, state: State) -> Resolved:
        if shards.is_too_large(self.store.count_authorships()):
            return self._by_shards(state)
        scope = scopes.whole(self.store, self.progress)
        learning = self._learning(scope, state)
        clusters = self._cluster(scope, learning)
        self._note_another_method(state)
        update = self._write(scope, clusters)
        self._mark_resolved(learning)
        return self._updated(scope, update, state)

    def _by_shards(self, state: State) -> Resolved:
        self._note_another_method(state)
        summaries, changed = [], 0
        with self.store.one_revision():
            for scope, clusters in self._clustered_shards():
                update = self._write(scope, clusters)
                summaries.append(update.summary)
                changed += len(update.changed_assignments)
                del scope, clusters, update  # Before the next shard is read.
        evidence.forget(self.store)
        self._mark_resolved()
        return self._resolved(combined(summaries), changed, None, state)

    def _clustered_shards(self) -> Iterator[tuple[Scope, pl.DataFrame]]:
        if self.cluster and self._auto:
            with runner.working(self.jobs, self.cluster, self.progress) as work:
                each = shards.shards(self.store, self.progress, work.call)
                yield from shards.clustered_by_workers(each, self._auto, work)
            return
        for scope in shards.shards(self.store, self.progress):
            yield scope, self._cluster(scope)
            del scope

    def _learning(self, whole: Scope, state: State) -> Learning | None:
        """What fills the cache while it clusters the whole library, if that is to have one."""
        if self._auto and evidence.is_worth_keeping(len(whole.assignments)):
            return Learning(self._auto, self.store.cache, evidence.key_for_all(state))
        return None

    def _cluster(
        self, scope: Scope, learning: Learning | None = None, **options: Any
    ) -> pl.DataFrame:
        recalling = Recalling(self._auto, scope.kept) if self._auto and scope.kept else None
        return runner.resolve(
            scope.for_blocking(),
            learning or recalling or self.method,
            among=None if scope.is_whole else scope.assignments,
            jobs=self.jobs,
            cluster=self.cluster,
            progress=self.progress,
            **options,
        )

    def _write(self, scope: Scope, clusters: pl.DataFrame) -> Update:
        corrections = self.store.read_corrections()
        return write_clusters(
            self.store, scope, clusters, corrections, self.method.name, self.progress
        )

    def _note_another_method(self, state: State) -> None:
        """Until this method has resolved everything, no method may build on the people."""
        if state.resolver not in (_MIXED, self.method.signature):
            self.store.mark_resolved(_MIXED, state.resolved_loads)

    def _mark_resolved(self, learning: Learning | None = None) -> None:
        if learning:
            evidence.mark_learned(self.store, learning.key)
        state = self.store.state()
        if (state.resolved_loads, state.resolver) != (state.loads, self.method.signature):
            self.store.mark_resolved(self.method.signature, state.loads)

    def _updated(self, scope: Scope, update: Update, before: State) -> Resolved:
        whole = update.assignments if scope.is_whole else None
        return self._resolved(update.summary, len(update.changed_assignments), whole, before)

    def _resolved(
        self, summary: Summary, changed: int, whole: pl.DataFrame | None, before: State
    ) -> Resolved:
        if whole is None:
            counts = asdict(self.store.counts())
            summary = replace(summary, **counts, organisations=self.store.count_organisations())
        changes = summarise_changes(self.store, before.revision)
        result = ResolveResult(
            method=self.method.name, changed=changed, changes=changes, summary=summary
        )
        return Resolved(result, whole)


def choose_method(
    method: str | Method,
    model: Path | None,
    labels: Path | None,
    settings: Mapping[str, object] | None,
    jobs: int | None,
    cluster: str | None,
) -> Method:
    """The method, with its options and files checked before any long work."""
    with runner.working(jobs, cluster, silent):
        pass
    if isinstance(method, str):
        method = method_named(method, model, labels=labels, settings=settings)
    elif model or labels or settings:
        raise InputError("A method's object holds its own model, labels and settings.")
    return method
