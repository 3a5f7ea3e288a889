"""Why two authorships are together or apart."""

from __future__ import annotations

from typing import TYPE_CHECKING

from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Explanation

if TYPE_CHECKING:
    pass


class ExplainMethods(Base):
    def explain(self, one: str, other: str, *, model: PathLike | None = None) -> Explanation:
        """Say why two authorships or people are together or apart.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
            model: A model file from `train`, in place of the built-in one.
        """
        return steps.explain.explain(self._open(), one, other, as_path(model), self._progress)
