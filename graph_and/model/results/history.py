"""What happened to people, revision by revision."""

from dataclasses import dataclass

from graph_and.util.display import displayed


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
    papers: tuple[str, ...] = ()
    """The authorships that were gained or lost, as `PAPER_ID:POSITION`."""
    titles: tuple[str | None, ...] = ()
    """Their papers' titles, from `Library.changes`."""


@displayed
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

    def _headline(self) -> str:
        kinds = "added", "grew", "merged", "split", "removed"
        counts = (f"{number:,} {kind}" for kind in kinds if (number := getattr(self, kind)))
        return ", ".join(counts) or "nobody changed"

    def _parts(self) -> dict[str, object]:
        return {"largest": self.largest}
