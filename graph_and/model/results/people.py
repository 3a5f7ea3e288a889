"""What looking people up, explaining and correcting them return."""

from dataclasses import dataclass

from graph_and.model.results.history import Changes
from graph_and.util.counting import count, year_span
from graph_and.util.display import displayed

LEAST_DOUBT = 0.05
"""A decision that the model is surer of than this is not worth a question."""
NOT_SURE = ("not sure", "unsure", "?", "skip")
"""The answers to a question that record nothing."""
DOUBTFUL_BELOW = 0.7
"""The confidence under which a paper is shown as doubtful."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PaperOfPerson:
    """One of a person's papers."""

    authorship: str
    title: str | None
    year: int | None
    venue: str | None
    confidence: float
    doi: str | None = None
    url: str | None = None
    name: str = ""
    """The person's, as this paper prints it."""
    coauthors: tuple[str, ...] = ()
    affiliation: str | None = None
    status: str = "matched"
    """One of `confirmed`, `matched` and `doubtful`."""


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
    orcids: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    institution: str | None = None
    """The one that their addresses name most."""
    roster_id: str | None = None
    roster_name: str | None = None
    """Those of the member who is linked to them."""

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
class Suggestion:
    """A printed name that a search found, with the number of its people and of its papers."""

    name: str
    people: int
    papers: int
    person_id: str | None
    """Set if there is only one person."""
    exact: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class PaperOfReason:
    """Where to check a reason."""

    id: str
    title: str | None
    side: str
    """Whose paper it is: `one` or `other`."""
    printed: str
    """What to look for in it, as it stands there."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Reason:
    """A fact in a sentence, or on request the log-odds that a kind of evidence adds."""

    kind: str
    text: str
    weight: float | None = None
    speaks: str = "for"
    """`for` or `against` their being one person."""
    papers: tuple[PaperOfReason, ...] = ()

    def _row(self) -> dict[str, object]:
        papers = tuple(dict.fromkeys(paper.id for paper in self.papers))
        return {"speaks": self.speaks, "text": self.text, "papers": papers, "weight": self.weight}


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Candidate:
    """Someone who may be the person asked about. In `reasons` they are the `other` side."""

    person: Person
    chance: float | None
    reasons: tuple[Reason, ...]

    def _row(self) -> dict[str, object]:
        return {"chance": self.chance, **self.person._row()}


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
    one_paper: PaperOfPerson | None = None
    other_paper: PaperOfPerson | None = None
    one_person_id: str = ""
    other_person_id: str = ""
    reasons: tuple[Reason, ...] = ()
    """About the two papers if they are together, or else about all of their people's papers."""

    def _row(self) -> dict[str, object]:
        shown = "one", "other", "together", "chance", "one_described", "other_described", "evidence"
        return {name: getattr(self, name) for name in shown}


def with_sources(reason: Reason, question: Question) -> str:
    """A reason's text, and the ids of its papers unless the question itself shows the fact."""
    ids = dict.fromkeys(paper.id for paper in reason.papers)
    own = {end.rpartition(":")[0] for end in (question.one, question.other)}
    is_plain = ids.keys() <= own or reason.kind == "name"
    return reason.text if is_plain else f"{reason.text} [{', '.join(ids)}]"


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
    unsure: int = 0
    """How many of a file's answers were "not sure"."""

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
