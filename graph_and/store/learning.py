"""Whether a write outdates the evidence that a library has cached.

That is learned from the papers of the loads up to `learned_loads`, and kept under `learned_key`.
New papers leave it valid. Before one of those papers is removed or changed, the key is cleared.
"""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.store.protocol import Store

# Every monthly export brings new counts, and nothing is learned from them.
_NOT_LEARNED_FROM = ("times_cited", "sources", "url")


def learned_papers(store: Store, ids: pl.Series) -> pl.Series:
    """Those of these papers from which the evidence is learned."""
    if not (state := store.state()).learned_key:
        return ids.clear()
    return store.read_provenance(ids).filter(pl.col("load_number") <= state.learned_loads)["id"]


def alters_learned_papers(store: Store, changes: Collection) -> bool:
    if (ids := learned_papers(store, changes.papers["id"])).is_empty():
        return False
    before = store.read_collection(ids)
    papers = changes.papers.filter(pl.col("id").is_in(ids.implode()))
    authorships = changes.authorships.filter(pl.col("paper_id").is_in(ids.implode()))
    return (
        papers["load_number"].has_nulls()
        or _differ(before.papers.drop(_NOT_LEARNED_FROM), papers, ["id"])
        or _differ(before.authorships, authorships, AUTHORSHIP_KEY)
    )


def _differ(before: pl.DataFrame, after: pl.DataFrame, key: list[str]) -> bool:
    return not before.sort(key).equals(after.select(before.columns).sort(key))
