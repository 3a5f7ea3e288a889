"""Running a user's query on their own graph, and its rows as plain values."""

import re
from collections.abc import Generator
from typing import Any, NamedTuple

import neo4j
from neo4j.exceptions import Neo4jError
from neo4j.graph import Node

from graph_and.errors import InputError
from graph_and.store.link_queries import LinkQuery
from graph_and.store.neo4j.connection import ServerConnection
from graph_and.store.neo4j.errors import reason

# A query that pages itself is asked for one page with everything, which the driver then fetches in
# parts. Asking page by page would take quadratic time, and miss rows unless their order is total.
_ONE_PAGE = {
    **dict.fromkeys(["skip", "offset"], 0),
    **dict.fromkeys(["limit", "page_size", "pageSize", "batch_size", "batchSize"], 2_000_000_000),
}
# Which of these lies before every key depends on the query, and on the type of its keys.
_BEFORE_EVERY_KEY = (None, "", -(2**63))
_PLACE = re.compile(r"\(line \d+, column \d+")


class GraphNode(NamedTuple):
    element_id: str
    properties: dict[str, Any]


def read_rows(server: ServerConnection, query: LinkQuery) -> Generator[dict[str, Any], None, None]:
    """Each row by its columns' names, with `GraphNode`s for nodes and text for dates."""
    with (
        server.explained("read"),
        server.open_session(neo4j.READ_ACCESS) as session,
        session.begin_transaction() as transaction,
    ):
        try:
            result = _first_answer(transaction, query.cypher)
            columns = result.keys()
            for record in result:
                yield dict(zip(columns, map(_plain, record), strict=True))
        except Neo4jError as error:
            if not str(error.code).startswith("Neo.ClientError.Statement."):
                raise
            raise InputError(f"{query.name}: {_fault(error)}") from error
        transaction.rollback()


def _first_answer(transaction: neo4j.Transaction, cypher: str) -> neo4j.Result:
    for start in _BEFORE_EVERY_KEY:
        result = transaction.run(cypher, {**_ONE_PAGE, "after": start})
        if result.peek() is not None or "$after" not in cypher:
            break
    return result


def _fault(error: Neo4jError) -> str:
    if str(error.code).endswith("AccessMode"):
        return "the query may only read the graph, and this one writes."
    said, place = reason(error), _PLACE.search(error.message or "")
    # The place comes last, after a list of keywords that may have been cut short.
    return f"{said}… {place[0]})" if place and place[0] not in said else said


def _plain(value: Any) -> Any:
    match value:
        case str() | int() | None:
            return value
        case list():
            return [_plain(item) for item in value]
        case dict():
            return {key: _plain(item) for key, item in value.items()}
        case Node():
            return GraphNode(value.element_id, dict(value))
        case neo4j.time.Date() | neo4j.time.DateTime():
            return value.iso_format()
    return value
