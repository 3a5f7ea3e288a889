"""Patterns and field names for both paths. Each pattern works in Python and in Polars."""

import polars as pl

ENTRY_START = r"@[ \t]*[A-Za-z]+[ \t\n]*[{(]"
NOT_ENTRIES = ("comment", "preamble", "string")
DEPTH_CHANGE = {"{": 1, "}": -1}

KEY = "@"
"""The name under which an entry's key is listed. It starts each entry, and no field can have it."""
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
    "affiliation",
    "affiliations",
    "correspondence_address",
    "correspondence_address1",
    "references",
)
KEYWORD_FIELDS = ("keywords", "keyword", "author_keywords")
USED_FIELDS = frozenset(TEXT_FIELDS + KEYWORD_FIELDS)


def braced(depth: int, *, possessive: bool = False) -> str:
    """Match a group in braces, nested up to `depth` deep. Python needs `possessive` to be fast."""
    keep = "+" if possessive else ""
    inner = "" if depth == 1 else "|" + braced(depth - 1, possessive=possessive)
    return rf"\{{(?:[^{{}}]+{keep}{inner})*{keep}\}}"
