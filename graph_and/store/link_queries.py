"""The queries that read a user's own graph, and those that ship under `cypher/link/`."""

from typing import NamedTuple

from graph_and.store.named_queries import queries_in


class LinkQuery(NamedTuple):
    name: str
    """What errors call it: its file, or its name if it ships."""
    cypher: str


def shipped_queries() -> dict[str, str]:
    return queries_in("link")
