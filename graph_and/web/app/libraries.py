"""A `Library` for each request, since the calls on one would take turns.

They lock the store against each other as separate commands do: many readers, or one writer.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from graph_and.util.progress import WAITING, Progress

if TYPE_CHECKING:
    from graph_and.library import Library

OpenLibrary: TypeAlias = Callable[[Progress], "Library"]
"""Gives a new `Library` at the served address, which reports to that `Progress`."""


class BusyError(Exception):
    """Someone else holds the library. Nothing was read or written."""


class Libraries:
    """Those not in use are kept, for the sake of their connections to Neo4j."""

    def __init__(self, open_library: OpenLibrary) -> None:
        self._open_library = open_library
        self._idle: list[Library] = []

    def take(self) -> Library:
        try:
            return self._idle.pop()
        except IndexError:
            return self._open_library(refuse_to_wait)

    def give_back(self, library: Library) -> None:
        self._idle.append(library)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()


def refuse_to_wait(stage: str, done: int, total: int | None) -> None:
    """A wait is announced after a second, and a page should not take longer."""
    if stage.startswith(WAITING):
        raise BusyError
