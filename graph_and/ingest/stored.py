"""A library's papers as a load looks them up, from an index of their titles if there is one."""

from functools import cached_property

import polars as pl

from graph_and.ingest.title_index import TitleIndex
from graph_and.ingest.versions import FAMILY
from graph_and.store import STORED_PROVENANCE, Store


def index_of_all(store: Store, earlier: TitleIndex | None) -> TitleIndex:
    """The index of a whole library. It reads only the titles that an `earlier` one lacks."""
    loads = store.state().loads
    if earlier is None:
        return TitleIndex.of(store.read_titles(), loads)
    if earlier.loads >= loads:
        return earlier
    return earlier.with_papers(store.read_titles(earlier.loads), loads)


class StoredPapers:
    def __init__(self, store: Store, index: TitleIndex | None, families: pl.Series) -> None:
        """`families` are the ids that arrive or are withdrawn."""
        self.store, self._given, self._families = store, index, families

    @cached_property
    def index(self) -> TitleIndex:
        return index_of_all(self.store, self._given)

    @cached_property
    def of_families(self) -> pl.DataFrame:
        """The provenance of the papers that have one of the ids, or a variant of it."""
        is_wanted = FAMILY.is_in(self._families.implode())
        if self._given is None:
            return self.store.read_provenance(self._families, with_variants=True).filter(is_wanted)
        is_variant = pl.col("id").str.contains("~", literal=True)
        near = self.index.papers.filter(pl.col("id").is_in(self._families.implode()) | is_variant)
        ids = near.filter(is_wanted)["id"]
        return self.store.read_provenance(ids) if len(ids) else STORED_PROVENANCE.to_frame()

    @cached_property
    def aliases(self) -> pl.DataFrame:
        """The `id` of each merged paper that has one of the ids as a `source`."""
        return self.store.papers_with_sources(self._families)

    def taken(self, ids: pl.Series) -> pl.Series:
        """Those of these arriving ids, or of their variants, that lead to a stored paper."""
        if ids.is_empty():
            return ids
        variants = ids.filter(~ids.is_in(self._families.implode()))
        aliases = pl.concat([self.aliases, self.store.papers_with_sources(variants)])
        known = pl.concat([self.of_families["id"], aliases["source"]])
        return ids.filter(ids.is_in(known.implode()))
