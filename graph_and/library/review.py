"""Asking about doubtful decisions."""

from graph_and.library import steps
from graph_and.library.base import Base, as_path, check_limit
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Question


class ReviewMethods(Base):
    def review(
        self,
        *,
        limit: int = 20,
        name: str | None = None,
        model: PathLike | None = None,
        out: PathLike | None = None,
    ) -> list[Question]:
        """List the doubtful decisions whose answers would help most.

        Args:
            limit: The most questions to ask.
            name: Ask only about the names that could be this one.
            model: A model file from `train`, in place of the built-in one.
            out: Also write them to this CSV or `.xlsx` file, to be filled in for `correct`.
        """
        check_limit(limit)
        path = None if out is None else self._check_out(out)
        questions = steps.review.review(self._open(), limit, name, as_path(model), self._progress)
        if path is not None:
            steps.review_file.write_questions(questions, path)
        return questions
