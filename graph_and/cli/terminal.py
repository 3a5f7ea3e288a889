"""Plain text and JSON for the terminal, in which a user's text can only ever be text."""

import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

import click

# Control characters, line separators and the marks that reverse the direction of a line.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_WIDEST_PADDING = 60


def printable(text: str) -> str:
    """Spell out each character that a terminal would obey instead of showing."""
    return _UNPRINTABLE.sub(lambda match: ascii(match.group())[1:-1], text)


def say(lines: Iterable[str], *, err: bool = False) -> None:
    click.echo("\n".join(map(printable, lines)), err=err)


def warn(message: str) -> None:
    click.echo(f"Warning: {printable(message)}", err=True)


def show(result: object, lines: Iterable[str], *, as_json: bool) -> None:
    """Print a result as JSON, or else the lines that describe it."""
    if as_json:
        click.echo(json.dumps(_plain(result)))
    else:
        say(lines)


def table(
    header: Sequence[str], rows: Sequence[Sequence[object]], decimals: int | None = None
) -> list[str]:
    """Lay out rows in columns, with numbers to the right."""
    columns = [
        _column(title, [row[index] for row in rows], decimals) for index, title in enumerate(header)
    ]
    return ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]


def _column(title: str, values: list[object], decimals: int | None) -> list[str]:
    from rich.cells import cell_len

    cells = [printable(_cell(value, decimals)) for value in (title, *values)]
    width = min(max(map(cell_len, cells)), _WIDEST_PADDING)
    numeric = all(isinstance(value, int | float | None) for value in values)
    gaps = (" " * (width - cell_len(cell)) for cell in cells)
    return [gap + cell if numeric else cell + gap for cell, gap in zip(cells, gaps, strict=True)]


def _cell(value: object, decimals: int | None) -> str:
    if isinstance(value, float) and decimals is not None:
        return f"{value:.{decimals}f}"
    if isinstance(value, list | dict | bool):
        return json.dumps(value, ensure_ascii=False, default=str)
    return "" if value is None else str(value)


def _plain(value: Any) -> object:
    """A value in the types that JSON has, which include neither dates nor NaN."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    return str(value)
