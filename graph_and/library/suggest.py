"""Who else a person may be."""

from graph_and.library import steps
from graph_and.library.base import Base, check_limit
from graph_and.model.results.people import Candidate


class SuggestMethods(Base):
    def suggest(self, person: str, *, limit: int = 10) -> list[Candidate]:
        """List the namesakes who may be this person, the likeliest first.

        Nobody is listed whom a correction or a shared paper keeps apart.

        Args:
            person: A person's id, or one of their authorships as `PAPER_ID:POSITION`.
            limit: The most people to list.
        """
        return steps.suggest.suggest(self._open(), person, check_limit(limit), self._progress)
