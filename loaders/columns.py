"""Cleaning a column of text, at little cost when most of it is clean already."""

from collections.abc import Callable

import polars as pl

_UNTIDY = r"[^ -~]|  |^ | $|^$"
# Terminal colour codes, NUL, the soft hyphen and spaces of no width.
_INVISIBLE = r"\x1b\[[0-9;]*m|[\x00\u00ad\u200b\ufeff]"


def tidy(texts: pl.Series) -> pl.Series:
    """Compose to NFC, drop invisible characters, make each gap one space, and null the empty."""
    return _where_found(texts, _UNTIDY, _tidy_all)


def tidy_lists(lists: pl.Series, clean: Callable[[pl.Series], pl.Series] = tidy) -> pl.Series:
    """Clean every item, and drop those that come out null. A missing list becomes empty."""
    if lists.list.len().sum() > 0:
        cleaned = pl.element().map_batches(clean, pl.String, is_elementwise=True)
        lists = lists.list.eval(cleaned).list.drop_nulls()
    return lists.fill_null([])


def rewrite(texts: pl.Series, pattern: str, function: Callable[[str], str]) -> pl.Series:
    """Apply a Python function to only those texts in which `pattern` is found."""
    return _where_found(
        texts, pattern, lambda found: pl.Series(map(function, found.to_list()), dtype=pl.String)
    )


def _where_found(
    texts: pl.Series, pattern: str, change: Callable[[pl.Series], pl.Series]
) -> pl.Series:
    if not texts.count():
        return texts
    rows = texts.str.contains(pattern).arg_true()
    return texts if rows.is_empty() else texts.clone().scatter(rows, change(texts.gather(rows)))


def _tidy_all(texts: pl.Series) -> pl.Series:
    return (
        texts.str.replace_all(_INVISIBLE, "")
        .str.replace_all(r"[\s\p{Cc}]{2,}|[[\s\p{Cc}]--[ ]]", " ")
        .str.strip_chars(" ")
        .str.normalize("NFC")
        .replace("", None)
    )
