"""Papers and their authorships, as plain data."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Authorship:
    """One place in a paper's list of authors."""

    name: str
    affiliation: str | None = None
    email: str | None = None
    orcid: str | None = None
    organisation: bool = False
    """The source marks this author as a body, not a person."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Paper:
    """A publication. One without an `id` is given one made from its content."""

    authors: tuple[Authorship, ...]
    id: str | None = None
    title: str | None = None
    year: int | None = None
    venue: str | None = None
    doi: str | None = None
    url: str | None = None
    abstract: str | None = None
    keywords: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    classification: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    """The ids or DOIs of the papers that this one cites, loaded or not."""
