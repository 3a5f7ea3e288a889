"""The embedded engine on a database that has no file, and so needs no lock.

Ladybug does not roll back the relationships of a COPY: they come back with the next one. A file is
rid of them by being opened again. Here the database is dropped instead, and made again from the
transactions that were committed.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

import ladybug
import polars as pl

from graph_and.errors import NoLibraryError
from graph_and.store.embedded.ladybug_engine import LadybugEngine
from graph_and.store.embedded.memory import address_space_limit, reservation
from graph_and.store.engine import Writes
from graph_and.store.in_memory import MEMORY, InMemory
from graph_and.store.statements import schema_statements

_LOCATION = f'"{MEMORY}"'
_MOST_OF_THE_MACHINE = 0


class InMemoryEngine(LadybugEngine):
    """An `Engine` whose database belongs to its address, and so outlives it."""

    def __init__(self, address: InMemory, *, create: bool) -> None:
        super().__init__(_LOCATION)
        if not (address.committed or create):
            raise NoLibraryError(_LOCATION)
        self._address = address
        self._pending: Writes = []
        with self._explained("open"):
            self._database = address.database or _new_database()
            self._connection = ladybug.Connection(self._database)
            if address.database is None and address.committed:
                self._replay(address.committed)
        address.database = self._database

    def _replay(self, transactions: list[Writes]) -> None:
        for text in schema_statements("embedded"):
            self._execute(text)
        for writes in transactions:
            self._execute("BEGIN TRANSACTION")
            for name, rows in writes:
                self._run(self._statements[name], rows).close()
            self._execute("COMMIT")

    def write(self, name: str, rows: pl.DataFrame) -> None:
        if rows.is_empty():
            return
        with self.transaction():
            self._address.database = None  # Until the commit.
            self._pending.append((name, rows.select(self._statements[name].columns)))
            super().write(name, rows)

    @contextmanager
    def _committing(self) -> Iterator[None]:
        yield
        if self._pending:
            self._address.committed.append(self._pending)
            self._address.database, self._pending = self._database, []

    def upgrading(self) -> AbstractContextManager[None]:
        return nullcontext()

    def is_awaited(self) -> bool:
        return False

    def close(self) -> None:
        with self._explained("close"):
            self._connection.close()


def _new_database() -> ladybug.Database:
    limit = address_space_limit()
    reserved = reservation(0, limit, read_only=False)
    # Here the cache holds the whole library, so a file's bound on it would bound the library.
    cache = _MOST_OF_THE_MACHINE if limit is None else reserved.cache_bytes
    return ladybug.Database(MEMORY, buffer_pool_size=cache, max_db_size=reserved.largest_file_bytes)
