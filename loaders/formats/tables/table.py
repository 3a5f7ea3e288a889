"""Some rows of a table by field, with the dialect's separators and patterns applied."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

import polars as pl

from graph_and.loaders.columns import IS_NOTHING, SPACES, each_distinct, filled, lists_from
from graph_and.loaders.formats.tables.cells import LISTS, Cells, split, usual_separators
from graph_and.loaders.formats.tables.dialect import Dialect
from graph_and.loaders.io.sheets import Sheet


@dataclass(frozen=True)
class PaperTable:
    rows: pl.DataFrame
    """`record` from 0, `line`, and each field's first filled cell, or for `LISTS` all of them."""
    columns: Mapping[str, list[str]]
    dialect: Dialect
    own: Collection[str]
    """The fields whose column the user has named."""

    @classmethod
    def of(
        cls, sheet: Sheet, columns: Mapping[str, list[str]], dialect: Dialect, own: Collection[str]
    ) -> "PaperTable":
        table = cls(sheet.lines.to_frame("line").with_row_index("record"), columns, dialect, own)
        names = list({name for names in columns.values() for name in names})
        cells = _values(pl.DataFrame({str(n): sheet.columns[name] for n, name in enumerate(names)}))
        values = dict(zip(names, cells, strict=True))
        fields = {
            field: pl.concat_list(values[name] for name in own_names).list.drop_nulls()
            if field in LISTS
            else pl.coalesce(table._parts(field, values[name]) for name in own_names)
            for field, own_names in columns.items()
        }
        return replace(table, rows=table.rows.with_columns(**fields))

    def __getitem__(self, field: str) -> pl.Expr:
        """The first filled cell, or null."""
        if field not in self.columns:
            return pl.repeat(None, pl.len(), dtype=pl.String).alias(field)
        return pl.col(field).list.first() if field in LISTS else pl.col(field)

    def series(self, field: str) -> pl.Series:
        return self.rows.select(self[field]).to_series()

    def filter(self, is_kept: pl.Expr | pl.Series) -> "PaperTable":
        return replace(self, rows=self.rows.filter(is_kept).drop("record").with_row_index("record"))

    def cells(self) -> list[Cells]:
        """For the steps that take a row at a time."""
        rows = self.rows.drop("record", "line").iter_rows(named=True)
        return [Cells(row, self.columns, self.dialect, self.own) for row in rows]

    def has_separators(self, field: str) -> pl.Expr:
        """Whether the dialect's divide a cell. A column that the user names need not have them."""
        known = self.dialect.separators_of(field)
        if known and field in self.own:
            return self[field].str.contains_any(list(known)).fill_null(False)
        return pl.repeat(bool(known), pl.len())

    def items(self, field: str) -> pl.DataFrame:
        """Each `record` and `item`, from all the columns of one of the `LISTS`."""
        known, usual = self.dialect.separators_of(field), usual_separators(field)
        cells = self.rows.select("record", item=field).explode("item", keep_nulls=False)
        found = divided(cells, "item", (*known, *usual) if field in self.own else known or usual)
        found = found.filter(pl.col("item") != "")
        return found.with_columns(self._parts(field, found["item"])).drop_nulls("item")

    def _parts(self, field: str, texts: pl.Series) -> pl.Series:
        if field in self.own or not (pattern := self.dialect.patterns.get(field)):
            return texts
        search = re.compile(pattern).search
        return each_distinct(
            texts, lambda text: (found[0] or None) if (found := search(text)) else None
        )


def divided(rows: pl.DataFrame, column: str, separators: tuple[str, ...]) -> pl.DataFrame:
    """A row for each value that `split` finds in a column's cells."""
    cell = pl.col(column)
    found = (
        pl.when(cell.str.contains(each, literal=True)).then(pl.lit(each)) for each in separators
    )
    values = cell.str.split(pl.coalesce(*found, pl.lit(separators[0])))
    may_be_list = rows[column].str.starts_with("[")
    if may_be_list.any():
        lists = lists_from(
            rows[column].set(~may_be_list, None), lambda text: split(text, separators)
        )
        values = pl.when(may_be_list).then(lists).otherwise(values)
    rows = rows.with_columns(values.alias(column)).explode(column, keep_nulls=False)
    rows = rows.with_columns(cell.str.strip_chars(SPACES))
    return rows.with_columns(pl.when(~cell.str.contains(IS_NOTHING)).then(cell).fill_null(""))


def _values(cells: pl.DataFrame) -> pl.DataFrame:
    cell = pl.all()
    cells = cells.select(cell.str.strip_chars(SPACES))
    is_kept_as_text = cell.str.contains(r'(?s)^="(?:.*")?$')  # So a spreadsheet won't convert it.
    says_nothing = cell.str.contains(rf"^(?:\[\]|\s*(?:{IS_NOTHING[1:-1]})\s*)$")
    cells = cells.select(
        pl.when(is_kept_as_text).then(cell.str.slice(2).str.head(-1)).otherwise(cell)
    )
    return cells.select(pl.when(~says_nothing).then(filled(cell)))
