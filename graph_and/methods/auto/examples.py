"""Training examples, recorded while labelled blocks are resolved."""

from dataclasses import dataclass, field, replace

import numpy as np

from graph_and.methods.auto.batches import BlockBatch, make_batch
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.features import Features
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import Grouping, Scorer, merge_profiles, tight_groups
from graph_and.methods.protocol import plan_batches
from graph_and.util.arrays import Bools, Floats, Ints, label_count, matrix, ranks, renumber


@dataclass(frozen=True)
class TrainingSource:
    """A labelled collection. Each is sampled to the same total weight, times its `emphasis`."""

    name: str
    emphasis: float = 1.0


@dataclass(frozen=True)
class TrainingBatch:
    """A batch with labels: `person` is each authorship's true person, or -1 if unlabelled."""

    batch: BlockBatch
    person: Ints
    source: TrainingSource
    authorships: Ints
    """Their rows in the collection."""

    def keeping_labels(self, keep: Bools) -> "TrainingBatch":
        """The same batch, with the labels of the other authorships removed."""
        return replace(self, person=np.where(keep, self.person, -1))


def make_training_batches(
    evidence: Evidence, person: Ints, source: TrainingSource
) -> list[TrainingBatch]:
    """Batches of the labelled name forms, and of the forms compatible with them."""
    blocks = evidence.blocks
    form, one, other = blocks.column("form"), *blocks.links.select("one", "other").to_numpy().T
    labelled = np.zeros(len(blocks.forms), np.bool_)
    labelled[form[person >= 0]] = True
    wanted = labelled.copy()
    wanted[one[labelled[other]]] = wanted[other[labelled[one]]] = True
    parts = plan_batches(evidence.blocks.column("block"), np.flatnonzero(wanted[form]))
    return [TrainingBatch(make_batch(evidence, part), person[part], source, part) for part in parts]


@dataclass(frozen=True)
class Examples:
    """Weighted training rows. `names` are the features, one for each column of `rows`."""

    names: list[str]
    rows: Floats
    target: Floats
    weight: Floats
    source: TrainingSource

    @staticmethod
    def of(
        features: Features, chosen: Ints, target: Floats, weight: Floats, source: TrainingSource
    ) -> "Examples":
        rows = np.array([values[chosen] for values in features.values()], np.float32).T
        return Examples(list(features), rows, target, weight, source)


@dataclass(frozen=True)
class Replay:
    """The examples recorded during one run of the profile stage."""

    merges: list[Examples]
    """For the profile model: the labelled pairs of groups that were scored, round by round."""
    outcomes: Examples
    """For the confidence model: whether each labelled authorship was correctly assigned."""


def pair_examples(labelled: TrainingBatch) -> list[Examples]:
    """Examples for the pair model: the candidate pairs in which both authorships are labelled."""
    recorder = _ExampleRecorder(labelled, None)
    tight_groups(labelled.batch, recorder)
    return recorder.examples


def replay_merges(scorer: Scorer | None, labelled: TrainingBatch, tight: Grouping) -> Replay:
    """Run the profile stage and record its examples. Without a scorer, the labels decide."""
    recorder = _ExampleRecorder(labelled, scorer)
    final = merge_profiles(labelled.batch, tight, recorder)
    known = np.flatnonzero(labelled.person >= 0)
    correct = is_correctly_assigned(final.group[known], labelled.person[known])
    features = confidence_features(labelled.batch, tight, final)
    outcomes = Examples.of(features, known, correct, np.ones(len(known)), labelled.source)
    return Replay(recorder.examples, outcomes)


@dataclass
class _ExampleRecorder:
    """A `Scorer` that records training pairs. It scores with `scorer`, or else from the labels.

    A pair's target is the share of its labelled pairs of authorships that are one person's.
    """

    labelled: TrainingBatch
    scorer: Scorer | None
    examples: list[Examples] = field(default_factory=list)

    def __call__(self, features: Features, pairs: Pairs, group: Ints) -> Floats:
        person = self.labelled.person
        known = person >= 0
        people = matrix(group[known], person[known], (label_count(group), label_count(person)))
        size = people.sum(axis=1)
        a, b = size[pairs.one], size[pairs.other]
        chosen = np.flatnonzero(a * b)
        a, b, one, other = a[chosen], b[chosen], pairs.one[chosen], pairs.other[chosen]
        same_person = people[one].multiply(people[other]).sum(axis=1) / (a * b)
        # B-cubed moves by the harmonic mean of the sizes; the root limits the largest groups.
        weight = np.sqrt(2 * a * b / (a + b))
        self.examples.append(
            Examples.of(features, chosen, same_person, weight, self.labelled.source)
        )
        if self.scorer is not None:
            return self.scorer(features, pairs, group)
        # Only some correct merges pass in each round, so that profiles are seen at every size.
        scores = np.full(len(pairs), 0.1, np.float32)
        noise = np.random.default_rng(len(self.examples)).random(len(chosen))
        scores[chosen] = np.where(same_person > 0.5, noise**2, noise / 16)
        return scores


def is_correctly_assigned(cluster: Ints, person: Ints) -> Floats:
    """1 for each authorship whose cluster is the main cluster of its true person, else 0.

    That is so if the person has the most authorships in the cluster, and no other cluster has more
    of theirs.
    """
    cell = renumber(cluster.astype(np.int64) * label_count(person) + person)
    count, first = np.bincount(cell).astype(np.float32), np.unique(cell, return_index=True)[1]
    is_majority = (ranks(cluster[first], count) == 0) & (ranks(person[first], count) == 0)
    correct: Floats = is_majority[cell].astype(np.float32)
    return correct
