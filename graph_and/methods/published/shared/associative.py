"""The lazy associative classifier of SAND and SLAND, which trains on its own answers.

Ferreira's thesis of 2012, section 4.1.3.
"""

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Annotated, Literal, NamedTuple

import numpy as np

from graph_and.methods.published.shared.bibliography import Block
from graph_and.methods.published.shared.folds import folds
from graph_and.util.arrays import Bools, Floats, Ints, Sparse, label_count
from graph_and.util.packing import high_half, low_half, pack
from graph_and.util.settings import Between, Settings

_FOLDS = 5
_MOST_FEATURES = 40
_NEW_AUTHOR = -1
THESIS_RULES = (("score", "mean"), ("similar_names", False))
"""The settings that give the classifier as it was published."""


class Prediction(NamedTuple):
    author: int
    reliability: float
    """The best author's score over the next one's: Δ."""
    rules: int
    """How many rules apply: γ."""


class Names(NamedTuple):
    form: Ints
    """For each row."""
    similar: Bools
    """For each pair of rows."""


class Classifier:
    """Its examples are the rows whose `label` is not -1. Without `names`, all of them vote."""

    def __init__(
        self, features: Sparse, label: Ints, settings: "Associative", names: Names | None = None
    ) -> None:
        frequency = np.bincount(features.indices, minlength=features.shape[1])
        shared = features[:, np.flatnonzero(frequency > 1)]
        self._rows_of_feature: Bools = (shared.T > 0).toarray(order="C")
        self._features, self._settings, self._names = shared, settings, names
        self.label = label.copy()

    def voters(self, rows: Iterable[int], examples: Bools | None = None) -> Bools:
        """The examples that may vote on these rows, which are to go to one author.

        An example needs a similar name. So do all others of its author, lest "J. Roth" lead Jane
        to John, unless that author already has the very name of the row.
        """
        examples = self.label >= 0 if examples is None else examples
        if self._names is None:
            return examples
        (form, similar), allowed = self._names, examples.copy()
        for row in {form[row]: row for row in rows}.values():
            barred = np.zeros(label_count(self.label) + 1, np.bool_)
            barred[self.label[examples & ~similar[row]]] = True
            barred[self.label[examples & (form == form[row])]] = False
            allowed &= similar[row] & ~barred[self.label]
        return allowed

    def rules(self, row: int, examples: Bools) -> tuple[Ints, Floats]:
        """The author and the confidence of each rule that the row's own features make."""
        own = self._features.indices[self._features.indptr[row] : self._features.indptr[row + 1]]
        held = self._rows_of_feature[own]
        if len(own) > _MOST_FEATURES:
            held = held[np.argsort(held.sum(axis=1), stable=True)[:_MOST_FEATURES]]
        projected = np.flatnonzero(held.any(axis=0) & examples)
        itemset, example = np.nonzero(_itemsets(held[:, projected], self._settings.rule_size))
        rules, support = np.unique(
            pack(itemset, self.label[projected[example]]), return_counts=True
        )
        return low_half(rules), support / np.bincount(itemset)[high_half(rules)]

    def predict(self, row: int, voters: Bools) -> Prediction:
        author, confidence = self.rules(row, voters)
        if not len(author):
            return Prediction(_NEW_AUTHOR, inf, 0)
        score = np.bincount(author, confidence).astype(np.float64)
        if self._settings.score == "mean":
            score = score / np.maximum(np.bincount(author), 1)
        best = int(score.argmax())
        rival = np.delete(score, best).max(initial=0)
        return Prediction(best, score[best] / rival if rival else inf, len(author))

    def cross_validate(self) -> tuple[float, float]:
        """The Δ that best tells right answers from wrong, and the γ that best tells new authors."""
        rows = np.flatnonzero(self.label >= 0)
        right, wrong, seen, unseen = (list[float]() for _ in range(4))
        for held in folds(self.label[rows], _FOLDS):
            examples = self.label >= 0
            examples[rows[held]] = False
            authors = set(self.label[examples].tolist())
            for row in rows[held].tolist():
                found, author = self.predict(row, self.voters([row], examples)), self.label[row]
                (right if found.author == author else wrong).append(found.reliability)
                (seen if author in authors else unseen).append(found.rules)
        # If no author has two examples, ask for more rules than any unseen author got.
        gamma = _best_cut(seen, unseen, least=2) if seen else 1 + max([1, *unseen])
        return _best_cut(right, wrong, least=1), gamma


@dataclass(frozen=True, kw_only=True)
class Associative(Settings):
    """Thresholds that are not given are found by cross-validation in each block."""

    delta: Annotated[float, Between(1)] | None = None
    gamma: Annotated[int, Between(0)] | None = None
    rule_size: Annotated[int, Between(1, 4)] = 3
    score: Literal["mean", "sum"] = "sum"
    similar_names: bool = True

    def classifier_for(self, block: Block, label: Ints) -> Classifier:
        names = Names(block.form, block.similar_names()) if self.similar_names else None
        return Classifier(block.features(), label, self, names)

    def assign_each(self, classifier: Classifier, queue: Iterable[int]) -> Ints:
        """Take the reliable predictions first, as new examples, and the doubtful ones last."""
        delta, gamma = self._thresholds(classifier)
        waiting, label, passed_over = deque(queue), classifier.label, 0
        while passed_over < len(waiting):
            row = waiting.popleft()
            found = classifier.predict(row, classifier.voters([row]))
            if found.rules < max(gamma, 1):
                label[row], passed_over = label_count(label), 0
            elif found.reliability >= delta:
                label[row], passed_over = found.author, 0
            else:
                waiting.append(row)
                passed_over += 1
        # A doubtful answer does not vote, but its name counts as one of its author's.
        is_reliable = label >= 0
        for row in waiting:
            author = classifier.predict(row, classifier.voters([row]) & is_reliable).author
            label[row] = label_count(label) if author == _NEW_AUTHOR else author
        return label

    def assign_clusters(self, classifier: Classifier, clusters: Iterable[Ints]) -> Ints:
        """A cluster goes to the author with a clear lead in its votes, or is a new author."""
        delta, gamma = self._thresholds(classifier)
        for members in clusters:
            voters = classifier.voters(members.tolist())
            found = (classifier.predict(row, voters) for row in members.tolist())
            votes = Counter(each.author if each.rules >= gamma else _NEW_AUTHOR for each in found)
            (author, most), (_, next_most), *_ = [*votes.most_common(2), (_NEW_AUTHOR, 0)]
            is_known = author != _NEW_AUTHOR and most > delta * next_most
            classifier.label[members] = author if is_known else label_count(classifier.label)
        return classifier.label

    def _thresholds(self, classifier: Classifier) -> tuple[float, float]:
        if self.delta is not None and self.gamma is not None:
            return self.delta, self.gamma
        delta, gamma = classifier.cross_validate()
        return self.delta or delta, gamma if self.gamma is None else self.gamma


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
