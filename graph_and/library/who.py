"""Looking people up."""

from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.model.results.people import Person


class WhoMethods(Base):
    def who(self, name_or_id: str) -> list[Person]:
        """Find people, with their papers. Those who have the very name come first.

        Args:
            name_or_id: A name in any form, a surname, an ORCID, an e-mail address, a roster id,
                a person's id or its start, or `PAPER_ID:POSITION`.
        """
        return steps.who.who(self._open(), name_or_id)

    def current_id(self, person_id: str) -> str | None:
        """Where an id leads today: to a person, or to None if its papers were removed.

        Args:
            person_id: Any id that this library ever issued.
        """
        return steps.lookup.current_id(self._open(), person_id)
