"""How results show themselves in a notebook and at a prompt: escaped, and never at great length."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from html import escape
from typing import Any, NamedTuple, TypeVar

Class = TypeVar("Class", bound=type)
Item = TypeVar("Item")

_MOST_ROWS, _MOST_COLUMNS = 20, 20
_MOST_ITEMS_IN_CELL, _MOST_ITEMS_IN_REPR = 5, 10
_LONGEST_TEXT = 200
_LEFT, _RIGHT = ' style="text-align:left"', ' style="text-align:right"'


class Grid(NamedTuple):
    """A table among the parts of a result."""

    columns: Sequence[str]
    rows: Sequence[Sequence[object]]


class Folded(NamedTuple):
    """Dataclasses whose table opens on a click."""

    items: Sequence[object]


def displayed(cls: Class) -> Class:
    """Put above `@dataclass`, it gives the class `_repr_html_` and a bounded `repr`.

    Plain fields are listed, and a tuple of dataclasses is a table. The class may define
    `_headline()` for a line above them, `_parts()` for what to show in place of its fields, and
    `_row()` for what to show as one of a table's rows.
    """
    for name, method in ("_repr_html_", _result_as_html), ("__repr__", _result_repr):
        setattr(cls, name, method)
    return cls


class ResultList(list[Item]):
    """A list of dataclasses, which a notebook shows as a table."""

    __slots__ = ()

    def __repr__(self) -> str:
        return _items_repr(self, "[]", _MOST_ROWS)

    def _repr_html_(self) -> str | None:
        """None, and so the plain text, unless the items are of one kind."""
        return _table(_grid_of(self)) if _are_rows(self) else None


def as_html(headline: str, parts: Mapping[str, object]) -> str:
    title = f"<p><strong>{_text(headline)}</strong></p>" if headline else ""
    return f"<div>{title}{_body(parts)}</div>"


def _result_as_html(result: Any) -> str:
    return as_html(_headline(result), _parts(result))


def _headline(result: Any) -> str:
    return result._headline() if hasattr(result, "_headline") else ""


def _parts(result: Any) -> Mapping[str, object]:
    return result._parts() if hasattr(result, "_parts") else _fields(result)


def _row(result: Any) -> Mapping[str, object]:
    return result._row() if hasattr(result, "_row") else _fields(result)


def _fields(result: Any) -> dict[str, object]:
    return {field.name: getattr(result, field.name) for field in fields(result)}


def _body(parts: Mapping[str, object]) -> str:
    """The plain values, then the tables, then each inner result folded away."""
    facts, tables, inner = [], [], []
    for name, value in parts.items():
        if isinstance(value, Grid):
            tables.append(_table(value, name))
        elif isinstance(value, Folded):
            if value.items:
                inner.append(
                    _details(f"{name}: {len(value.items):,}", _table(_grid_of(value.items)))
                )
        elif _are_rows(value):
            tables.append(_table(_grid_of(value), name))
        elif is_dataclass(value):
            summary = ": ".join(filter(None, [name, _headline(value)]))
            inner.append(_details(summary, _body(_parts(value))))
        elif value not in (None, "", ()):
            facts.append(f"<tr><th{_LEFT}>{_text(name)}</th><td{_LEFT}>{_cell(value)}</td></tr>")
    return "".join([f"<table>{''.join(facts)}</table>" if facts else "", *tables, *inner])


def _details(summary: str, body: str) -> str:
    return f"<details><summary>{_text(summary)}</summary>{body}</details>"


def _are_rows(value: object) -> bool:
    if not isinstance(value, list | tuple) or not value:
        return False
    return is_dataclass(value[0]) and all(type(item) is type(value[0]) for item in value)


def _grid_of(items: Any) -> Grid:
    """Only the rows that will be shown are filled in."""
    shown = [list(_row(item).values()) for item in items[:_MOST_ROWS]]
    return Grid(list(_row(items[0])), shown + [[]] * (len(items) - len(shown)))


def _table(grid: Grid, name: str = "") -> str:
    columns, rows = grid.columns[:_MOST_COLUMNS], grid.rows[:_MOST_ROWS]
    sides = [_side(row[place] for row in rows) for place in range(len(columns))]

    def line(tag: str, cells: Sequence[object]) -> str:
        tagged = (
            f"<{tag}{side}>{_cell(cell)}</{tag}>" for side, cell in zip(sides, cells, strict=False)
        )
        return f"<tr>{''.join(tagged)}</tr>"

    title = f"<p>{_text(name)}</p>" if name else ""
    body = "".join(line("td", row) for row in rows)
    sizes = ("rows", len(rows), len(grid.rows)), ("columns", len(columns), len(grid.columns))
    cuts = (f"<p>The first {n} of {total:,} {noun}</p>" for noun, n, total in sizes if n < total)
    table = f"<table><thead>{line('th', columns)}</thead><tbody>{body}</tbody></table>"
    return "".join([title, table, *cuts])


def _side(cells: Iterable[object]) -> str:
    is_numeric = all(type(cell) in (int, float, type(None)) or _are_rows(cell) for cell in cells)
    return _RIGHT if is_numeric else _LEFT


def _cell(value: object) -> str:
    if _are_rows(value):
        return str(len(value))  # type: ignore[arg-type]
    if isinstance(value, list | tuple):
        more = len(value) - _MOST_ITEMS_IN_CELL
        items = "; ".join(str(item) for item in value[:_MOST_ITEMS_IN_CELL])
        return _text(items) + (f" and {more:,} more" if more > 0 else "")
    if isinstance(value, float):
        return str(round(value, 3)) if abs(value) >= 0.001 else f"{value:.2g}"
    return "" if value is None else _text(str(value))


def _text(text: str) -> str:
    """A dollar sign stands alone, because a notebook sets what lies between two as a formula."""
    return escape(_shortened(text)).replace("$", "<span>$</span>")


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _result_repr(result: Any) -> str:
    shown = ", ".join(f"{name}={_repr(value)}" for name, value in _fields(result).items())
    return f"{type(result).__name__}({shown})"


def _repr(value: object) -> str:
    if isinstance(value, list | tuple):
        brackets = "[]" if isinstance(value, list) else "()"
        return _items_repr(value, brackets, _MOST_ITEMS_IN_REPR)
    if is_dataclass(value):
        return _result_repr(value)
    return repr(_shortened(value)) if isinstance(value, str) else _shortened(repr(value))


def _items_repr(items: Sequence[object], brackets: str, most: int) -> str:
    shown = [_repr(item) for item in items[:most]]
    if len(items) > most:
        shown.append(f"… {len(items) - most:,} more")
    comma = "," if brackets == "()" and len(items) == 1 else ""
    return f"{brackets[0]}{', '.join(shown)}{comma}{brackets[1]}"
