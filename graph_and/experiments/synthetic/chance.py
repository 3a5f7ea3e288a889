"""Random draws that one seed repeats in every version of Python."""

from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Chance:
    """Only `Random.random` is promised to stay the same, so all else is built on it."""

    def __init__(self, *seed: object) -> None:
        self.fraction = Random(repr(seed)).random

    def below(self, count: int) -> int:
        return int(self.fraction() * count)

    def one_of(self, items: Sequence[Item]) -> Item:
        return items[int(self.fraction() * len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        return sorted(items, key=lambda _: self.fraction())

    def rounded(self, number: float) -> int:
        """Up or down, so that small shares of small numbers are right on average."""
        return int(number + self.fraction())


class Urn(Generic[Item]):
    """Items to draw by their weights."""

    def __init__(self, weights: Mapping[Item, float]) -> None:
        self.weights, self.items = weights, list(weights)
        self._bounds = list(accumulate(weights.values()))
        self.total = self._bounds.pop() if weights else 0.0

    @staticmethod
    def of_numbers(chances: Sequence[float], start: int = 0) -> "Urn[int]":
        return Urn({number: each for number, each in enumerate(chances, start) if each})

    def draw(self, chance: Chance) -> Item:
        return self.items[bisect(self._bounds, chance.fraction() * self.total)]

    def draw_another(self, chance: Chance, drawn: Sequence[Item]) -> Item | None:
        """One that is not among those drawn, if there is any."""
        if self.items and (item := self.draw(chance)) not in drawn:
            return item
        rest = Urn({item: weight for item, weight in self.weights.items() if item not in drawn})
        return rest.draw(chance) if rest.items else None
