"""Reaching a Neo4j database: its address, the login, and what to say when that fails."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

import neo4j
from neo4j.exceptions import DriverError, Neo4jError

from graph_and.errors import StoreError
from graph_and.store.neo4j.errors import reason

PAGE_ROWS = 20_000
_ADDRESS = re.compile(r"(bolt|neo4j)(\+s|\+ssc)?://([\w.-]+|\[[0-9a-fA-F:]+\])(:\d{1,5})?/?")
_CONNECT_SECONDS = 5


class ServerConnection:
    """A driver for one database. `holds` is what errors call its content, such as `library`."""

    def __init__(
        self,
        address: str,
        username: str | None,
        password: str | None,
        database: str | None,
        *,
        holds: str,
    ) -> None:
        self.location, self._holds = _checked_address(address), holds
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager()
        self._database = database or os.environ.get("NEO4J_DATABASE") or None
        username = username or os.environ.get("NEO4J_USERNAME") or "neo4j"
        password = password or os.environ.get("NEO4J_PASSWORD")
        with self.explained("open"):
            self.driver = neo4j.GraphDatabase.driver(
                address,
                auth=(username, password) if password else None,
                connection_timeout=_CONNECT_SECONDS,
                connection_acquisition_timeout=2 * _CONNECT_SECONDS,
                notifications_min_severity="OFF",
                telemetry_disabled=True,
            )

    def open_session(self, access: str = neo4j.WRITE_ACCESS) -> neo4j.Session:
        """In a cluster, the bookmarks let each session see what the others have written."""
        return self.driver.session(
            database=self._database,
            default_access_mode=access,
            bookmark_manager=self._bookmarks,
            fetch_size=PAGE_ROWS,
        )

    @contextmanager
    def explained(self, action: str) -> Iterator[None]:
        try:
            yield
        except (Neo4jError, DriverError, OSError, OverflowError) as error:
            message = f"Cannot {action} the {self._holds} at {self.location}: {reason(error)}"
            raise StoreError(message) from error


def _checked_address(address: str) -> str:
    """A refused address is never repeated, because it may hold a password."""
    if "@" in address:
        raise StoreError(
            "An address cannot hold credentials: set NEO4J_USERNAME and NEO4J_PASSWORD."
        )
    if not _ADDRESS.fullmatch(address):
        raise StoreError("A server's address must be bolt://HOST:PORT or neo4j://HOST:PORT.")
    return address
