"""Looking people up."""

from __future__ import annotations

from typing import TYPE_CHECKING

from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.model.results.people import Person

if TYPE_CHECKING:
    pass


class WhoMethods(Base):
    def who(self, name_or_id: str) -> list[Person]:
        """Find people, with their papers.

        Args:
            name_or_id: A name in any form, a surname, a person's id, or `PAPER_ID:POSITION`.
        """
        return steps.who.who(self._open(), name_or_id)

    def current_id(self, person_id: str) -> str | None:
        """Where an id leads today: to a person, or to None if its papers were removed.

        Args:
            person_id: Any id that this library ever issued.
        """
        return steps.lookup.current_id(self._open(), person_id)
