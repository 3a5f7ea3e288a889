"""Markdown tables: whole, or printed a row at a time as a long job goes on."""

from collections.abc import Iterable, Sequence


def markdown(names: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "".join(map(_line, [names, ["---"] * len(names), *rows]))


def header(*names: str) -> None:
    print(markdown(names, []), end="", flush=True)


def row(*cells: object) -> None:
    print(_line(cells), end="", flush=True)


def _line(cells: Sequence[object]) -> str:
    return "| " + " | ".join(map(str, cells)) + " |\n"
