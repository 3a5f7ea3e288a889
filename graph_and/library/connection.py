"""When a `Library` has its store open.

A connection to Neo4j keeps nobody out, and stays open. An embedded store is locked while it is
open, so it is open only during a call. After a call that only read, it stays open for a moment,
so that a loop of small calls does not pay for opening it each time.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from graph_and.errors import StoreError
from graph_and.store import Store

_LINGER_SECONDS = 0.1


class StoreConnection:
    """Opens a store on demand. Calls from several threads take turns."""

    def __init__(self, open_store: Callable[..., Store]) -> None:
        self._open_store = open_store
        self._store: Store | None = None
        self._may_write = False
        self._turn, self._nested_calls = threading.RLock(), 0
        self._idle_timer: threading.Timer | None = None

    @contextmanager
    def call(self) -> Iterator[None]:
        """Keep a store that is opened in the block until its end, so that it is read as a whole."""
        with self._turn:
            if not self._nested_calls:
                self._stop_idle_timer()
                if self._store is not None and self._store.is_awaited():
                    self.close()
            self._nested_calls += 1
            try:
                yield
            except BaseException:
                with suppress(StoreError):  # It would hide the first error.
                    self._end_call()
                raise
            self._end_call()

    def open(self, *, write: bool, create: bool = False, to_fill: bool = False) -> Store:
        if write and not self._may_write:
            # Two readers that each kept their lock while waiting to write would wait for ever.
            self.unlock()
        if self._store is None:
            self._store = self._open_store(write=write, create=create, to_fill=to_fill)
            self._may_write = write
        return self._store

    def unlock(self) -> None:
        """Close the store if it keeps others out."""
        if self._holds_lock():
            self.close()

    def close(self) -> None:
        with self._turn:
            self._stop_idle_timer()
            store, self._store, self._may_write = self._store, None, False
            if store is not None:
                store.close()

    def _holds_lock(self) -> bool:
        return self._store is not None and self._store.dialect == "embedded"

    def _end_call(self) -> None:
        self._nested_calls -= 1
        if self._nested_calls or not self._holds_lock():
            return
        if self._may_write:
            self.close()
            return
        self._idle_timer = threading.Timer(_LINGER_SECONDS, self._close_if_idle)
        try:
            self._idle_timer.start()
        except RuntimeError:  # Python is shutting down, or is out of threads.
            self.close()

    def _close_if_idle(self) -> None:
        with self._turn, suppress(StoreError):
            if self._idle_timer is threading.current_thread():
                self.close()

    def _stop_idle_timer(self) -> None:
        if self._idle_timer is not None:
            self._idle_timer.cancel()
            self._idle_timer = None
