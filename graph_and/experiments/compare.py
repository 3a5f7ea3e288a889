"""Methods side by side on one labelled collection."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import polars as pl

from graph_and.errors import InputError
from graph_and.experiments.metrics import evaluate
from graph_and.ingest.organisations import with_organisations
from graph_and.methods import Method
from graph_and.methods.choosing import method_named, takes
from graph_and.methods.registry import METHODS, method_class
from graph_and.methods.runner import resolve
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.experiments import Trial
from graph_and.names import parse_names
from graph_and.util.progress import Progress


class Entrant(NamedTuple):
    method: Method
    given: str | None
    truth: pl.DataFrame
    """The authorships on which it is scored."""


@dataclass(frozen=True)
class Lineup:
    """Some methods, each with its own settings."""

    settings: dict[str, dict[str, object]]
    model: Path | None

    @staticmethod
    def of(
        names: list[str] | None, settings: Mapping[str, object] | None, model: Path | None
    ) -> "Lineup":
        # In one load, IncAD is BatchAD.
        names = names or [name for name in METHODS if name != "incad"]
        chosen: dict[str, dict[str, object]] = {
            name.strip(): {} for listed in names for name in listed.split(",")
        }
        for key, value in (settings or {}).items():
            owner, _, setting = key.replace("-", "_").rpartition(".")
            takers = [name for name in chosen if owner in ("", name) and takes(name, setting)]
            if not takers:
                raise InputError(f"None of the chosen methods has the setting {key!r}.")
            for name in takers:
                chosen[name][setting] = value
        return Lineup(chosen, model)

    def method(self, name: str, labels: pl.DataFrame | None = None) -> Method:
        # A model is for hac if that asks for topics, and otherwise for auto.
        for_topics = self.settings.get("hac", {}).get("features") == "topics"
        model = self.model if name == ("hac" if for_topics else "auto") else None
        return method_named(name, model, labels=labels, settings=self.settings[name])

    def is_supervised(self, name: str) -> bool:
        return hasattr(method_class(name), "assign")

    def counts_people(self, name: str) -> bool:
        return takes(name, "people") and "people" not in self.settings[name]

    def entrants(self, truth: pl.DataFrame, labels: pl.DataFrame | None) -> list[Entrant]:
        """Nobody is scored on an authorship whose label it was given."""
        examples = random_half(truth) if labels is None else labels
        rest = truth.join(examples, on=AUTHORSHIP_KEY, how="anti")

        def entrant(name: str) -> Entrant:
            if self.counts_people(name):
                return Entrant(self.method(name, truth), "the number of people", truth)
            if not self.is_supervised(name):
                return Entrant(self.method(name), None, truth)
            if rest.is_empty():
                raise InputError(f"The labels leave no authorship on which to score {name}.")
            given = "half of the truth" if labels is None else "labels"
            return Entrant(self.method(name, examples), given, rest)

        return [entrant(name) for name in self.settings]


def random_half(truth: pl.DataFrame, seed: int = 0) -> pl.DataFrame:
    """Half of each block, the same whatever the order of the rows."""
    keys = truth.select(AUTHORSHIP_KEY).iter_rows()
    luck = pl.Series([crc32(f"{position}:{paper}:{seed}".encode()) for paper, position in keys])
    shuffled = truth.with_columns(luck=luck).sort("luck", *AUTHORSHIP_KEY).drop("luck")
    return shuffled.filter(pl.int_range(pl.len()).over("block") % 2 == 0)


def compare(
    collection: Collection, entrants: list[Entrant], jobs: int | None, progress: Progress
) -> list[Trial]:
    """The time runs from blocking to clusters, for every authorship in the collection."""
    names = parse_names(collection.authorships["name"])
    collection, trials = with_organisations(collection, names), []
    for method, given, truth in entrants:
        progress(f"Trying {method.name}", 0, None)
        started = time.perf_counter()
        clusters = resolve(collection, method, names=names, jobs=jobs)
        seconds = round(time.perf_counter() - started, 3)
        scores = evaluate(truth, clusters.rename({"cluster": "person_id"})).overall
        if scores.missing == scores.authorships:
            raise InputError("None of the truth's paper_id and position is in this collection.")
        trials.append(Trial(method=method.name, given=given, seconds=seconds, scores=scores))
    return trials
