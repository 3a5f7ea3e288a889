"""The lazy associative classifier of SAND and SLAND, which trains on its own answers.

Ferreira's thesis of 2012, section 4.1.3.
"""

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Annotated, Literal, NamedTuple

import numpy as np

from graph_and.methods.published.shared.folds import folds
from graph_and.util.arrays import Bools, Floats, Ints, Sparse, label_count
from graph_and.util.packing import high_half, low_half, pack
from graph_and.util.settings import Between, Settings

_FOLDS = 5
_MOST_FEATURES = 40
_NEW_AUTHOR = -1


class Poll(NamedTuple):
    author: int
    reliability: float
    """The best author's score over the next one's: Δ."""
    rules: int
    """γ."""


class Classifier:
    """Its examples are the rows whose `label` is not -1."""

    def __init__(self, features: Sparse, label: Ints, settings: "Associative") -> None:
        holders = np.bincount(features.indices, minlength=features.shape[1])
        shared = features[:, np.flatnonzero(holders > 1)]
        self._holders: Bools = (shared.T > 0).toarray(order="C")
        self._features, self._settings = shared, settings
        self.label = label.copy()

    def rules(self, row: int, examples: Bools) -> tuple[Ints, Floats]:
        """The author and the confidence of each rule that the row's own features make."""
        own = self._features.indices[self._features.indptr[row] : self._features.indptr[row + 1]]
        held = self._holders[own]
        if len(own) > _MOST_FEATURES:
            held = held[np.argsort(held.sum(axis=1), stable=True)[:_MOST_FEATURES]]
        projected = np.flatnonzero(held.any(axis=0) & examples)
        itemset, example = np.nonzero(_itemsets(held[:, projected], self._settings.rule_size))
        rules, support = np.unique(
            pack(itemset, self.label[projected[example]]), return_counts=True
        )
        return low_half(rules), support / np.bincount(itemset)[high_half(rules)]

    def poll(self, row: int, examples: Bools | None = None) -> Poll:
        author, confidence = self.rules(row, self.label >= 0 if examples is None else examples)
        if not len(author):
            return Poll(_NEW_AUTHOR, inf, 0)
        score = np.bincount(author, confidence).astype(np.float64)
        if self._settings.score == "mean":
            score = score / np.maximum(np.bincount(author), 1)
        best = int(score.argmax())
        rival = np.delete(score, best).max(initial=0)
        return Poll(best, score[best] / rival if rival else inf, len(author))

    def cross_validate(self) -> tuple[float, float]:
        """The Δ that best tells right answers from wrong, and the γ that best tells new authors."""
        rows = np.flatnonzero(self.label >= 0)
        right, wrong, seen, unseen = (list[float]() for _ in range(4))
        for held in folds(self.label[rows], _FOLDS):
            examples = self.label >= 0
            examples[rows[held]] = False
            authors = set(self.label[examples].tolist())
            for row in rows[held].tolist():
                poll, author = self.poll(row, examples), self.label[row]
                (right if poll.author == author else wrong).append(poll.reliability)
                (seen if author in authors else unseen).append(poll.rules)
        # With nothing to try it on, it takes more rules than the one that the name alone makes.
        gamma = _best_cut(seen, unseen, least=2) if seen else 1 + max([1, *unseen])
        return _best_cut(right, wrong, least=1), gamma


@dataclass(frozen=True, kw_only=True)
class Associative(Settings):
    """Thresholds that are not given are found by cross-validation in each block."""

    delta: Annotated[float, Between(1)] | None = None
    gamma: Annotated[int, Between(0)] | None = None
    rule_size: Annotated[int, Between(1, 4)] = 3
    score: Literal["mean", "sum"] = "mean"
    """Of the confidences of an author's rules."""

    def assign_each(self, features: Sparse, label: Ints, queue: Iterable[int]) -> Ints:
        """Take the reliable predictions first, as new examples, and the doubtful ones last."""
        classifier, delta, gamma = self._start(features, label)
        waiting, label, passed_over = deque(queue), classifier.label, 0
        while passed_over < len(waiting):
            row = waiting.popleft()
            poll = classifier.poll(row)
            if poll.rules < max(gamma, 1):
                label[row], passed_over = label_count(label), 0
            elif poll.reliability >= delta:
                label[row], passed_over = poll.author, 0
            else:
                waiting.append(row)
                passed_over += 1
        label[list(waiting)] = [classifier.poll(row).author for row in waiting]
        return label

    def assign_clusters(self, features: Sparse, label: Ints, clusters: Iterable[Ints]) -> Ints:
        """A cluster goes to the author with a clear lead in its votes, or is a new author."""
        classifier, delta, gamma = self._start(features, label)
        for members in clusters:
            polls = map(classifier.poll, members.tolist())
            votes = Counter(poll.author if poll.rules >= gamma else _NEW_AUTHOR for poll in polls)
            (author, most), (_, next_most), *_ = [*votes.most_common(2), (_NEW_AUTHOR, 0)]
            is_known = author != _NEW_AUTHOR and most > delta * next_most
            classifier.label[members] = author if is_known else label_count(classifier.label)
        return classifier.label

    def _start(self, features: Sparse, label: Ints) -> tuple[Classifier, float, float]:
        classifier = Classifier(features, label, self)
        if self.delta is not None and self.gamma is not None:
            return classifier, self.delta, self.gamma
        delta, gamma = classifier.cross_validate()
        return classifier, self.delta or delta, gamma if self.gamma is None else self.gamma


def _itemsets(held: Bools, largest: int) -> Bools:
    """For each set of up to `largest` features that some example holds, the examples that do."""
    levels, last = [held], np.arange(len(held))
    while len(levels) < largest:
        together = levels[-1].astype(np.float32) @ held.T.astype(np.float32)
        grown, last = np.nonzero((together > 0) & (last[:, None] < np.arange(len(held))))
        levels.append(levels[-1][grown] & held[last])
    return np.concatenate(levels)


def _best_cut(above: list[float], below: list[float], least: float) -> float:
    """The lowest threshold that puts most values on their proper side of it."""
    cuts = np.unique([least, *(value for value in above if least < value < inf)])
    right = np.searchsorted(np.sort(below), cuts) - np.searchsorted(np.sort(above), cuts)
    return float(cuts[right.argmax()])
