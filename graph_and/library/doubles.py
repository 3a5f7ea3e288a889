"""Records that are, or look like, one paper."""

from __future__ import annotations

from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.results.loading import Double, DoublesResult


class DoublesMethods(Base):
    def doubles(self, *, out: PathLike | None = None) -> list[Double]:
        """List the likely doubles, the records that were merged, and the pairs kept apart.

        Args:
            out: Also write them to this file, as CSV or as its extension says.
        """
        path = None if out is None else self._check_out(out)
        found = steps.doubles.all_doubles(self._open(), self._progress)
        if path is not None:
            steps.doubles.write_doubles(found, path)
        return found

    def keep_apart(self, one: str, other: str) -> DoublesResult:
        """Record for good that two records are two papers, and part them if they were merged.

        Args:
            one: A paper's id, or one that gave way in a merge.
            other: The second id.
        """
        with self._writing() as store:
            return steps.doubles.keep_apart(store, one, other, self._progress)

    def merge_papers(self, one: str, other: str) -> DoublesResult:
        """Make two papers one, with the people and corrections of both.

        Args:
            one: The id of the paper that survives.
            other: The id that gives way, and leads to the survivor from then on.
        """
        with self._writing() as store:
            return steps.doubles.merge_papers(store, one, other, self._progress)

    def merge_doubles(self) -> DoublesResult:
        """Merge all the likely doubles."""
        with self._writing() as store:
            return steps.doubles.merge_likely(store, self._progress)
