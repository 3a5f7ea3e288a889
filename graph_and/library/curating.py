"""Looking at people, and correcting them."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from graph_and.errors import InputError
from graph_and.export.tables import write_table
from graph_and.library import steps
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike
from graph_and.model.results import (
    Change,
    Correction,
    CorrectionResult,
    Explanation,
    Person,
    Question,
)


class Curating(Base):
    def changes(self, *, since: int | None = None, out: PathLike | None = None) -> list[Change]:
        """What happened to people after revision `since`, or in the latest. `out` gets a CSV."""
        table = steps.changes.changes_table(self._open(), since)
        if out is not None:
            write_table(table, self._check_out(out), texts=["name"])
        return [Change(**row) for row in table.iter_rows(named=True)]

    def current_id(self, person_id: str) -> str | None:
        """Where any id ever issued leads: to a person, or to None if its papers were removed."""
        return steps.lookup.current_id(self._open(), person_id)

    def who(self, name_or_id: str) -> list[Person]:
        """The people who may have this name or surname, or the one with this id or authorship."""
        return steps.who.who(self._open(), name_or_id)

    def same(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships (`PAPER_ID:POSITION`) or people (ids) are one person."""
        return self._correct([steps.corrections.Request("same", one, other)])

    def different(self, one: str, other: str) -> CorrectionResult:
        """Record that two authorships or people are different people."""
        return self._correct([steps.corrections.Request("different", one, other)])

    def correct(
        self, csv: PathLike, *, answer: str | None = None, encoding: str | None = None
    ) -> CorrectionResult:
        """Record all of a file's rows of one, other and answer, or none. `answer` fills blanks."""
        return self._correct(steps.corrections.read_requests(Path(csv), answer, encoding))

    def corrections(self) -> list[Correction]:
        """The stored corrections, oldest first."""
        return steps.corrections.all_corrections(self._open())

    def withdraw(
        self, correction_ids: str | Iterable[str], *, model: PathLike | None = None
    ) -> CorrectionResult:
        """Drop corrections, and decide the people that they concerned again."""
        with self._writing() as store:
            return steps.corrections.withdraw(
                store, as_texts(correction_ids), as_path(model), self._progress
            )

    def review(
        self,
        *,
        limit: int = 20,
        name: str | None = None,
        model: PathLike | None = None,
        out: PathLike | None = None,
    ) -> list[Question]:
        """The questions whose answers would help most. `out` gets them as a CSV for `correct`."""
        if limit < 1:
            raise InputError(f"The limit must be at least 1, not {limit}.")
        path = None if out is None else self._check_out(out)
        questions = steps.review.review(self._open(), limit, name, as_path(model), self._progress)
        if path is not None:
            steps.review.write_questions(questions, path)
        return questions

    def explain(self, one: str, other: str, *, model: PathLike | None = None) -> Explanation:
        """Why two authorships or people are together or apart."""
        return steps.explain.explain(self._open(), one, other, as_path(model), self._progress)

    def _correct(self, requests: list[steps.corrections.Request]) -> CorrectionResult:
        with self._writing() as store:
            return steps.corrections.correct(store, requests, self._progress)
