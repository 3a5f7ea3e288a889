"""A table as an Excel workbook, in which text is never a formula, a number or a link."""

from io import BytesIO
from typing import Any, BinaryIO

import polars as pl

# Excel's limits.
_MOST_ROWS, _LONGEST_TEXT = 1_048_575, 32_767
_WIDEST_COLUMN = 50


def write_workbook(table: pl.DataFrame, file: BinaryIO) -> None:
    """Raises `OverflowError` for a table that Excel would cut short."""
    from xlsxwriter import Workbook  # Most commands write none.

    _check_fits(table)
    with Workbook(content := BytesIO(), {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for index, column in enumerate(table):
            sheet.set_column(index, index, _width(column))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, table.height, table.width - 1)
        sheet.write_row(0, 0, table.columns, book.add_format({"bold": True}))
        sheet.add_write_handler(str, _write_text)
        for number, row in enumerate(table.iter_rows(), start=1):
            sheet.write_row(number, 0, row)
    file.write(content.getbuffer())


def _width(column: pl.Series) -> int:
    """The heading needs room for its filter button."""
    lengths = column.head(1000).drop_nulls().cast(pl.String).str.len_chars().to_list()
    return min(max([len(column.name) + 2, *lengths]) + 1, _WIDEST_COLUMN)


def _write_text(sheet: Any, row: int, column: int, text: str, *_: object) -> Any:
    # XlsxWriter takes such a string for its own markup, and would not escape it.
    if text.startswith("<r>") and text.endswith("</r>"):
        return sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    return sheet.write_string(row, column, text)


def _check_fits(table: pl.DataFrame) -> None:
    if table.height > _MOST_ROWS:
        raise OverflowError(f"a sheet holds {_MOST_ROWS:,} rows, and there are {table.height:,}")
    for column in table.select(pl.col(pl.String)):
        if len(too_long := (column.str.len_chars() > _LONGEST_TEXT).arg_true()):
            raise OverflowError(
                f"a cell holds {_LONGEST_TEXT:,} characters, and the {column.name} "
                f"in row {too_long[0] + 2} has more"
            )
