"""What a ranking returns."""

from dataclasses import dataclass

from graph_and.util.display import displayed


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class RankedPerson:
    """A person's place and measures. Those from citations are None if no paper has a count."""

    rank: int | None
    """Equals share a rank. None for a person who lacks the measure."""
    label: str
    """Their name, with what tells them from their namesakes."""
    papers: int
    citations: int | None
    h_index: int | None
    fractional: float
    """A paper of N authors counts as 1/N."""
    first_author: int
    first_year: int | None
    last_year: int | None
    institution: str | None
    country: str | None
    person_id: str
    name: str


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Ranking:
    """People in the order of one measure."""

    by: str
    people: tuple[RankedPerson, ...]
    total: int
    """How many people have a paper in those years, whatever the limit."""
    note: str
    """Whose counts of citations were used, and what they cover."""
