"""What has happened to people."""

from __future__ import annotations

from graph_and.export.containers import write_table
from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.results.history import Change


class ChangesMethods(Base):
    def changes(self, *, since: int | None = None, out: PathLike | None = None) -> list[Change]:
        """List who was added, grew, merged, split or was removed, and with which papers.

        Args:
            since: List all changes after this revision. By default only the latest revision's.
            out: Also write them to this file, as CSV or as its extension says.
        """
        table = steps.changes.changes_table(self._open(), since)
        if out is not None:
            write_table(steps.changes.as_cells(table), self._check_out(out))
        return steps.changes.as_changes(table)

    def bookmark(self) -> str:
        """Stands for the library as it is now. A correction takes it as `as_of`."""
        return steps.bookmarks.bookmark(self._open())
