"""Waiting for a library that another command is using."""

import time
from collections.abc import Callable

from graph_and.errors import StoreError
from graph_and.store.environment import amount_in
from graph_and.util.progress import WAITING, Progress

_DEFAULT_SECONDS = 30
# A wait as short as this is not worth a message, and never an error.
_QUIET_SECONDS = 1.0
_POLL_SECONDS = 0.02


class Wait:
    """One command's wait, which `GRAPH_AND_WAIT` limits and `progress` is told of."""

    def __init__(self, location: str, progress: Progress) -> None:
        self._location, self._progress = location, progress
        self._limit = amount_in("GRAPH_AND_WAIT", "seconds", _DEFAULT_SECONDS)
        self._started = time.monotonic()
        self._was_announced = False

    def until(self, attempt: Callable[[], bool]) -> None:
        """Repeat `attempt` until it succeeds. Raise if the time runs out first."""
        while not attempt():
            waited = time.monotonic() - self._started
            if waited >= max(self._limit, _QUIET_SECONDS):
                raise StoreError(
                    f"The library at {self._location} is in use by another command. Try again "
                    f"later, or set GRAPH_AND_WAIT to wait more than {self._limit:g} seconds."
                )
            if waited >= _QUIET_SECONDS and not self._was_announced:
                self._was_announced = True
                self._progress(f"{WAITING} at {self._location}, which is in use", 0, None)
            time.sleep(_POLL_SECONDS)
