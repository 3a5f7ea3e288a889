"""The databases that can hold a library, behind one protocol."""

import os
from pathlib import Path

from graph_and.store.graph_store import GraphStore
from graph_and.store.protocol import State, Store
from graph_and.store.schemas import (
    ASSIGNMENTS,
    AUTHORS,
    CHANGES,
    CORRECTIONS,
    DIGESTS,
    FORMAT_VERSION,
    PEOPLE,
)

__all__ = [
    "ASSIGNMENTS",
    "AUTHORS",
    "CHANGES",
    "CORRECTIONS",
    "DIGESTS",
    "FORMAT_VERSION",
    "PEOPLE",
    "State",
    "Store",
    "open_store",
]


def open_store(
    address: str | os.PathLike[str],
    *,
    create: bool,
    to_fill: bool = False,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
) -> Store:
    """Open the library at a path, or at a `bolt://` or `neo4j://` address.

    Without `create`, a missing library is an error, and without `to_fill` a half-copied one is.
    The last three arguments are for Neo4j, and
    default to `NEO4J_USERNAME`, `NEO4J_PASSWORD` and `NEO4J_DATABASE`.
    """
    # Each driver is slow to import, so only the one in use is.
    if isinstance(address, str) and "://" in address:
        from graph_and.store.neo4j.engine import Neo4jEngine

        return GraphStore(
            Neo4jEngine(address, username, password, database), create=create, to_fill=to_fill
        )

    from graph_and.store.embedded.engine import EmbeddedEngine

    return GraphStore(EmbeddedEngine(Path(address), create=create), create=create, to_fill=to_fill)
