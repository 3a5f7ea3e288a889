"""Overruling the resolver."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.library import steps
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Correction, CorrectionResult

if TYPE_CHECKING:
    pass


class CorrectionsMethods(Base):
    def same(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships or people are one person.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
        """
        return self._correct([steps.answers.Request("same", one, other)])

    def different(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships or people are different people.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
        """
        return self._correct([steps.answers.Request("different", one, other)])

    def correct(
        self, csv: PathLike, *, answer: str | None = None, encoding: str | None = None
    ) -> CorrectionResult:
        """Record all of a file's corrections, or none.

        Args:
            csv: A file with the columns one, other and answer, such as `review` writes.
            answer: `same` or `different`, for the rows that have no answer.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
        """
        return self._correct(steps.answers.read_requests(Path(csv), answer, encoding))

    def corrections(self) -> list[Correction]:
        """The stored corrections, oldest first."""
        return steps.corrections.all_corrections(self._open())

    def withdraw(
        self, correction_ids: str | Iterable[str], *, model: PathLike | None = None
    ) -> CorrectionResult:
        """Drop corrections, and decide the people that they concerned again.

        Args:
            correction_ids: One id from `corrections`, or several.
            model: A model file from `train`, in place of the built-in one.
        """
        with self._writing() as store:
            return steps.corrections.withdraw(
                store, as_texts(correction_ids), as_path(model), self._progress
            )

    def _correct(self, requests: list[steps.answers.Request]) -> CorrectionResult:
        with self._writing() as store:
            return steps.corrections.correct(store, requests, self._progress)
