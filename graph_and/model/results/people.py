"""What looking people up, explaining and correcting them return."""

from dataclasses import dataclass

from graph_and.model.results.history import Changes
from graph_and.util.counting import count, year_span
from graph_and.util.display import displayed

LEAST_DOUBT = 0.05
"""A decision that the model is surer of than this is not worth a question."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PaperOfPerson:
    """One of a person's papers."""

    authorship: str
    title: str | None
    year: int | None
    venue: str | None
    confidence: float


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Person:
    """A person at a glance. Each list has the most frequent first, and `papers` the latest."""

    id: str
    name: str
    forms: tuple[str, ...]
    papers: tuple[PaperOfPerson, ...]
    first_year: int | None
    last_year: int | None
    coauthors: tuple[str, ...]
    venues: tuple[str, ...]
    affiliations: tuple[str, ...]
    topics: tuple[str, ...]

    def _headline(self) -> str:
        return f"{self.name}: {count(len(self.papers), 'paper')}"

    def _row(self) -> dict[str, object]:
        return {
            "id": self.id,
            "name": self.name,
            "papers": len(self.papers),
            "years": year_span(self.first_year, self.last_year),
            "coauthors": self.coauthors[:3],
            "affiliation": self.affiliations[:1],
            "topics": self.topics[:3],
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class Reason:
    """One kind of evidence in words, and the log-odds that it adds if a model weighed it."""

    kind: str
    text: str
    weight: float | None = None


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    together: bool
    decided_by: str
    """One of `correction`, `orcid`, `identifier`, `paper`, `names` and `evidence`."""
    verdict: str
    chance: float | None
    """How likely the model finds it that they are one person, if it was asked."""
    reasons: tuple[Reason, ...]

    def _headline(self) -> str:
        return self.verdict

    def _parts(self) -> dict[str, object]:
        return {"decided_by": self.decided_by, "chance": self.chance, "reasons": self.reasons}


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    """Two authorships about which an answer would help. `one` and `other` fit `Library.same`."""

    one: str
    other: str
    together: bool
    chance: float
    one_described: str
    other_described: str
    evidence: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Correction:
    """A user's word on who wrote what. docs/corrections.md lists the kinds."""

    id: str
    kind: str
    one: str
    other: str
    description: str = ""
    authorships: int = 0
    by: str | None = None
    at: str | None = None
    """When it was made, in UTC, as ISO 8601."""
    step: str = ""
    """The id of the first of the corrections that were recorded with it."""
    revision: int | None = None


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class CorrectionResult:
    """The corrections that were recorded or withdrawn, and what that did."""

    corrections: tuple[Correction, ...]
    changes: Changes

    def _headline(self) -> str:
        return count(len(self.corrections), "correction")


@dataclass(frozen=True, slots=True, kw_only=True)
class Overruled:
    """An id with which the library's people disagree. docs/identifiers.md explains each field."""

    kind: str
    """One of `misplaced`, `two_ids`, `merge` and `split`."""
    scheme: str
    finding: str
    """The whole of it in a sentence."""
    identifier: str
    person_id: str
    name: str
    papers: int
    paper_id: str
    position: int
    title: str | None
    doi: str | None
    other_identifier: str | None
    other_person_id: str | None
    other_name: str | None
    other_papers: int | None
    other_paper_id: str | None
    other_position: int | None
    other_title: str | None
    other_doi: str | None
