"""A roster's members, and the people they are linked to."""

from dataclasses import dataclass, field
from textwrap import shorten

from graph_and.model.results.loading import Problem
from graph_and.util.counting import count
from graph_and.util.display import displayed

_LONGEST_TITLE = 60


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberCandidate:
    """A person who may be a member, with what tells them from their namesakes."""

    person_id: str
    name: str
    papers: int
    institution: str | None
    first_year: int | None
    last_year: int | None
    title: str | None
    """That of their latest paper."""
    member_id: str | None
    """The other member whom this person is linked to."""

    def describe(self) -> str:
        """On one line."""
        years = dict.fromkeys(str(year) for year in (self.first_year, self.last_year) if year)
        taken = self.member_id and f"linked to {self.member_id}"
        sign = self.institution or (self.title and f"“{shorten(self.title, _LONGEST_TITLE)}”")
        facts = count(self.papers, "paper"), "-".join(years), sign, taken
        return f"{self.person_id} {self.name} ({', '.join(filter(None, facts))})"


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Member:
    """A row of the roster."""

    id: str
    name: str
    department: str | None
    status: str
    """`linked`, `unmatched` if nobody fits, or `ambiguous` if the evidence does not decide."""
    person_id: str | None
    basis: str
    """What the link rests on, such as `ORCID, name` or `by hand`."""
    papers: int
    candidates: tuple[MemberCandidate, ...]
    """The likeliest first. Those of a linked member may have more of their papers."""
    other_names: tuple[str, ...]
    orcids: tuple[str, ...]
    emails: tuple[str, ...]
    source_ids: tuple[str, ...]
    dois: tuple[str, ...]
    affiliation: str | None
    start_year: int | None
    end_year: int | None

    def _row(self) -> dict[str, object]:
        shown = "id", "name", "department", "status", "person_id", "basis", "papers"
        return {name: getattr(self, name) for name in shown} | {"candidates": len(self.candidates)}


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Roster:
    """All the members, with those who need attention first, and what a load did to them."""

    members: tuple[Member, ...]
    added: int = 0
    changed: int = 0
    removed: tuple[str, ...] = ()
    """The ids of the members who were removed."""
    missing: tuple[str, ...] = ()
    """The ids of the members who are not in the file, and were kept."""
    columns: dict[str, str] = field(default_factory=dict)
    """The field that each of the file's columns was read as."""
    ignored: tuple[str, ...] = ()
    """The file's other columns."""
    problems: tuple[Problem, ...] = ()

    def _headline(self) -> str:
        linked = sum(member.person_id is not None for member in self.members)
        return f"{linked:,} of {len(self.members):,} members are linked"

    def _parts(self) -> dict[str, object]:
        return {"members": self.members, "problems": self.problems}
