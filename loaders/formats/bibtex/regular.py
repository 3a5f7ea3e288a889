"""The fast path: pieces that are one plain entry, taken apart by column operations."""

import polars as pl

from graph_and.loaders.formats.bibtex.syntax import FIELDS, KEY, NOT_ENTRIES, braced

_BLANKS = " \t\n"
_GAP = f"[{_BLANKS}]*"
_HEAD = r'^[ \t]*@[A-Za-z]+\{[^\s,={}"%]+'
_VALUE = rf'{braced(4)}|"(?:[^"{{}}\\]|{braced(3)})*"|[0-9]+'
# The month is not used, so its abbreviation needs no looking up.
_FIELD = rf",{_GAP}(?:[A-Za-z][A-Za-z0-9_-]*{_GAP}={_GAP}(?:{_VALUE})|month *= *[A-Za-z]+)"
_ENTRY = rf"{_HEAD}(?:{_GAP}{_FIELD})+{_GAP}(?:,{_GAP})?\}}{_GAP}$"
_NOT_AN_ENTRY = rf"^{_GAP}@(?i:{'|'.join(NOT_ENTRIES)})\{{"


def is_regular(texts: pl.Series) -> pl.Series:
    """Which pieces are one entry with no comments, abbreviations or concatenation."""
    return texts.str.contains(_ENTRY) & ~texts.str.contains(_NOT_AN_ENTRY)


def regular_fields(pieces: pl.DataFrame) -> pl.DataFrame:
    """List the keys and fields of regular pieces, as the parser would."""
    token, name, value = pl.col("token"), pl.col("name"), pl.col("value")
    is_head = value.is_null()
    is_delimited = value.str.ends_with("}") | value.str.ends_with('"')
    return (
        pieces.lazy()
        .select("line", token=pl.col("text").str.extract_all(f"{_HEAD}|{_FIELD}"))
        .explode("token")
        .select("line", token.str.splitn("=", 2).struct.rename_fields(["name", "value"]))
        .unnest("token")
        .with_columns(value.str.strip_chars_start(_BLANKS))
        .select(
            "line",
            name=pl.when(is_head)
            .then(pl.lit(KEY))
            .otherwise(name.str.strip_chars("," + _BLANKS).str.to_lowercase()),
            value=pl.when(is_head)
            .then(name.str.strip_chars_start("@" + _BLANKS))
            .when(is_delimited)
            .then(value.str.slice(1).str.head(-1))
            .otherwise(value),
        )
        .cast(FIELDS)
        .collect()
    )
