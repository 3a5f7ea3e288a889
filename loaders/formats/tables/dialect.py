"""What describes a kind of table, and the column names that every kind understands."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

USUAL_COLUMNS = {
    "authors": "author_full_names authors author author(s) author/s author_names author_name "
    "author_list creators creator",
    "id": "id paper_id key citation_key publication_id record_id lens_id",
    "title": "title article_title document_title paper_title item_title",
    "year": "year publication_year pub_year pubyear year_published date publication_date published "
    "published_year year_of_publication date_published",
    "venue": "venue journal source_title publication_title journal/book journal_title journal_name "
    "booktitle conference publication source publisher",
    "doi": "doi item_doi",
    "pmid": "pmid pubmed_id",
    "url": "url link articleurl",
    "abstract": "abstract abstract_note summary",
    "keywords": "keywords author_keywords keyword manual_tags tags",
    "subjects": "subjects subject subject_headings mesh_terms mesh index_keywords",
    "classification": "classification call_number",
    "references": "references cited_references",
    "affiliation": "affiliation affiliations author_affiliations institution institutions "
    "author_affiliation",
    "email": "email emails e_mail e_mails email_address corresponding_email email_addresses",
    "orcid": "orcid orcids orcid_id orcid_ids",
    "type": "document_type publication_type item_type content_type reference_type doctype type",
    "volume": "volume journal_volume vol vol.",
    "issue": "issue journal_issue issue_number",
    "pages": "pages page_range pagination",
    "first_page": "first_page start_page page_start startpage",
    "last_page": "last_page end_page page_end endpage",
    "article_number": "article_number art._no.",
    "times_cited": "times_cited cited_by cited_by_count citation_count citations cites",
    "grants": "grants grant_numbers grant_number funding funding_details",
    "cited_works": "cited_works",
    "corresponding": "corresponding corresponding_author corresponding_authors is_corresponding",
    "role": "role roles author_role",
    "original_name": "original_name original_names",
}
"""The fields that `--column` takes, each with its usual column names, the best first."""


@dataclass(frozen=True, kw_only=True)
class Dialect:
    """One source's table. Column names are in lower case with underscores, and spaces between."""

    signs: tuple[str, ...]
    """A header is this dialect's if it has authors, and all the columns in any one of these."""
    database: str | None = None
    """Who issues the records. Without one, an id counts as the user's own."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """For the fields that do not go by `USUAL_COLUMNS`, and for those that its conventions read.

    A list takes the items of all its columns, and any other field the first that is filled.
    A file that has none of a field's columns falls back on the usual ones, unless none is named.
    """
    separators: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For a list, or with `*` for every list: the first of these that a cell has divides it.

    Without any, authors are divided as the file's other lists suggest.
    """
    patterns: Mapping[str, str] = field(default_factory=dict)
    """The part of a cell or item that is the field's value. Without a match it has none."""
    column_conventions: tuple[str, ...] = ()
    """Functions in `column_conventions.py`, which complete many records at once. They come first."""
    conventions: tuple[str, ...] = ("details_in_order",)
    """Functions in `conventions.py`, which complete each record in this order."""
    layout: str = "rows"
    """A key of `layouts.LAYOUTS`."""
    has_wos_tags: bool = False
    """`columns` is keyed by Web of Science's tags, which mean what they do in its plain text."""

    @cached_property
    def claimed(self) -> set[str]:
        """The columns that it names, which are not read by their usual meaning."""
        return set(" ".join(self.columns.values()).split())

    def separators_of(self, field: str) -> tuple[str, ...]:
        return self.separators.get(field) or self.separators.get("*", ())

    def issues(self, id_column: str) -> bool:
        """Whether a column has the database's ids, and is not one that a user has added."""
        known = [self.columns.get("id", ""), *self.signs]
        return bool(self.database) and id_column in " ".join(known).split()
