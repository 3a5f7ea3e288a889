"""How well a name fits what someone has typed so far."""

from collections.abc import Iterator

from rapidfuzz.distance import OSA

from graph_and.names.spelling import surname_key

_SHORTEST_WITH_A_SLIP, _SHORTEST_WITH_TWO = 3, 8
_SHORTEST_START = 5
_MOST_PARTS = 3


class TypedName:
    """Folded words in any order, each of which may be only the start of a word."""

    EXACT, WHOLE_WORDS, STARTS = -2, -1, 0
    """The distances of names that fit with no slip. Any greater one is that of a near name."""

    def __init__(self, words: list[str]) -> None:
        self._words = sorted(words, key=lambda word: (-len(word), word))
        self.length = len(" ".join(words))

    def parts(self) -> list[str]:
        """Texts that every name that fits has, if a space is put before it."""
        return [f" {word}" for word in self._words[:_MOST_PARTS]]

    def parts_despite_a_slip(self) -> Iterator[list[str]]:
        """The same for near names. A slip in the longest word leaves one of its halves whole."""
        longest, *others = self._words[:_MOST_PARTS]
        if len(longest) >= _SHORTEST_WITH_A_SLIP:
            middle, initials = len(longest) // 2, [f" {word[0]}" for word in others]
            yield [f" {longest[:middle]}", *initials]
            yield [longest[middle + 1 :], *initials]
            if others:
                yield [f" {longest}"]
                yield [f" {others[0]}", f" {longest[0]}"]  # It may be printed as an initial.

    def distance(self, words: list[str]) -> int | None:
        """How far the name with these folded words is, or None if it is not even near."""
        if sorted(words) == sorted(self._words):
            return self.EXACT
        left, total, are_whole = list(words), 0, len(self._words[0]) > 1
        for typed in self._words:
            fits = [(n, word) for word in left if (n := _slips(typed, word)) is not None]
            if not fits:
                return None
            slips, word = min(fits)
            left.remove(word)
            total, are_whole = total + slips, are_whole and word == typed
        if all(len(word) == 1 for word in words if word not in left) and total:
            return None  # Initials alone fit too many names.
        return self.WHOLE_WORDS if are_whole else total


def _slips(typed: str, word: str) -> int | None:
    """Typing errors. An initial in place of the typed word counts as one."""
    if word.startswith(typed):
        return 0
    if typed[0] == word or surname_key(typed) == surname_key(word):
        return 1
    allowed = (len(typed) >= _SHORTEST_WITH_A_SLIP) + (len(typed) >= _SHORTEST_WITH_TWO)
    slips = OSA.distance(typed, word)
    if slips > allowed:  # The word may be unfinished too.
        slips = OSA.distance(typed, word[: len(typed)])
        return slips + 1 if slips <= allowed and len(typed) >= _SHORTEST_START else None
    return slips
