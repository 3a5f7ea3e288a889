"""What happened to people, revision by revision."""

from dataclasses import dataclass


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
