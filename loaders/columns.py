"""Work on a column of text, which calls Python only for the few values that need it."""

from collections.abc import Callable, Iterable

import polars as pl

from graph_and.loaders.values import NOTHING

IS_NOTHING = f"^(?:{NOTHING})$"
SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))
"""What Python's `strip` removes, which is a little more than Polars's does."""
# The commonest characters that are visible and never compose: Latin, Greek, Cyrillic and Chinese.
_STABLE = r" -~\xa1-\xac\xae-\u02ff\u0391-\u03c9\u0400-\u0482\u2010-\u2027€™−\u4e00-\u9fff"
_UNTIDY = f"[^{_STABLE}]|  |^ | $|^$"
# Terminal colour codes, NUL, the soft hyphen and spaces of no width.
_INVISIBLE = r"\x1b\[[0-9;]*m|[\x00\u00ad\u200b\ufeff]"


def tidy(texts: pl.Series) -> pl.Series:
    """Compose to NFC, drop invisible characters, make each gap one space, and null the empty."""
    return where_found(texts, _UNTIDY, _tidy_all)


def tidy_lists(lists: pl.Series, clean: Callable[[pl.Series], pl.Series] = tidy) -> pl.Series:
    """Clean every item, and drop those that come out null. A missing list becomes empty."""
    if lists.list.len().sum() > 0:
        cleaned = pl.element().map_batches(clean, pl.String, is_elementwise=True)
        lists = lists.list.eval(cleaned).list.drop_nulls()
    return lists.fill_null([])


def rewrite(texts: pl.Series, pattern: str, function: Callable[[str], str]) -> pl.Series:
    """Apply a Python function to only those texts in which `pattern` is found."""
    return where_found(
        texts, pattern, lambda found: pl.Series(map(function, found.to_list()), dtype=pl.String)
    )


def each_distinct(
    texts: pl.Series, function: Callable[[str], object], kind: type[pl.DataType] = pl.String
) -> pl.Series:
    """Apply a Python function once to each text. Nulls stay."""
    distinct = texts.drop_nulls().unique()
    results = pl.Series(list(map(function, distinct.to_list())), dtype=kind)
    return texts.replace_strict(distinct, results, default=None, return_dtype=kind)


def lists_from(texts: pl.Series, function: Callable[[str], Iterable[str]]) -> pl.Series:
    """As `each_distinct`, for a function that gives several texts. None at all become null."""
    # Splitting joined text is many times faster than converting a Python list for each row.
    return each_distinct(texts, lambda text: "\0".join(function(text)) or None).str.split("\0")


def filled(texts: pl.Expr) -> pl.Expr:
    """With null for an empty text."""
    return pl.when(texts != "").then(texts)


def items(rows: pl.DataFrame, column: str, separator: str = ";") -> pl.DataFrame:
    """A row for each item in a column's texts, as `items_of` finds them."""
    item = pl.col(column)
    divided = rows.with_columns(item.str.split(separator)).explode(column, keep_nulls=False)
    return divided.with_columns(item.str.strip_chars(SPACES)).filter(item != "")


def listed(
    rows: pl.DataFrame, key: str, column: str, size: int, gap: str | None = None
) -> pl.Series:
    """For each key from 0 up to `size`, its values in their order, or null if it has none.

    They are a list, or with a `gap` one text.
    """
    lists = rows.group_by(key).agg(column)
    values = lists[column] if gap is None else lists[column].list.join(gap)
    places = pl.repeat(None, size, dtype=pl.UInt32, eager=True)
    places.scatter(lists[key], pl.int_range(len(lists), dtype=pl.UInt32, eager=True))
    return values.gather(places)


def distinct_listed(
    rows: pl.DataFrame, key: str, column: str, size: int, gap: str | None = None
) -> pl.Series:
    """As `listed`, without repeats and empty values."""
    values = rows.select(key, column).filter(pl.col(column) != "")
    return listed(values.unique(maintain_order=True), key, column, size, gap)


def numbered_within(key: str) -> pl.Expr:
    """From 1 in each run of rows that have one key."""
    row = pl.int_range(pl.len())
    is_first = pl.col(key).ne_missing(pl.col(key).shift())
    return row - pl.when(is_first).then(row).forward_fill() + 1


def where_found(
    texts: pl.Series, pattern: str, change: Callable[[pl.Series], pl.Series]
) -> pl.Series:
    """Change only those texts in which `pattern` is found."""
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
