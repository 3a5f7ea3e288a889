"""What comparing methods, generating and simulating return."""

from dataclasses import dataclass

from graph_and.model.scores import Scores
from graph_and.util.display import displayed


@dataclass(frozen=True, slots=True, kw_only=True)
class Trial:
    """How one method did on a labelled collection."""

    method: str
    given: str | None
    """What it was told of the truth, if anything."""
    seconds: float
    scores: Scores


@displayed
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
