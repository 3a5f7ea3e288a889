"""Many lists of authors at once. Column operations split those that have only one reading."""

import polars as pl

from graph_and.loaders.author_lists.commas import Order
from graph_and.loaders.author_lists.style import ListStyle
from graph_and.loaders.columns import each_distinct
from graph_and.loaders.io import limits
from graph_and.names.organisations import names_a_body

_LETTERS = "A-Za-zÀ-ÖØ-öø-ɏ"
_WORDS = f"[{_LETTERS}](?:[{_LETTERS} .'’-]*[{_LETTERS}.])?"
_INITIALS_LAST = rf"[A-ZÀ-Þ][a-zß-ÿ][{_LETTERS} '’-]* (?:-?[A-ZÀ-ÖØ-Þ]\.)+"
_MORE_THAN_NAMES = r"(?i)(?-u:\b)(?:and|et\.? ?al(?:ii)?|u\. ?a)(?-u:\b)|\. ?\."
_NAME = pl.col("name")


def split_all(cells: pl.DataFrame, style: ListStyle) -> pl.DataFrame:
    """`style.split` for each `record`'s `name`: a row for each author, with `organisation`.

    The authors of one record are in order, but the records are not.
    """
    cells = cells.filter(_NAME != "")
    separators = _separators(cells["name"], style)
    regular = cells.with_columns(_NAME.str.split(separators)).explode("name", keep_nulls=False)
    others = [
        (record, author["name"], author.get("organisation", False))
        for record, cell in cells.filter(separators.is_null()).iter_rows()
        for author in style.split(cell)
    ]
    schema = {**cells.schema, "organisation": pl.Boolean()}
    return pl.concat([regular, pl.DataFrame(others, schema, orient="row")], how="diagonal")


def _separators(lists: pl.Series, style: ListStyle) -> pl.Series:
    """What stands between the names of each regular list, and null for the others."""
    is_simple = (lists.str.len_bytes() <= limits.AUTHORS) & ~lists.str.contains(_MORE_THAN_NAMES)
    if style.ends_with_stop or not is_simple.any():
        is_simple &= ~lists.str.ends_with(".")
    else:  # Without another initial, the last full stop may be the list's own.
        is_simple &= lists.str.contains(r"[^.]$|[ ,.-][A-Z]\..")
    has_semicolons = lists.str.contains(f"^{_WORDS}(?:; {_WORDS})+$")
    if style.order not in (Order.INITIALS_FIRST, Order.INITIALS_LAST):
        name = f"{_WORDS}(?:, {_WORDS})?"
        has_semicolons |= _start_with_people(
            lists, lists.str.contains(f"^{name}(?:; {name})+$") & ~has_semicolons
        )
    has_commas = pl.lit(False)
    if style.order is Order.INITIALS_LAST and not style.runs_together:
        has_commas = pl.lit(lists.str.contains(f"^{_INITIALS_LAST}(?:, {_INITIALS_LAST})+$"))
    return pl.select(
        pl.when(is_simple & has_semicolons)
        .then(pl.lit("; "))
        .when(has_commas & is_simple)
        .then(pl.lit(", "))
    ).to_series()


def _start_with_people(lists: pl.Series, is_asked: pl.Series) -> pl.Series:
    """Commas are within names only where semicolons stand between two people."""
    starts = lists.set(~is_asked, None).str.extract("^[^;]*;[^;]*", 0)
    return ~each_distinct(starts, names_a_body, pl.Boolean).fill_null(True)
