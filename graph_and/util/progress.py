"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Called with a stage's name, the units done, and the total if it is known.

A new name ends the stage before it.
"""

WAITING = "Waiting for the library"
"""Begins the name of the stage in which a call waits for another to finish."""


def silent(stage: str, done: int, total: int | None) -> None:
    """Report nothing."""
