"""What loading, removing and merging papers return."""

from dataclasses import dataclass

from graph_and.model.results.history import Changes
from graph_and.util.counting import count
from graph_and.util.display import Folded, displayed


@dataclass(frozen=True, slots=True)
class Problem:
    """Something wrong with one record."""

    file: str
    line: int
    """Where the record starts, or which one it is, from 1. It is 0 for a whole file."""
    cause: str
    skipped: bool = True
    """The record was left out. Otherwise this is a warning, and the record was kept."""
    unit: str = "line"
    """What `line` counts: `line`, or `record` in a file where lines mean nothing."""

    def __str__(self) -> str:
        place = f", {self.unit} {self.line}" if self.line else ""
        return f"{self.file}{place}: {self.cause}"

    def _row(self) -> dict[str, object]:
        return {"problem": str(self), "skipped": self.skipped}


@dataclass(frozen=True, slots=True)
class Renaming:
    """A record's own id, and that of the paper in which the library keeps it."""

    id: str
    stored_as: str


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadedFile:
    """A file's format, and what arrived from it before any records were merged."""

    file: str
    format: str
    databases: tuple[str, ...]
    """Who issued the records, where the file shows it."""
    records: int
    authorships: int
    affiliation: float
    """The share of the authorships that have one, from 0 to 1. Likewise `orcid` and `email`."""
    orcid: float
    email: float
    abstract: float
    """The share of the records that have one. Likewise `references`, with or without a DOI."""
    references: float


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class LoadResult:
    """How many papers a load added, left alone and replaced, and how many records it skipped."""

    new: int
    unchanged: int
    replaced: int
    skipped: int
    problems: tuple[Problem, ...]
    renamed: tuple[Renaming, ...]
    merged: tuple[Renaming, ...] = ()
    """The records that became part of another paper, by an identifier or by their description."""
    matched: int = 0
    """How many of those merges were by title, year and authors."""
    likely_doubles: tuple[tuple[str, str], ...] = ()
    """The ids of the pairs of papers that look like one, and that were left as two."""
    removed: int = 0
    """How many papers were taken out because their source has deleted them."""
    files: tuple[LoadedFile, ...] = ()
    """Each file that was read."""

    def _headline(self) -> str:
        counts = {
            "unchanged": self.unchanged,
            "replaced": self.replaced,
            "merged": len(self.merged),
            "removed": self.removed,
            "skipped": self.skipped,
        }
        others = (f"{number:,} {what}" for what, number in counts.items() if number)
        warnings = sum(not problem.skipped for problem in self.problems)
        last = [count(warnings, "warning")] if warnings else []
        return ", ".join([count(self.new, "new paper"), *others, *last])

    def _parts(self) -> dict[str, object]:
        return {
            "likely_doubles": [" and ".join(pair) for pair in self.likely_doubles] or None,
            "files": self.files,
            "problems": Folded(self.problems),
            "merged": Folded(self.merged),
            "renamed": Folded(self.renamed),
        }


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class RemoveResult:
    papers: int
    changes: Changes


@dataclass(frozen=True, slots=True, kw_only=True)
class Double:
    """Two records that are one paper, or look like it."""

    status: str
    """`merged`; `likely`, if they are still two papers; or `apart`, if a user has said so."""
    paper_id: str
    other_id: str
    matched_by: str
    """`doi`, `pmid`, `id`, or `title` for title, year and authors."""
    title: str | None
    other_title: str | None
    year: int | None
    other_year: int | None
    venue: str | None
    other_venue: str | None


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class DoublesResult:
    """The pairs of papers that were merged, each survivor first, or parted, and what that did."""

    pairs: tuple[tuple[str, str], ...]
    changes: Changes
