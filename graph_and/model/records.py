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
    source_id: str | None = None
    """A source's own id for this author, as `scheme:id`. Several have spaces between them."""
    dates: str | None = None
    """Life dates, such as `1950-` or `1901-1988`."""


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
    pmid: str | None = None
    sources: tuple[str, ...] = ()
    """The ids or formats of the records that this paper was made from, unless that is just `id`."""
