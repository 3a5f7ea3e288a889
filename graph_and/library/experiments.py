"""Scoring methods, and making collections to score them on."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and import experiments
from graph_and.errors import InputError
from graph_and.library.base import Base, as_path, as_texts
from graph_and.library.inputs import PathLike, Source, files_in, listed, read_collection
from graph_and.loaders.truth import read_truth
from graph_and.model.results.experiments import GeneratedLoad, SimulatedState, TopicsResult, Trial

if TYPE_CHECKING:
    from graph_and.experiments.synthetic.profiles import AuthorProfiles
    from graph_and.experiments.synthetic.settings import Sygar


class ExperimentsMethods(Base):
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
        """Score and time methods on a labelled collection. No library is used.

        Args:
            source: Paths of files, folders or archives, binary streams, or `Paper` objects: one or
                several.
            truth: A CSV file with the columns paper_id, position, person and, optionally, block.
            methods: Their names. By default all.
            settings: By `METHOD.KEY`, or by `KEY` for every method that has it.
            labels: Examples for the methods that learn from some. By default half of the truth.
            model: A model file from `train`, or for `hac` from `topics`.
            chart: A PNG, SVG or PDF file to draw.
            jobs: How many threads to use. By default one for each core.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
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
        collection = read_collection(items, encoding, self._progress)
        trials = experiments.compare.compare(collection, entrants, jobs, self._progress)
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
        """Fit the topic model of the method `hac`.

        Args:
            corpus: Files with a text on each line, or Wikipedia dumps.
            out: The model file to write.
            settings: The sampler's settings, such as `{"topics": 50}`.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
        """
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
        """Write a synthetic collection with its truth, by SyGAR.

        Args:
            source: The collection that gives the authors' profiles. By default this library's
                people do.
            out: The folder to fill.
            truth: The labels of `source`, as for `evaluate`.
            seed: The same seed gives the same files.
            loads: How many yearly loads follow the first.
            settings: The generator's settings, by name.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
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
        """Score methods on synthetic libraries that grow, in a table and a chart.

        Args:
            source: The collection that gives the authors' profiles. By default this library's
                people do.
            out: The folder to fill.
            truth: The labels of `source`, as for `evaluate`.
            methods: Their names.
            scenarios: Their names, such as `new-5`. By default all but `typos`.
            runs: How many libraries to make for each scenario.
            seed: The same seed gives the same files.
            loads: How many yearly loads follow the first.
            settings: The generator's by name, and a method's by `METHOD.KEY`.
            model: A model file from `train`, or for `hac` from `topics`.
            jobs: How many threads to use. By default one for each core.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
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
        collection = read_collection(listed(source), encoding, self._progress)
        return experiments.generate.profiles_of(collection, labels, settings, self._progress)
