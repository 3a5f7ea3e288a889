"""The index of the learned papers' titles, by which a load finds doubles without reading all."""

import polars as pl

from graph_and.ingest.title_index import TitleIndex
from graph_and.store import Store
from graph_and.store.cache import Cache

_PART = "titles"


def keep_titles(cache: Cache, key: str, index: TitleIndex) -> None:
    cache.write(_PART, key, {"papers": index.papers, "keys": index.keys}, {})


def kept_titles(store: Store) -> TitleIndex | None:
    """From the cache, which is first made if need be. None if the library has nothing learned."""
    if not (state := store.state()).learned_key:
        return None
    if found := store.cache.read(_PART, state.learned_key):
        return TitleIndex(found.table("papers"), found.table("keys"), state.learned_loads)
    later = store.papers_loaded_after(state.learned_loads)
    titles = store.read_titles().filter(~pl.col("id").is_in(later.implode()))
    keep_titles(store.cache, state.learned_key, index := TitleIndex.of(titles, state.learned_loads))
    return index
