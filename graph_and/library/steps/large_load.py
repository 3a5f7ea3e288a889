"""Loading more records than fit in memory, a pile at a time."""

from dataclasses import replace

from graph_and.ingest.outcome import combined_result
from graph_and.ingest.piles import Piles
from graph_and.ingest.plan import LoadPlan, plan_changes
from graph_and.ingest.stored import index_of_all
from graph_and.library.steps.kept_titles import kept_titles
from graph_and.library.steps.load import Load, is_empty, merge_likely_doubles
from graph_and.model.results.loading import LoadResult
from graph_and.store import Store
from graph_and.util.heap import return_freed_memory
from graph_and.util.progress import Progress, silent

_STAGE = "Writing papers"


def load_piles(store: Store, piles: Piles, merge_doubles: str, progress: Progress) -> LoadResult:
    with store.sparing_memory():
        progress("Comparing with the library", 0, None)
        index = None if is_empty(store) else index_of_all(store, kept_titles(store))

        def plan(number: int, moves: dict[str, str]) -> LoadPlan:
            arrivals = replace(piles[number], moves=moves)
            if index is None:
                return plan_changes(arrivals, None, merge_doubles)
            # Earlier piles stay out of the index, since their records are no doubles of these.
            known = replace(index, loads=store.state().loads)
            return plan_changes(arrivals, store, merge_doubles, known)

        moves: dict[str, str] = {}
        # A reference must follow its paper's id also from another pile.
        for number in range(len(piles) if piles.cites_ids else 0):
            moves |= plan(number, {}).moves
        results = []
        for number in range(len(piles)):
            return_freed_memory()
            progress(_STAGE, number, len(piles))
            load = Load.of(plan(number, moves), is_first=False, merges_all=False)
            results.append(load.write(store, silent))
            index = index and index.without(load.removals)
            del load  # Before the next pile is read.
        progress(_STAGE, len(piles), len(piles))
    result = combined_result(results, piles.files)
    return merge_likely_doubles(store, result, progress) if merge_doubles == "all" else result
