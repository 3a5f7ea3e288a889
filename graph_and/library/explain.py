"""Why two authorships are together or apart."""

from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Explanation


class ExplainMethods(Base):
    def explain(
        self, one: str, other: str, *, model: PathLike | None = None, weights: bool = False
    ) -> Explanation:
        """Say why two authorships or people are together or apart.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
            model: A model file from `train`, in place of the built-in one.
            weights: Also give what each kind of evidence weighs with the model, as further reasons.
        """
        return steps.explain.explain(
            self._open(), one, other, as_path(model), self._progress, weights=weights
        )
