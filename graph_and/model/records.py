"""Papers and their authorships, as plain data."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Authorship:
    """One place in a paper's list of authors.

    Args:
        name: As printed, in either order: `Wei Wang` or `Wang, Wei`.
        affiliation: This author's addresses, with semicolons between several.
        email: This author's e-mail address.
        orcid: An ORCID, bare or as a link.
        organisation: The source marks this author as a body, not a person.
        source_id: A source's own id for this author, as `scheme:id`, with spaces between several.
        dates: Life dates, such as `1950-` or `1901-1988`.
        corresponding: This is a corresponding author.
        role: What they did, if the source says: `author`, `editor`, `translator` and so on.
        original_name: The name in its own script, where `name` is romanised.
    """

    name: str
    affiliation: str | None = None
    email: str | None = None
    orcid: str | None = None
    organisation: bool = False
    source_id: str | None = None
    dates: str | None = None
    corresponding: bool = False
    role: str | None = None
    original_name: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Paper:
    """A publication.

    Args:
        authors: In the order of the byline.
        id: Your own key. By default the DOI, the PMID, or one made from the content.
        title: As plain text.
        year: Of publication.
        venue: The journal, conference or publisher.
        doi: A DOI, bare or as a link.
        url: Where the paper can be read.
        abstract: As plain text.
        keywords: The authors' own terms.
        subjects: An indexer's terms, such as MeSH headings.
        classification: Class marks or subject categories.
        references: The ids or DOIs of the papers that this one cites, loaded or not.
        pmid: PubMed's id.
        sources: The ids or formats of the records that it was made from, unless that is just `id`.
        type: The type of work, such as `article`, `conference paper` or `erratum`.
        volume: Of the journal or series.
        issue: Of the journal.
        pages: Such as `101-118`, or an article number.
        times_cited: Each source's count of citations, as `scopus:12`.
        grants: The numbers of the grants that paid for the work.
        cited_works: The cited works that have no DOI, as `Lee A; Ek B (2008) Tides`.
    """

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
    pmid: str | None = None
    sources: tuple[str, ...] = ()
    type: str | None = None
    volume: str | None = None
    issue: str | None = None
    pages: str | None = None
    times_cited: tuple[str, ...] = ()
    grants: tuple[str, ...] = ()
    cited_works: tuple[str, ...] = ()
