"""How much each kind of evidence contributes to the score of one pair, for `explain`."""

from collections import defaultdict

import numpy as np

from graph_and.methods.auto.batches import BlockBatch
from graph_and.methods.auto.machine_ids import GroupIds
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import score_authorship_pairs, score_groups
from graph_and.util.arrays import Ints, logit, renumber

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


def explain_pair(
    model: Model, batch: BlockBatch, group: Ints, one: int, other: int
) -> tuple[float, dict[str, float]]:
    """The probability that two authorships' groups are one person, and its log-odds by kind.

    `group` labels the batch's authorships, and `one` and `other` are rows of the batch.
    """
    asked = Pairs.unscored(np.array([one]), np.array([other]))
    singles, group = score_authorship_pairs(batch, model.pair), renumber(group)
    _, pairs, features = score_groups(
        model.merge_probability, batch, singles, group, asked.relabel(group)
    )
    low, high = sorted((group[one], group[other]))
    row = int(np.flatnonzero((pairs.one == low) & (pairs.other == high))[0])
    weights: dict[str, float] = defaultdict(float)
    for feature, weight in model.profile.contributions(features, row).items():
        kinds = (kind for kind, words in _KINDS.items() if any(word in feature for word in words))
        weights[next(kinds, "overall")] += weight
    own_features = {name: values[[row]] for name, values in features.items()}
    penalised, unpenalised = (
        model.merge_probability(own_features)[0],
        model.profile(own_features)[0],
    )
    if penalised < unpenalised:
        weights["overall"] += float(logit(max(penalised, 1e-30)) - logit(unpenalised))
    if log_odds := GroupIds.of(batch.machine_ids, group).log_odds(pairs[row : row + 1])[0]:
        weights["identifier"] = float(log_odds)
    return float(pairs.score[row]), dict(weights)
