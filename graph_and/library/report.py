"""Pages about a name or a library, and what they show."""

from __future__ import annotations

from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike
from graph_and.model.results.output import ReportResult
from graph_and.model.results.pages import Charts, ListedPerson, Overview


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

    def overview(self) -> Overview:
        """Count the whole library, and list the names, people and venues that stand out."""
        self._progress("Reading the library", 0, None)
        listing = steps.report.read_listing(self._open())
        self._connection.unlock()  # No correction need wait for the rest.
        self._progress("Counting", 0, None)
        return listing.overview()

    def charts(self, name: str) -> Charts:
        """Lay out the coauthor graph and the papers of the people whom `who` finds.

        Args:
            name: A name or a person's id.
        """
        return steps.report.charts(self._open(), name)

    def coauthors(self, person_id: str, *, limit: int = 20) -> list[ListedPerson]:
        """List those with whom a person writes most, each as their joint papers show them.

        Args:
            person_id: The person's id.
            limit: The most to list.
        """
        return steps.report.coauthors(self._open(), person_id, max(limit, 0))
