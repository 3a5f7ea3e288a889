"""Experiments. They open the store only to take a resolved library as their source."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and import experiments
from graph_and.errors import InputError
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike, Source, files_in, listed, read_source
from graph_and.loaders.truth import read_truth
from graph_and.model.results import GeneratedLoad, SimulatedState, TopicsResult, Trial

if TYPE_CHECKING:
    from graph_and.experiments.synthetic.profiles import AuthorProfiles
    from graph_and.experiments.synthetic.settings import Sygar


class Studying(Base):
    def compare(
        self,
        source: Source,
        *,
        truth: PathLike,
        methods: str | Iterable[str] | None = None,
        settings: Mapping[str, object] | None = None,
        labels: PathLike | None = None,
        model: PathLike | None = None,
        chart: PathLike | None = None,
        jobs: int | None = None,
        encoding: str | None = None,
    ) -> list[Trial]:
        """Score and time methods, by default all. `chart` is a PNG, SVG or PDF file to draw.

        A setting's key is `METHOD.KEY`, or `KEY` for every method that has it.
        """
        from graph_and.experiments import charts

        items = listed(source)
        if chart is not None:
            charts.check_kind(self._check_out(chart, files_in(items)))
        answers = read_truth(truth, encoding=encoding)
        examples = None if labels is None else read_truth(labels, encoding=encoding)
        lineup = experiments.compare.Lineup.of(
            None if methods is None else as_texts(methods), settings, as_path(model)
        )
        entrants = lineup.entrants(answers, examples)
        reading = read_source(items, strict=False, encoding=encoding, progress=self._progress)
        trials = experiments.compare.compare(reading.collection, entrants, jobs, self._progress)
        if chart is not None:
            charts.draw_comparison(trials, Path(chart))
        return trials

    def topics(
        self,
        corpus: PathLike | Iterable[PathLike],
        *,
        out: PathLike,
        settings: Mapping[str, object] | None = None,
        encoding: str | None = None,
    ) -> TopicsResult:
        """Fit the topic model of `hac` to files with a text on each line, or to Wikipedia dumps."""
        files = files_in(listed(corpus))
        target = self._check_out(out, files)
        return experiments.topics.fit_topics(files, target, settings, encoding, self._progress)

    def generate(
        self,
        source: Source | None = None,
        *,
        out: PathLike,
        truth: PathLike | None = None,
        seed: int = 0,
        loads: int = 0,
        settings: Mapping[str, object] | None = None,
        encoding: str | None = None,
    ) -> list[GeneratedLoad]:
        """Write a synthetic collection by SyGAR, and `loads` yearly loads after it, into a folder.

        The profiles come from `source` and its `truth`, or else from this library's people.
        """
        chosen = experiments.generate.settings_of(settings, seed=seed, loads=loads)
        profiles = self._profiles(source, truth, encoding, chosen)
        return experiments.generate.generate(profiles, chosen, Path(out), self._progress)

    def simulate(
        self,
        source: Source | None = None,
        *,
        out: PathLike,
        truth: PathLike | None = None,
        methods: str | Iterable[str] = ("auto", "hhc"),
        scenarios: str | Iterable[str] | None = None,
        runs: int = 5,
        seed: int = 0,
        loads: int = 10,
        settings: Mapping[str, object] | None = None,
        model: PathLike | None = None,
        jobs: int | None = None,
        encoding: str | None = None,
    ) -> list[SimulatedState]:
        """Score methods on libraries that grow, and write a table and a chart into a folder.

        A setting is the generator's, or as `METHOD.KEY` a method's.
        """
        plan = experiments.simulate.Plan.of(
            as_texts(methods),
            None if scenarios is None else as_texts(scenarios),
            settings or {},
            as_path(model),
            runs=runs,
            seed=seed,
            loads=loads,
        )
        profiles = self._profiles(source, truth, encoding, plan.settings)
        return experiments.simulate.simulate(profiles, plan, Path(out), jobs, self._progress)

    def _profiles(
        self, source: Source | None, truth: PathLike | None, encoding: str | None, settings: Sygar
    ) -> AuthorProfiles:
        if (source is None) != (truth is None):
            raise InputError("Give both a collection and its truth, or neither to use the library.")
        if source is None or truth is None:
            return experiments.generate.profiles_of_library(self._open(), settings, self._progress)
        labels = read_truth(truth, encoding=encoding)
        reading = read_source(
            listed(source), strict=False, encoding=encoding, progress=self._progress
        )
        return experiments.generate.profiles_of(
            reading.collection, labels, settings, self._progress
        )
