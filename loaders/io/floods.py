"""Floods of blank or repeated lines, which a tiny compressed file can hold."""

import zlib

from graph_and.errors import InputError
from graph_and.loaders.io import limits

_WINDOW_CHARACTERS = 1 << 15
_WINDOWS = 4
# Exports shrink to between a third and a twentieth.
_MONOTONOUS_RATIO = 40
_SHORTEST_MEAN_LINE = 4


class FloodGuard:
    """Counts the lines of the chunks that say next to nothing, before a reader gets them."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._lines = 0

    def check(self, text: str, first_line: int, lines: int) -> None:
        if len(text) < _SHORTEST_MEAN_LINE * lines or _is_monotonous(text):
            self._lines += lines
        if self._lines > limits.EMPTY_LINES:
            raise InputError(
                f"{self._file}, from line {first_line}: more than {limits.EMPTY_LINES:,} lines "
                "are blank or repeat each other, so the file is taken to be broken"
            )


def _is_monotonous(text: str) -> bool:
    if len(text) < _WINDOWS * _WINDOW_CHARACTERS:
        return False
    starts = (len(text) * window // _WINDOWS for window in range(1, _WINDOWS))
    windows = (text[at : at + _WINDOW_CHARACTERS].encode(errors="replace") for at in starts)
    return all(len(each) > _MONOTONOUS_RATIO * len(zlib.compress(each)) for each in windows)
