"""The address of a library that is never saved."""

from typing import Any

from graph_and.store.cache import MemoryCache
from graph_and.store.engine import Writes

MEMORY = ":memory:"


class InMemory:
    """Each is a library of its own, which lasts as long as this object."""

    def __init__(self) -> None:
        self.database: Any = None
        """Ladybug's. There is none before the first write, or after one that did not finish."""
        self.committed: list[Writes] = []
        """Every transaction so far, from which the database can be made again."""
        self.cache = MemoryCache()

    def __str__(self) -> str:
        return MEMORY
