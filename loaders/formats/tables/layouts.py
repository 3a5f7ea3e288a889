"""How a table's records lie in its file."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence

from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.sheets import Sheet, sheets_of, sheets_under
from graph_and.loaders.io.table import (
    Header,
    Row,
    cells_under,
    check_distinct,
    column_name,
    find_header,
    first_lines,
)

Fit = Callable[[set[str]], int]

_LABEL = re.compile(r'^"?([A-Z][A-Z /()]{1,60}+)"?([,;\t])', re.MULTILINE)


class Rows:
    """A header, and a record in each row under it."""

    def header(self, file: InputFile, fit: Fit) -> Header | None:
        return find_header(file, fit)

    def sheets(
        self, file: InputFile, header: Header, required: Collection[str], wanted: Collection[str]
    ) -> Iterator[Sheet]:
        """The `wanted` columns. The `required` ones may not repeat."""
        check_distinct(file, header, required)
        return sheets_under(file, header, wanted, is_quoted=self.is_quoted(header))

    def is_quoted(self, header: Header) -> bool:
        return True

    def header_of(self, names: list[str]) -> Header | None:
        """For a table in memory, if one can have this layout."""
        return Header(0, "", list(map(column_name, names)), names)

    def row(self, columns: Sequence[str], cells: Sequence[str]) -> Row:
        return dict(zip(columns, cells, strict=False))


class UnquotedTabs(Rows):
    """With tabs between the cells, a quotation mark is only text."""

    def is_quoted(self, header: Header) -> bool:
        return header.delimiter != "\t"


class LanguageSuffixes(Rows):
    """DSpace's `dc.title` and `dc.title[en]` are one column, with `||` between the values."""

    def header(self, file: InputFile, fit: Fit) -> Header | None:
        header = find_header(file, lambda names: fit({*names, *map(without_language, names)}))
        return header and _with_plain_columns(header)

    def header_of(self, names: list[str]) -> Header | None:
        header = super().header_of(names)
        return header and _with_plain_columns(header)

    def sheets(
        self, file: InputFile, header: Header, required: Collection[str], wanted: Collection[str]
    ) -> Iterator[Sheet]:
        [printed] = (each for each in first_lines(file) if each[:2] == header[:2])
        found = cells_under(file, printed, file.log.skip)
        rows = ((line, self.row(printed.columns, cells)) for line, cells in found)
        return sheets_of(rows, wanted, file.log)

    def row(self, columns: Sequence[str], cells: Sequence[str]) -> Row:
        row: Row = {}
        for column, cell in zip(columns, cells, strict=False):
            for name in {column, without_language(column)} if cell.strip() else ():
                row[name] = f"{row[name]}||{cell}" if name in row else cell
        return row


class FieldOnEachLine(Rows):
    """Embase's "fields by row": a label in capitals, and then that field's values."""

    def header(self, file: InputFile, fit: Fit) -> Header | None:
        found = _LABEL.findall(file.head)
        for delimiter in ",;\t":
            labels = sorted({label for label, after in found if after == delimiter})
            if fit(set(map(column_name, labels))):
                return Header(0, delimiter, list(map(column_name, labels)), labels)
        return None

    def header_of(self, names: list[str]) -> None:
        return None

    def sheets(
        self, file: InputFile, header: Header, required: Collection[str], wanted: Collection[str]
    ) -> Iterator[Sheet]:
        return sheets_of(self._rows(file, header), wanted, file.log)

    def _rows(self, file: InputFile, header: Header) -> Iterator[tuple[int, Row]]:
        start, row = 0, Row()
        for line, (label, *values) in cells_under(file, header._replace(columns=[]), file.log.skip):
            name = column_name(label)
            if row and name == "title":
                yield start, row
                row = {}
            if row or name == "title":
                start = start if row else line
                row[name] = "\x1f".join(filter(None, [row.get(name), *map(str.strip, values)]))
        if row:
            yield start, row


LAYOUTS = {
    "rows": Rows(),
    "row_for_each_author": Rows(),
    "unquoted_tabs": UnquotedTabs(),
    "language_suffixes": LanguageSuffixes(),
    "field_on_each_line": FieldOnEachLine(),
}


def _with_plain_columns(header: Header) -> Header:
    merged = list(dict.fromkeys([*header.columns, *map(without_language, header.columns)]))
    return header._replace(columns=merged, printed=merged)


def without_language(column: str) -> str:
    return column.partition("[")[0]
