"""What a load yields: the papers, and everything that was wrong with the input."""

from dataclasses import dataclass

from graph_and.collection import Collection


@dataclass(frozen=True, slots=True)
class Problem:
    """Something wrong with one record."""

    file: str
    line: int
    """Where the record starts; for `Paper` objects, which one it is, from 1."""
    cause: str
    skipped: bool = True
    """The record was left out. Otherwise this is a warning, and the record was kept."""

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}: {self.cause}"


@dataclass(frozen=True)
class Reading:
    """The result of a load.

    Paper ids are unique. Besides the columns of `PAPERS`, `collection.papers` has `digest`:
    hexadecimal text that stands for the paper's authorships and every field but its id.
    """

    collection: Collection
    problems: tuple[Problem, ...] = ()
    duplicates: int = 0
    """How many records repeated another exactly."""

    @property
    def skipped(self) -> int:
        """How many records were left out."""
        return sum(problem.skipped for problem in self.problems)
