"""Names, titles and venues as a record prints them: cut short and mistyped (section 5.1.5)."""

from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase

from graph_and.experiments.synthetic.sampling import Rng, Urn
from graph_and.experiments.synthetic.settings import Sygar
from graph_and.names.parsing import parse_name

_KEEP, _INITIAL, _REMOVE = range(3)
_INSERT, _DELETE, _CHANGE, _SWAP = range(4)


class Typist:
    """Adds typing errors, given the probabilities of their number and of their kinds."""

    def __init__(self, counts: Sequence[float], kinds: Sequence[float]) -> None:
        self._counts, self._kinds = Urn.of_numbers(counts), Urn.of_numbers(kinds)
        self.is_perfect = self._counts.items == [0]

    def typed(self, text: str, rng: Rng) -> str:
        if self.is_perfect or not text:
            return text
        for _ in range(self._counts.draw(rng)):
            letters, place = list(text), rng.below(len(text))
            kind = self._kinds.draw(rng)
            if kind == _INSERT:
                letters.insert(rng.below(len(text) + 1), rng.one_of(ascii_lowercase))
            elif kind == _CHANGE:
                letters[place] = rng.one_of(ascii_lowercase.replace(text[place].lower(), ""))
            elif kind == _DELETE and len(text) > 1:
                del letters[place]
            elif kind == _SWAP and len(text) > 1:
                other = (place + 1 + rng.below(len(text) - 1)) % len(text)
                letters[place], letters[other] = letters[other], letters[place]
            text = "".join(letters)
        return text


class Printer:
    def __init__(self, settings: Sygar) -> None:
        self._first, self._middle = map(Urn.of_numbers, (settings.first_name, settings.middle_name))
        self._surname = Typist(settings.surname_errors, settings.surname_error_kinds)
        self.title = Typist(settings.title_errors, settings.title_error_kinds).typed
        self.venue = Typist(settings.venue_errors, settings.venue_error_kinds).typed
        self._is_faithful = (
            self._surname.is_perfect and self._first.items == self._middle.items == [_KEEP]
        )

    def name(self, printed: str, rng: Rng) -> str:
        if self._is_faithful:
            return printed
        given, family, suffix = _parts(printed)
        first, middle = self._first.draw(rng), self._middle.draw(rng)
        words = [*_shortened(given[:1], first), *_shortened(given[1:], middle)]
        surname = self._surname.typed(family, rng).title()
        return ", ".join(filter(None, [surname, " ".join(words).title(), suffix.title()]))


@lru_cache(maxsize=1 << 16)
def _parts(printed: str) -> tuple[list[str], str, str]:
    name = parse_name(printed)
    return name.given.split(), name.family, name.suffix


def _shortened(words: list[str], how: int) -> list[str]:
    if how == _REMOVE:
        return []
    return words if how == _KEEP else [word[0] for word in words]
