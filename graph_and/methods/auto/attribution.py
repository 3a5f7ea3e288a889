"""The scores of chosen pairs, and what each kind of evidence adds, for `explain` and `suggest`."""

from collections import defaultdict

import numpy as np

from graph_and.methods.auto.batches import BlockBatch
from graph_and.methods.auto.machine_ids import GroupIds
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import score_authorship_pairs, score_groups
from graph_and.util.arrays import Floats, Ints, logit, renumber
from graph_and.util.packing import pack

# A feature belongs to the first kind of evidence that lists a substring of its name.
_KINDS = {
    "overall": ("collection_",),
    "address": (
        "affiliation",
        "email",
        "place",
        "institution",
        "department",
        "city",
        "country",
        "corresponding",
    ),
    "coauthors": ("coauthor", "communities", "people"),
    "venue": ("venue",),
    "topics": ("title", "content", "headings", "topic", "general", "text", "focus"),
    "references": ("references", "citations", "cited_authors", "own_works", "grants"),
    "years": ("year",),
    "name": (
        "by_",
        "agrees",
        "reading",
        "uses",
        "form",
        "given",
        "first_is",
        "overrepresentation",
        "namesake",
    ),
}


class Weighing:
    """One authorship's group, scored against the groups of some others.

    `group` labels the batch's authorships, and `one` and `others` are rows of the batch.
    """

    def __init__(
        self, model: Model, batch: BlockBatch, group: Ints, one: int, others: Ints
    ) -> None:
        singles, group = score_authorship_pairs(batch, model.pair), renumber(group)
        asked = Pairs.unscored(np.full(len(others), one), others).relabel(group)
        _, pairs, features = score_groups(model.merge_probability, batch, singles, group, asked)
        low, high = np.minimum(asked.one, asked.other), np.maximum(asked.one, asked.other)
        rows = np.searchsorted(pack(pairs.one, pairs.other), pack(low, high))
        self._model, self._ids = model, GroupIds.of(batch.machine_ids, group)
        self._pairs = pairs[rows]
        self._features = {name: values[rows] for name, values in features.items()}

    @property
    def probabilities(self) -> Floats:
        """For each of the others, that the two groups are one person."""
        return self._pairs.score

    def log_odds(self) -> dict[str, float]:
        """What each kind of evidence adds for the first of the others. This needs LightGBM."""
        model, features = self._model, self._features
        weights: dict[str, float] = defaultdict(float)
        for feature, weight in model.profile.contributions(features, 0).items():
            kinds = (kind for kind, words in _KINDS.items() if any(w in feature for w in words))
            weights[next(kinds, "overall")] += weight
        penalised, unpenalised = model.merge_probability(features)[0], model.profile(features)[0]
        if penalised < unpenalised:
            weights["overall"] += float(logit(max(penalised, 1e-30)) - logit(unpenalised))
        if by_ids := self._ids.log_odds(self._pairs)[0]:
            weights["identifier"] = float(by_ids)
        return dict(weights)
