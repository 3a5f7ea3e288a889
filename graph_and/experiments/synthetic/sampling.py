"""Random draws that one seed repeats in every version of Python."""

from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Rng:
    """A random generator built on `Random.random`, the one method that Python keeps stable."""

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
    def of_numbers(probabilities: Sequence[float], start: int = 0) -> "Urn[int]":
        return Urn({number: each for number, each in enumerate(probabilities, start) if each})

    def draw(self, rng: Rng) -> Item:
        return self.items[bisect(self._bounds, rng.fraction() * self.total)]

    def draw_another(self, rng: Rng, drawn: Sequence[Item]) -> Item | None:
        """One that is not among those drawn, if there is any."""
        if self.items and (item := self.draw(rng)) not in drawn:
            return item
        rest = Urn({item: weight for item, weight in self.weights.items() if item not in drawn})
        return rest.draw(rng) if rest.items else None
