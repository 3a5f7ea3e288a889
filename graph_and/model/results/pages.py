"""What the pages show of a library, a name and a person's coauthors."""

from dataclasses import dataclass

from graph_and.model.results.resolving import Summary
from graph_and.util.display import displayed


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class ListedPerson:
    """A person in a list. The papers and years are those that the list is about."""

    id: str
    name: str
    institution: str | None
    papers: int
    first_year: int | None
    last_year: int | None


@dataclass(frozen=True, slots=True, kw_only=True)
class ListedGroup:
    """The people of a printed name or of a venue. `largest` are those with most of its papers."""

    name: str
    people: int
    papers: int
    first_year: int | None
    last_year: int | None
    largest: tuple[ListedPerson, ...]


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Overview:
    """A whole library, with the names, people and venues that stand out."""

    summary: Summary
    years: dict[int, int]
    """The number of papers of each year."""
    confidence: dict[int, int]
    """The number of authorships from each confidence, in per cent and in steps of 5."""
    names: tuple[ListedGroup, ...]
    people: tuple[ListedPerson, ...]
    venues: tuple[ListedGroup, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Vertex:
    """A person in the coauthor graph of a name."""

    id: str
    name: str
    papers: int
    person_id: str
    """The person of that name with whom they write most, or their own id if they are one."""
    role: str
    """One of `member`, `hub` and `outlier`."""
    x: float
    y: float


@dataclass(frozen=True, slots=True, kw_only=True)
class PaperPoint:
    """An authorship, placed near those of similar papers."""

    person_id: str
    title: str | None
    year: int | None
    venue: str | None
    x: float
    y: float


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Charts:
    """A name's coauthor graph and its papers, laid out in the plane."""

    vertices: tuple[Vertex, ...]
    edges: tuple[tuple[int, int], ...]
    """Pairs of places in `vertices`."""
    left_out: int
    """How many coauthors the graph has no room for."""
    papers: tuple[PaperPoint, ...]
