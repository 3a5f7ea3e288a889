"""The ids that the library's people overrule."""

from __future__ import annotations

from graph_and.export.containers import write_table
from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Overruled


class OverruledMethods(Base):
    def overruled(self, *, out: PathLike | None = None) -> list[Overruled]:
        """List misplaced ORCIDs, people with two, and source profiles to merge or split.

        Authorships that have no person yet are left out.

        Args:
            out: Also write them to this file, as CSV or as its extension says.
        """
        path = None if out is None else self._check_out(out)
        table = steps.overruled.overruled(self._open(), self._progress)
        if path is not None:
            write_table(table, path)
        return [Overruled(**row) for row in table.iter_rows(named=True)]
