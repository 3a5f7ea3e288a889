"""Putting papers into a library, and taking them out."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.organisations import with_organisations
from graph_and.ingest.plan import LoadPlan, plan_changes
from graph_and.ingest.title_index import TitleIndex
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.kept_titles import kept_titles
from graph_and.library.steps.lookup import current_paper_ids
from graph_and.library.steps.write_papers import remove_papers, write_papers
from graph_and.model.collection import Collection
from graph_and.model.results.loading import LoadResult, RemoveResult, Renaming
from graph_and.names import parse_names
from graph_and.store import Store
from graph_and.util.progress import Progress


@dataclass(frozen=True)
class Load:
    """The papers that a load will write, their parsed names, and the papers that it will remove."""

    changes: Collection
    names: pl.DataFrame
    removals: pl.Series
    result: LoadResult
    is_first: bool
    merges_all: bool
    plan: LoadPlan

    @staticmethod
    def of(
        plan: LoadPlan, *, is_first: bool, merges_all: bool, parsed: pl.DataFrame | None = None
    ) -> "Load":
        """`parsed` has names that are parsed already, whether or not the plan has them."""
        printed = plan.changes.authorships["name"]
        if parsed is None:
            names = parse_names(printed)
        else:
            wanted = printed.unique().to_frame()
            missing = parse_names(wanted.join(parsed, on="name", how="anti")["name"])
            names = pl.concat([parsed.join(wanted, on="name", how="semi"), missing], rechunk=True)
        changes = with_organisations(plan.changes, names)
        return Load(changes, names, plan.removals, plan.result, is_first, merges_all, plan)

    @property
    def homes(self) -> pl.DataFrame:
        return self.plan.homes

    def title_index(self, loads: int) -> TitleIndex:
        """The index of the papers to write, which after a first load are all there are."""
        return self.plan.title_index(loads)

    def write(self, store: Store, progress: Progress) -> LoadResult:
        write_papers(store, self.changes, progress, self.names)
        if len(self.removals):
            remove_papers(store, self.removals)
        if not self.merges_all:
            return self.result
        return merge_likely_doubles(store, self.result, progress)


def plan_load(store: Store, arrivals: Arrivals, merge_doubles: str, progress: Progress) -> Load:
    progress("Comparing with the library", 0, None)
    is_first, index = is_empty(store), kept_titles(store)
    with ThreadPoolExecutor(max_workers=1) as other_core:
        # A first load writes all its names, so they need not wait for the plan.
        parsing = (
            other_core.submit(parse_names, arrivals.records.authorships["name"])
            if is_first
            else None
        )
        plan = plan_changes(arrivals, None if is_first else store, merge_doubles, index)
        progress("Parsing names", 0, None)
        parsed = None if parsing is None else parsing.result()
    return Load.of(plan, is_first=is_first, merges_all=merge_doubles == "all", parsed=parsed)


def is_empty(store: Store) -> bool:
    return not store.count_papers() and not store.read_kept_apart()


def remove(store: Store, paper_ids: list[str]) -> RemoveResult:
    asked = pl.Series(paper_ids, dtype=pl.String).unique(maintain_order=True)
    ids = current_paper_ids(store, asked)
    if len(unknown := asked.filter(ids.is_null())):
        others = f", nor {len(unknown) - 1:,} more of these" if len(unknown) > 1 else ""
        raise InputError(f"The library has no paper {unknown[0]!r}{others}. Nothing was removed.")
    revision = store.state().revision
    remove_papers(store, ids.unique())
    return RemoveResult(papers=ids.n_unique(), changes=summarise_changes(store, revision))


def merge_likely_doubles(store: Store, result: LoadResult, progress: Progress) -> LoadResult:
    """Merge the stored papers that a load has left as two, and add that to its result."""
    if not result.likely_doubles:
        return result
    from graph_and.library.steps.merge_papers import merge_pairs  # NetworkX is slow to import.

    pairs = merge_pairs(store, result.likely_doubles, progress)
    losers = {loser for _, loser in pairs}
    return replace(
        result,
        merged=(*result.merged, *(Renaming(loser, survivor) for survivor, loser in pairs)),
        matched=result.matched + len(pairs),
        likely_doubles=tuple(pair for pair in result.likely_doubles if losers.isdisjoint(pair)),
    )
