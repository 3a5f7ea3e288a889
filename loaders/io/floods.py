"""Floods of blank or repeated lines, which a tiny compressed file can hold."""

from graph_and.errors import InputError
from graph_and.loaders.io import limits

_WINDOW_CHARACTERS = 1 << 14
_WINDOWS = 4
_SHORTEST_MEAN_LINE = 4


class FloodGuard:
    """Counts the lines of the chunks that say next to nothing, before a reader gets them."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._blank = self._repeated = 0

    def check(self, text: str | bytes, first_line: int, lines: int) -> None:
        repeated = _repeated_lines(text)
        if any(character.isalnum() for line in repeated for character in line):
            self._repeated += lines
        elif repeated or len(text) < _SHORTEST_MEAN_LINE * lines:
            self._blank += lines
        if self._blank > limits.BLANK_LINES:
            self._refuse(first_line, f"{limits.BLANK_LINES:,} lines are blank or nearly so")
        if self._repeated > limits.REPEATED_LINES:
            self._refuse(first_line, f"{limits.REPEATED_LINES:,} lines repeat each other")

    def _refuse(self, line: int, cause: str) -> None:
        raise InputError(
            f"{self._file}, from line {line}: more than {cause}, so the file is taken to be broken"
        )


def _repeated_lines(text: str | bytes) -> set[str]:
    """The lines that make up the text, if places far apart in it all have the same ones."""
    if len(text) < _WINDOWS * _WINDOW_CHARACTERS:
        return set()
    starts = (len(text) * window // _WINDOWS for window in range(1, _WINDOWS))
    windows = (text[at : at + _WINDOW_CHARACTERS] for at in starts)
    texts = (each if isinstance(each, str) else each.decode(errors="replace") for each in windows)
    first, *others = (set(each.split("\n")[1:-1]) for each in texts)
    return first if all(lines == first for lines in others) else set()
