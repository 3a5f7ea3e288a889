"""Search as you type."""

from graph_and.library import steps
from graph_and.library.base import Base, check_limit
from graph_and.model.results.people import Suggestion


class SearchMethods(Base):
    def search(self, text: str, *, limit: int = 10) -> list[Suggestion]:
        """Find printed names: the exact ones, those that start so, and if those are few near ones.

        Args:
            text: The start of any words of a name, in any order and with or without accents. Or an
                ORCID, an e-mail address, a roster id or the start of a person's id.
            limit: The most names to give.
        """
        return steps.search.search(self._open(), text, check_limit(limit))
