"""What the methods of `Library` return, as plain data."""

from dataclasses import dataclass
from typing import Any

from graph_and.model.scores import Scores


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


@dataclass(frozen=True, slots=True)
class AmbiguousName:
    """A printed name that several people use."""

    name: str
    people: int
    authorships: int


@dataclass(frozen=True, slots=True)
class VariedPerson:
    """A person whose name is printed in several ways."""

    id: str
    name: str
    forms: tuple[str, ...]
    authorships: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    """A whole library at a glance."""

    papers: int
    authorships: int
    organisations: int
    people: int
    unresolved: int
    ambiguous_names: tuple[AmbiguousName, ...]
    """The few names that most people share."""
    varied_people: tuple[VariedPerson, ...]
    """The few people with most name forms."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """Something that happened to a person. docs/updates.md lists the kinds."""

    revision: int
    kind: str
    person_id: str
    other_id: str | None
    authorships: int | None
    name: str | None
    """The person's name today, or that of the one they were merged into."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Changes:
    """How many people one command added, enlarged, merged, split and removed."""

    added: int = 0
    grew: int = 0
    merged: int = 0
    split: int = 0
    removed: int = 0
    largest: tuple[Change, ...] = ()
    """The few largest changes of each kind, unless this is the library's first resolve."""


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


@dataclass(frozen=True, slots=True, kw_only=True)
class DoublesResult:
    """The pairs of papers that were merged, each survivor first, or parted, and what that did."""

    pairs: tuple[tuple[str, str], ...]
    changes: Changes


@dataclass(frozen=True, slots=True, kw_only=True)
class Correction:
    """A user's word that `one` and `other` are the `same` person or `different` people."""

    id: str
    kind: str
    one: str
    other: str


@dataclass(frozen=True, slots=True, kw_only=True)
class CorrectionResult:
    """The corrections that were recorded or withdrawn, and what that did."""

    corrections: tuple[Correction, ...]
    changes: Changes


@dataclass(frozen=True, slots=True, kw_only=True)
class PaperOfPerson:
    """One of a person's papers."""

    authorship: str
    title: str | None
    year: int | None
    venue: str | None
    confidence: float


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


@dataclass(frozen=True, slots=True, kw_only=True)
class Reason:
    """One kind of evidence in words, and the log-odds that it adds if a model weighed it."""

    kind: str
    text: str
    weight: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    together: bool
    decided_by: str
    """One of `correction`, `orcid`, `identifier`, `paper`, `names` and `evidence`."""
    verdict: str
    chance: float | None
    """How likely the model finds it that they are one person, if it was asked."""
    reasons: tuple[Reason, ...]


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
class ResolveResult:
    """What resolving did, and the library afterwards."""

    method: str
    changed: int
    """How many authorships have another person, confidence or method than before."""
    changes: Changes
    summary: Summary


@dataclass(frozen=True, slots=True, kw_only=True)
class ExportResult:
    """How many rows were written, and how many of them still wait for a person."""

    rows: int
    unresolved: int


@dataclass(frozen=True, slots=True, kw_only=True)
class RunResult:
    """The result of each step of a run."""

    load: LoadResult
    resolve: ResolveResult
    export: ExportResult | None
    seconds: float


@dataclass(frozen=True, slots=True)
class Assignment:
    """An authorship and its person. An organisation's, or an unresolved one, has none."""

    paper_id: str
    position: int
    name: str
    person_id: str | None
    confidence: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class TrainResult:
    """What a model learned from, and B-cubed F1 on a third of the labelled names.

    The fitted figure is that of a trial model, which did not see those names. Both figures are
    `None` if there are too few names to hold some back.
    """

    authorships: int
    people: int
    built_in_f1: float | None
    fitted_f1: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Trial:
    """How one method did on a labelled collection."""

    method: str
    given: str | None
    """What it was told of the truth, if anything."""
    seconds: float
    scores: Scores


@dataclass(frozen=True, slots=True, kw_only=True)
class TopicsResult:
    """What a topic model learned from, and each topic's commonest words."""

    texts: int
    words: int
    topics: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class GeneratedLoad:
    """The two files of one synthetic load."""

    papers_file: str
    truth_file: str
    papers: int
    authors: int
    """How many authors with ambiguous names there are by then."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SimulatedState:
    """A method's mean K after a load, with its 95% confidence interval over several runs."""

    scenario: str
    method: str
    load: int
    k: float
    low: float | None
    high: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedQuery:
    """One of the query collection. `cypher` is ready to paste into Neo4j Browser."""

    name: str
    question: str
    parameters: tuple[str, ...]
    cypher: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ReportResult:
    """How much a page shows."""

    people: int
    papers: int
    questions: int


@dataclass(frozen=True)
class Counts:
    """The size of a library. An organisation's authorship is never `unresolved`."""

    papers: int
    authorships: int
    people: int
    unresolved: int


@dataclass(frozen=True)
class QueryResult:
    """The answer to a query, in plain Python values.

    A node is `{"label": ..., "properties": {...}}`, a relationship is
    `{"type": ..., "properties": {...}}` and a path is `{"nodes": [...], "relationships": [...]}`.
    """

    columns: list[str]
    rows: list[list[Any]]
