"""Pages about a name or a library."""

from __future__ import annotations

from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike
from graph_and.model.results.output import ReportResult


class ReportMethods(Base):
    def report(
        self, name: str | None = None, *, out: PathLike, model: PathLike | None = None
    ) -> ReportResult:
        """Write an HTML page that works offline.

        Args:
            name: A name or a person's id. Without one, the page is about the whole library.
            out: The file to write.
            model: A model file from `train`, in place of the built-in one.
        """
        page = self._check_out(out)
        return steps.report.report(self._open(), name, page, as_path(model), self._progress)
