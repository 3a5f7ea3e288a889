"""Training examples, recorded while labelled blocks are resolved."""

from dataclasses import dataclass, field, replace

import numpy as np

from graph_and.methods.auto.batches import Batch, make_batch
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.features import Features
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import Grouping, Judge, merge_profiles, tight_groups
from graph_and.methods.protocol import plan_batches
from graph_and.util.arrays import Bools, Floats, Ints, label_count, matrix, ranks, renumber


@dataclass(frozen=True)
class Source:
    """Lessons of one source share one weight, so that no collection drowns the others."""

    name: str
    emphasis: float = 1.0


@dataclass(frozen=True)
class Lesson:
    """A batch in which some authorships have a known person, and the rest -1."""

    batch: Batch
    person: Ints
    source: Source
    authorships: Ints
    """Their rows in the collection."""

    def only(self, labelled: Bools) -> "Lesson":
        """The lesson with just these labels."""
        return replace(self, person=np.where(labelled, self.person, -1))


def make_lessons(evidence: Evidence, person: Ints, source: Source) -> list[Lesson]:
    """Lessons on the labelled names, and those compatible with them."""
    blocks = evidence.blocks
    form, one, other = blocks.column("form"), *blocks.links.select("one", "other").to_numpy().T
    labelled = np.zeros(len(blocks.forms), np.bool_)
    labelled[form[person >= 0]] = True
    wanted = labelled.copy()
    wanted[one[labelled[other]]] = wanted[other[labelled[one]]] = True
    parts = plan_batches(evidence.blocks.column("block"), np.flatnonzero(wanted[form]))
    return [Lesson(make_batch(evidence, part), person[part], source, part) for part in parts]


@dataclass(frozen=True)
class Examples:
    names: list[str]
    rows: Floats
    target: Floats
    weight: Floats
    source: Source

    @staticmethod
    def of(
        features: Features, chosen: Ints, target: Floats, weight: Floats, source: Source
    ) -> "Examples":
        rows = np.array([values[chosen] for values in features.values()], np.float32).T
        return Examples(list(features), rows, target, weight, source)


@dataclass(frozen=True)
class Rehearsal:
    merges: list[Examples]
    """The pairs of groups that were judged."""
    outcomes: Examples
    """The labelled authorships, and whether each ended with the right person."""


def pair_examples(lesson: Lesson) -> list[Examples]:
    recorder = _Recorder(lesson, None)
    tight_groups(lesson.batch, recorder)
    return recorder.examples


def rehearse(judge: Judge | None, lesson: Lesson, tight: Grouping) -> Rehearsal:
    """Merge a lesson's profiles as `judge` would, or without one as the labels say."""
    recorder = _Recorder(lesson, judge)
    final = merge_profiles(lesson.batch, tight, recorder)
    known = np.flatnonzero(lesson.person >= 0)
    right = sits_right(final.group[known], lesson.person[known])
    features = confidence_features(lesson.batch, tight, final)
    outcomes = Examples.of(features, known, right, np.ones(len(known)), lesson.source)
    return Rehearsal(recorder.examples, outcomes)


@dataclass
class _Recorder:
    """A judge that notes the right answers. With no judge to follow, it gives them too."""

    lesson: Lesson
    judge: Judge | None
    examples: list[Examples] = field(default_factory=list)

    def __call__(self, features: Features, pairs: Pairs, group: Ints) -> Floats:
        person = self.lesson.person
        known = person >= 0
        people = matrix(group[known], person[known], (label_count(group), label_count(person)))
        size = people.sum(axis=1)
        a, b = size[pairs.one], size[pairs.other]
        chosen = np.flatnonzero(a * b)
        a, b, taught = a[chosen], b[chosen], pairs[chosen]
        agreeing = people[taught.one].multiply(people[taught.other]).sum(axis=1) / (a * b)
        # B-cubed moves by the harmonic mean of the sizes; its root keeps the giants in check.
        weight = np.sqrt(2 * a * b / (a + b))
        self.examples.append(Examples.of(features, chosen, agreeing, weight, self.lesson.source))
        if self.judge is not None:
            return self.judge(features, pairs, group)
        # Only some right merges pass in each round, so that profiles are seen at every size.
        answers = np.full(len(pairs), 0.1, np.float32)
        luck = np.random.default_rng(len(self.examples)).random(len(chosen))
        answers[chosen] = np.where(agreeing > 0.5, luck**2, luck / 16)
        return answers


def sits_right(cluster: Ints, person: Ints) -> Floats:
    """Whether each authorship's cluster stands for its person.

    It does if that person has the most authorships in it, and no other cluster has more of theirs.
    """
    cell = renumber(cluster.astype(np.int64) * label_count(person) + person)
    count, first = np.bincount(cell).astype(np.float32), np.unique(cell, return_index=True)[1]
    leads = (ranks(cluster[first], count) == 0) & (ranks(person[first], count) == 0)
    right: Floats = leads[cell].astype(np.float32)
    return right
