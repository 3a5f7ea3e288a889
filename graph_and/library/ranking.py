"""Who publishes most, and is cited most."""

from __future__ import annotations

from graph_and.errors import InputError
from graph_and.export.containers import check_table_name, write_table
from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.measures import measure_named
from graph_and.model.results.ranking import RankedPerson, Ranking


class RankingMethods(Base):
    def ranking(
        self,
        *,
        by: str = "papers",
        from_year: int | None = None,
        to_year: int | None = None,
        citations_from: str | None = None,
        limit: int | None = None,
        out: PathLike | None = None,
    ) -> Ranking:
        """Rank people by their papers in the library, and by the citations that sources count.

        Args:
            by: `papers`, `citations`, `h_index`, `fractional` or `first_author`.
            from_year: Count only the papers of this year and later.
            to_year: Count only the papers of this year and earlier.
            citations_from: The source whose counts to use, such as `scopus` or `wos`. By default
                each paper's highest count.
            limit: Keep only this many people.
            out: Also write them to this file, in the container that its extension names.
        """
        if limit is not None and limit < 1:
            raise InputError(f"The limit must be at least 1, not {limit}.")
        measure, years = measure_named(by), steps.ranking.in_years(from_year, to_year)
        path = None if out is None else check_table_name(self._check_out(out))
        self._progress("Reading the library", 0, None)
        material = steps.ranking.read(self._open())
        self._connection.unlock()  # No correction need wait for the rest.
        self._progress("Ranking", 0, None)
        table, note = steps.ranking.ranking(material, measure, years, citations_from)
        kept = table[:limit]
        if path is not None:
            write_table(kept, path)
        people = tuple(RankedPerson(**row) for row in kept.iter_rows(named=True))
        return Ranking(by=measure, people=people, total=len(table), note=note)
