"""Reads the stores' Cypher from the files under `cypher/`."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

_HEADING = re.compile(r"^// name: (\w+)(?:\((.*)\))?$", re.MULTILINE)
_COMMENT = re.compile(r"^//.*$", re.MULTILINE)


@dataclass(frozen=True)
class Statement:
    """Cypher text, and the columns that it takes from each row of a batch."""

    text: str
    columns: list[str]


def named_statements(*scripts: str) -> dict[str, Statement]:
    """The statements in some files under `cypher/store/`, by name. A later file overrides."""
    return {name: each for script in scripts for name, each in _statements_in(script).items()}


@cache
def _statements_in(script: str) -> dict[str, Statement]:
    _, *parts = _HEADING.split(_read("store", script))
    return {
        name: Statement(_split(body)[0], columns.split(", ") if columns else [])
        for name, columns, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    }


def schema_statements(script: str) -> list[str]:
    """The statements that prepare a database to hold a library, or that change its format."""
    return _split(_read("schema", script))


def _read(folder: str, script: str) -> str:
    return (files("graph_and.cypher") / folder / f"{script}.cypher").read_text(encoding="utf-8")


def _split(script: str) -> list[str]:
    return [text.strip() for text in _COMMENT.sub("", script).split(";") if text.strip()]
