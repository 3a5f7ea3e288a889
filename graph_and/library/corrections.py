"""Overruling the resolver."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.library import steps
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import Correction, CorrectionResult

if TYPE_CHECKING:
    from graph_and.library.steps.answers import Request
    from graph_and.library.steps.drafts import DraftCorrection
    from graph_and.store import Store


class CorrectionsMethods(Base):
    def move(
        self,
        authorships: str | Iterable[str],
        to: str,
        *,
        by: str | None = None,
        as_of: str | None = None,
    ) -> CorrectionResult:
        """Give authorships, and only those, to a person.

        Args:
            authorships: One `PAPER_ID:POSITION` or several. A person's id stands for all of theirs.
            to: A person's id, roster id, ORCID or e-mail address, an authorship, or `new`.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._record(
            lambda store: steps.drafts.moves(store, as_texts(authorships), to), by, as_of
        )

    def reject(
        self, authorships: str | Iterable[str], *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Record that authorships are not their present person's.

        Args:
            authorships: One `PAPER_ID:POSITION` or several. A person's id stands for all of theirs.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._record(
            lambda store: steps.drafts.rejections(store, as_texts(authorships)), by, as_of
        )

    def confirm(
        self, authorships: str | Iterable[str], *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Record that authorships are their present person's.

        Args:
            authorships: One `PAPER_ID:POSITION` or several. A person's id stands for all of theirs.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._record(
            lambda store: steps.drafts.confirmations(store, as_texts(authorships)), by, as_of
        )

    def rename(
        self, person: str, name: str, *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Set the name by which a person is shown.

        Args:
            person: Their id, or an authorship of theirs.
            name: The name. Their papers keep the names that they print.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._record(lambda store: [steps.drafts.renaming(store, person, name)], by, as_of)

    def same(
        self, one: str, other: str, *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Record that two authorships or people are one person, which merges the two people.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._answer([steps.answers.Request("same", one, other)], by, as_of)

    def different(
        self, one: str, other: str, *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Record that two authorships or people are different people.

        Args:
            one: An authorship, as `PAPER_ID:POSITION`, or a person's id.
            other: The second, in either form.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        return self._answer([steps.answers.Request("different", one, other)], by, as_of)

    def correct(
        self,
        csv: PathLike,
        *,
        answer: str | None = None,
        encoding: str | None = None,
        by: str | None = None,
    ) -> CorrectionResult:
        """Record all of a file's corrections, or none.

        Args:
            csv: A file with the columns one, other and answer, such as `review` writes.
            answer: `same` or `different`, for the rows that have no answer.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
        """
        requests, unsure = steps.answers.read_requests(Path(csv), answer, encoding)
        return replace(self._answer(requests, by, None), unsure=unsure)

    def corrections(self) -> list[Correction]:
        """The stored corrections, oldest first."""
        return steps.corrections.all_corrections(self._open())

    def undo(self, *, as_of: str | None = None) -> CorrectionResult:
        """Take back the latest correction, with any that were recorded in the same step.

        Args:
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        with self._writing() as store:
            ids = steps.withdrawal.latest_step(store)
            return steps.withdrawal.withdraw(store, ids, None, as_of, self._progress)

    def withdraw(
        self,
        correction_ids: str | Iterable[str],
        *,
        model: PathLike | None = None,
        as_of: str | None = None,
    ) -> CorrectionResult:
        """Take back corrections. Everyone gets their old id.

        Args:
            correction_ids: One id from `corrections`, or several.
            model: A model file from `train`, for people who must be decided again.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        with self._writing() as store:
            return steps.withdrawal.withdraw(
                store, as_texts(correction_ids), as_path(model), as_of, self._progress
            )

    def _answer(
        self, requests: list[Request], by: str | None, as_of: str | None
    ) -> CorrectionResult:
        return self._record(
            lambda store: [steps.drafts.pair(store, each) for each in requests], by, as_of
        )

    def _record(
        self, draft: Callable[[Store], list[DraftCorrection]], by: str | None, as_of: str | None
    ) -> CorrectionResult:
        with self._writing() as store:
            return steps.corrections.record(store, draft(store), by, as_of, self._progress)
