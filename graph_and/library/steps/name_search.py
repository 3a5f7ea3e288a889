"""Finding a library's names that are like some others."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import polars as pl

from graph_and.model.collection import Collection
from graph_and.store import Store

if TYPE_CHECKING:
    from graph_and.methods.auto.kept_evidence import KeptEvidence


def people_named(store: Store, printed: pl.Series) -> pl.Series:
    return store.people_known_as(NameSearch(store).like(printed))


@dataclass(frozen=True)
class NameSearch:
    """The store finds names by surname, which is enough for a few. Kept names have finer keys."""

    store: Store

    @staticmethod
    def of(store: Store, kept: KeptEvidence | None) -> NameSearch:
        if kept is None:
            return NameSearch(store)
        later = store.papers_loaded_after(store.state().learned_loads)
        return _KeptNameSearch(store, kept, store.names_on_papers(later))

    def like(self, printed: pl.Series) -> pl.Series:
        """The names that are compatible with one of these, or are one turned round."""
        from graph_and.names.blocking import compatible_names, turned_round

        known = self._maybe_compatible(printed := printed.unique())
        return pl.concat([compatible_names(printed, known), turned_round(printed)])

    def near(self, printed: pl.Series, around: Collection) -> pl.Series:
        """The near names that share a rare word with one of these, or are on the papers `around`.

        Those are their coauthors' papers, so they show a misspelt surname too.
        """
        from graph_and.names.near_search import near_names

        printed = printed.unique()
        words = printed.str.extract_all(r"\p{L}{2,}").explode().drop_nulls()
        known = self._maybe_compatible(pl.concat([printed, words]))
        return near_names(printed, pl.concat([known, around.authorships["name"]]).unique())

    def _maybe_compatible(self, printed: pl.Series) -> pl.Series:
        from graph_and.names.blocking import surnames_to_search

        return self.store.names_with_surnames(surnames_to_search(printed))


@dataclass(frozen=True)
class _KeptNameSearch(NameSearch):
    kept: KeptEvidence
    later: pl.Series
    """The names on the papers that are not kept."""

    def near(self, printed: pl.Series, around: Collection) -> pl.Series:
        from graph_and.methods.auto.kept_names import maybe_near, unsettled
        from graph_and.names.near_search import near_names

        if (sought := unsettled(self.kept, printed)).is_empty():
            return sought
        known = maybe_near(self.kept, sought, around.papers["id"])
        return near_names(sought, pl.concat([known, self.later]).unique())

    def _maybe_compatible(self, printed: pl.Series) -> pl.Series:
        from graph_and.methods.auto.kept_names import maybe_compatible

        return pl.concat([maybe_compatible(self.kept, printed), self.later]).unique()
