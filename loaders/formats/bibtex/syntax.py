"""Patterns and field names for both paths. Each pattern works in Python and in Polars."""

import polars as pl

ENTRY_START = r"@[ \t]*[A-Za-z]+[ \t\n]*[{(]"
NOT_ENTRIES = ("comment", "preamble", "string")
DEPTH_CHANGE = {"{": 1, "}": -1}

KEY = "@"
"""The name of each entry's first row, whose value is `type{key`. No field can have it."""
FIELDS = pl.Schema({"line": pl.Int64(), "name": pl.String(), "value": pl.String()})
"""Entries as rows: the key, then each field. `line` is where the entry starts."""

TEXT_FIELDS = (
    "author",
    "title",
    "subtitle",
    "year",
    "date",
    "journal",
    "journaltitle",
    "booktitle",
    "doi",
    "pmid",
    "pubmed_id",
    "url",
    "abstract",
    "crossref",
    "volume",
    "number",
    "issue",
    "pages",
    "note",
    "type",
    "source",
    "bibsource",
    "art_number",
    "article-number",
    "articleno",
)
WOS_TAGS = {
    "unique-id": "UT",
    "author-email": "EM",
    "orcid-numbers": "OI",
    "researcherid-numbers": "RI",
    "cited-references": "CR",
    "times-cited": "TC",
    "funding-acknowledgement": "FU",
    "keywords-plus": "ID",
    "web-of-science-categories": "WC",
    "book-author": "BF",
    "earlyaccessdate": "EA",
}
"""The fields that only Web of Science writes, with their tags in its plain text."""
DATABASE_FIELDS = (
    *WOS_TAGS,
    "affiliation",
    "affiliations",
    "correspondence_address",
    "correspondence_address1",
    "references",
    "funding_details",
    "document_type",
)
"""An entry with one of these is finished in Python."""
KEYWORD_FIELDS = ("keywords", "keyword", "author_keywords")
USED_FIELDS = frozenset(TEXT_FIELDS + KEYWORD_FIELDS + DATABASE_FIELDS)


def braced(depth: int, *, possessive: bool = False) -> str:
    """Match a group in braces, nested up to `depth` deep. Python needs `possessive` to be fast."""
    keep = "+" if possessive else ""
    inner = "" if depth == 1 else "|" + braced(depth - 1, possessive=possessive)
    return rf"\{{(?:[^{{}}]+{keep}{inner})*{keep}\}}"
