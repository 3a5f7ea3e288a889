"""The databases that can hold a library, behind one protocol."""

import os
from contextlib import suppress
from pathlib import Path

from graph_and.store.cache import FileCache
from graph_and.store.engine import NeedsWriterError
from graph_and.store.graph_store import GraphStore
from graph_and.store.in_memory import MEMORY, InMemory
from graph_and.store.protocol import State, Store
from graph_and.store.schemas import (
    ASSIGNMENTS,
    AUTHORS,
    CHANGES,
    CORRECTION_LOG,
    CORRECTIONS,
    FORMAT_VERSION,
    PEOPLE,
    STORED_PROVENANCE,
    TITLES,
    new_learned_key,
)
from graph_and.util.progress import Progress, silent

__all__ = [
    "ASSIGNMENTS",
    "AUTHORS",
    "CHANGES",
    "CORRECTIONS",
    "CORRECTION_LOG",
    "FORMAT_VERSION",
    "MEMORY",
    "PEOPLE",
    "STORED_PROVENANCE",
    "TITLES",
    "Address",
    "InMemory",
    "State",
    "Store",
    "is_same_address",
    "is_server",
    "new_learned_key",
    "open_store",
]

Address = str | os.PathLike[str] | InMemory


def open_store(
    address: Address,
    *,
    create: bool,
    write: bool = True,
    to_fill: bool = False,
    progress: Progress = silent,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
) -> Store:
    """Open the library at a path, in memory, or at a `bolt://` or `neo4j://` address.

    Without `create`, a missing library is an error, and without `to_fill` a half-copied one is.
    An embedded library is locked until it is closed: against everyone, or without `write` against
    writers. `progress` is told of a wait for a lock. The last three arguments are for Neo4j, and
    default to `NEO4J_USERNAME`, `NEO4J_PASSWORD` and `NEO4J_DATABASE`.
    """
    # Each driver is slow to import, so only the one in use is.
    if is_server(address):
        from graph_and.store.neo4j.engine import Neo4jEngine

        engine = Neo4jEngine(str(address), username, password, database, progress)
        cache = FileCache(f"{engine.location} {database or os.environ.get('NEO4J_DATABASE')}")
        return GraphStore(engine, cache, create=create, to_fill=to_fill)

    from graph_and.store.embedded.memory import share_malloc_arenas
    from graph_and.store.embedded.openssl import require_ladybug

    share_malloc_arenas()
    require_ladybug()
    if isinstance(address, InMemory):
        from graph_and.store.embedded.in_memory_engine import InMemoryEngine

        in_memory = InMemoryEngine(address, create=create)
        return GraphStore(in_memory, address.cache, create=create, to_fill=to_fill)

    from graph_and.store.embedded.engine import EmbeddedEngine

    def open_file(write: bool) -> Store:
        engine = EmbeddedEngine(Path(address), progress, create=create, write=write)
        path = Path(address).expanduser().resolve()
        return GraphStore(engine, FileCache(str(path), path), create=create, to_fill=to_fill)

    if not write:
        with suppress(NeedsWriterError):
            return open_file(write=False)
        open_file(write=True).close()  # Opening it recovers or upgrades it.
        with suppress(NeedsWriterError):
            return open_file(write=False)
    return open_file(write=True)


def is_same_address(one: Address, other: Address) -> bool:
    if isinstance(one, InMemory) or isinstance(other, InMemory):
        return one is other
    if is_server(one) or is_server(other):
        return one == other
    return Path(one).expanduser().resolve() == Path(other).expanduser().resolve()


def is_server(address: Address) -> bool:
    return isinstance(address, str) and "://" in address
