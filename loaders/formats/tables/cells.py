"""Which columns of a file serve which field, and the values in one row."""

import ast
import re
from collections.abc import Collection, Mapping
from typing import Any

from graph_and.errors import InputError
from graph_and.loaders.formats.tables.dialect import USUAL_COLUMNS, Dialect
from graph_and.loaders.io.table import column_name
from graph_and.loaders.values import is_nothing

LISTS = ("keywords", "subjects", "classification", "references", "grants", "cited_works")
_SEPARATORS = (";", "|", "\n", "\x1f")
_PYTHON_STRING = r"""(?:'(?:[^'\\\n]|\\['"\\nt])*+'|"(?:[^"\\\n]|\\['"\\nt])*+"|None|null)"""
_PYTHON_LIST = re.compile(rf"\[(?:{_PYTHON_STRING}(?:, ?|(?=\])))*+\]")


def own_columns(given: Mapping[str, str]) -> dict[str, str]:
    """The user's column for each field, checked."""
    fields = {
        name: field
        for field in USUAL_COLUMNS
        for name in (field, field + "s", field.removesuffix("s"))
    }
    for field in given:
        if column_name(field) not in fields:
            raise InputError(
                f"--column takes FIELD=NAME, and {field!r} is none of: {', '.join(USUAL_COLUMNS)}"
            )
    return {fields[column_name(field)]: column_name(column) for field, column in given.items()}


def chosen_columns(
    dialect: Dialect, columns: Collection[str], own: Mapping[str, str]
) -> dict[str, list[str]]:
    """Each field's columns: the user's, or else the dialect's, or else the best usual one."""
    free = set(columns) - set(own.values())
    unclaimed = free - dialect.claimed
    usual = {} if dialect.has_wos_tags else USUAL_COLUMNS
    found = {f: [n for n in names.split() if n in unclaimed][:1] for f, names in usual.items()}
    for field, names in dialect.columns.items():
        if (present := [name for name in names.split() if name in free]) or not names:
            found[field] = present
    found |= {field: [column] for field, column in own.items() if column in columns}
    return {field: names for field, names in found.items() if names}


class Cells:
    """One row of a `PaperTable`."""

    def __init__(
        self,
        by_field: dict[str, Any],
        columns: Mapping[str, list[str]],
        dialect: Dialect,
        own: Collection[str],
    ) -> None:
        self.by_field, self.columns, self.own, self._dialect = by_field, columns, own, dialect

    def __getitem__(self, field: str) -> str:
        """The first filled cell, or an empty text."""
        value = self.by_field.get(field) or ""
        return value if isinstance(value, str) else str(value[0])

    def separators(self, field: str) -> tuple[str, ...]:
        """The dialect's, which a column that the user has named need not follow."""
        known = self._dialect.separators_of(field)
        is_foreign = field in self.own and not any(each in self[field] for each in known)
        return () if is_foreign else known

    def items(self, field: str) -> list[str]:
        separators = self.separators(field) or usual_separators(field)
        return list(filter(None, split(self[field], separators)))


def usual_separators(field: str) -> tuple[str, ...]:
    return (*_SEPARATORS, ",") if field == "keywords" else _SEPARATORS


def split(cell: str, separators: tuple[str, ...]) -> list[str]:
    """The values in a cell, also in a list as Python or JSON prints it. A missing one is empty."""
    if cell.startswith("[") and _PYTHON_LIST.fullmatch(cell):
        printed = re.findall(_PYTHON_STRING, cell.replace("\0", ""))
        values = [_unquoted(each) if each[0] in "'\"" else "" for each in printed]
    else:
        values = cell.split(next((each for each in separators if each in cell), separators[0]))
    return ["" if is_nothing(value) else value.strip() for value in values]


def _unquoted(printed: str) -> str:
    """Evaluating is slow, and only an escape needs it."""
    return str(ast.literal_eval(printed)) if "\\" in printed else printed[1:-1]
