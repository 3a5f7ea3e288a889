"""The stores' statements as Neo4j runs them, and what they create and look for."""

import re
from dataclasses import replace
from typing import NamedTuple

import neo4j
import polars as pl

from graph_and.store.statements import Statement, named_statements

MARKER = "GraphAnd"
_NODE_LABEL = re.compile(r":(?=[A-Z][a-z])")
_NEW_NODE = re.compile(rf"CREATE \(:{MARKER}(\w+)")
_CREATES = re.compile(r"CREATE \(:\w+:(?P<label>\w+) \{\s*\w+: (?P<column>\w+)")
_FINDS = re.compile(r"MATCH \((?P<node>\w+):(?P<label>\w+) \{\w+: (?P<column>\w+)\}\)")


class Key(NamedTuple):
    """A kind of node, and the column that holds its key."""

    label: str
    column: str


def server_statements() -> dict[str, Statement]:
    shared = {
        name: replace(statement, text=_marked(statement.text))
        for name, statement in named_statements("shared", "tables", "members", "create").items()
    }
    return shared | named_statements("neo4j")


def _marked(text: str) -> str:
    """Nodes are found by their marked label, and created with the plain one too."""
    return _NEW_NODE.sub(rf"CREATE (:\1:{MARKER}\1", _NODE_LABEL.sub(f":{MARKER}", text))


def run(
    runner: neo4j.Session | neo4j.Transaction, statement: Statement, rows: pl.DataFrame | None
) -> neo4j.Result:
    if rows is None:
        return runner.run(statement.text)
    # Rows travel as lists, since maps would repeat every key.
    columns = ", ".join(f"row[{i}] AS {column}" for i, column in enumerate(statement.columns))
    text = f"UNWIND $rows AS row WITH {columns}\n{statement.text}"
    return runner.run(text, rows=rows.select(statement.columns).rows())


def created_by(statement: Statement) -> Key | None:
    found = _CREATES.match(statement.text)
    return Key(found["label"], found["column"]) if found else None


def ends_of(statement: Statement) -> list[Key]:
    return [Key(end["label"], end["column"]) for end in _FINDS.finditer(statement.text)]


def returning_ids(statement: Statement) -> Statement:
    """A statement that creates nodes, made to give their ids in one list."""
    text = statement.text.replace("CREATE (", "CREATE (node", 1)
    return replace(statement, text=f"{text}\nRETURN collect(elementId(node))")


def by_ids(statement: Statement) -> Statement:
    """A statement that joins two nodes, made to take ids in place of their keys."""
    found = r"MATCH (\g<node>) WHERE elementId(\g<node>) = \g<column>"
    return replace(statement, text=_FINDS.sub(found, statement.text))
