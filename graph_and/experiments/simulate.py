"""Methods on synthetic libraries that grow, in the scenarios of the thesis's section 5.3."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl
from scipy.special import stdtrit

from graph_and.errors import InputError
from graph_and.experiments import charts
from graph_and.experiments.compare import Lineup
from graph_and.experiments.generate import settings_of
from graph_and.experiments.metrics import evaluate
from graph_and.experiments.synthetic.generator import Generator
from graph_and.experiments.synthetic.profiles import AuthorProfiles
from graph_and.experiments.synthetic.settings import Sygar
from graph_and.export.containers import write_table
from graph_and.ingest.incoming import read_papers
from graph_and.methods.runner import resolve
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.records import Paper
from graph_and.model.results.experiments import SimulatedState
from graph_and.names import parse_names
from graph_and.util.files import make_folder
from graph_and.util.progress import Progress

_ONE_IN_TWENTY = dict.fromkeys(["surname_errors", "title_errors", "venue_errors"], (0.95, 0.05))
SCENARIOS: dict[str, tuple[str, dict[str, Any]]] = {
    "fixed": ("A fixed population", {}),
    "new-5": ("5% new authors", {"new_authors": 0.05}),
    "new-10": ("10% new authors", {"new_authors": 0.1}),
    "drift-10": ("10% of profiles drift", {"profile_changes": 0.1}),
    "drift-50": ("50% of profiles drift", {"profile_changes": 0.5}),
    "drift-100": ("All profiles drift", {"profile_changes": 1.0}),
    "typos": ("5% of fields mistyped", _ONE_IN_TWENTY),
}
_NAMES_AS_IN_THE_THESIS = {"first_name": (0.47, 0.53, 0), "middle_name": (0.10, 0.37, 0.53)}


class _Labelled(NamedTuple):
    collection: Collection
    truth: pl.DataFrame

    def plus(self, more: "_Labelled") -> "_Labelled":
        one, other = self.collection, more.collection
        tables = (
            pl.concat([one.papers, other.papers]),
            pl.concat([one.authorships, other.authorships]),
        )
        return _Labelled(Collection(*tables), pl.concat([self.truth, more.truth]))


@dataclass(frozen=True)
class Plan:
    lineup: Lineup
    scenarios: list[str]
    settings: Sygar
    runs: int

    @staticmethod
    def of(
        methods: list[str],
        scenarios: list[str] | None,
        settings: Mapping[str, object],
        model: Path | None,
        *,
        runs: int,
        **defaults: object,
    ) -> "Plan":
        listed = [name for each in scenarios or [] for name in each.split(",")]
        for name in set(listed) - set(SCENARIOS):
            raise InputError(f"There is no scenario {name!r}. Choose from: {', '.join(SCENARIOS)}.")
        if runs < 1:
            raise InputError(f"The number of runs must be at least 1, not {runs}.")
        own = {key: value for key, value in settings.items() if "." not in key}
        lineup = Lineup.of(methods, {key: settings[key] for key in settings.keys() - own}, model)
        chosen = list(dict.fromkeys(listed)) or [name for name in SCENARIOS if name != "typos"]
        return Plan(lineup, chosen, settings_of(own, **_NAMES_AS_IN_THE_THESIS, **defaults), runs)


def simulate(
    profiles: AuthorProfiles, plan: Plan, out: Path, jobs: int | None, progress: Progress
) -> list[SimulatedState]:
    folder, scores = make_folder(out), list[tuple[str, str, int, float]]()
    total = len(plan.scenarios) * plan.runs * len(plan.lineup.settings) * (plan.settings.loads + 1)
    for scenario, run in product(plan.scenarios, range(plan.runs)):
        settings = replace(plan.settings, **SCENARIOS[scenario][1])
        for score in _one_library(profiles, settings, run, plan.lineup, jobs):
            scores.append((scenario, *score))
            progress("Simulating", len(scores), total)
    states = _with_intervals(
        pl.DataFrame(scores, ["scenario", "method", "load", "k"], orient="row")
    )
    write_table(pl.DataFrame(list(map(asdict, states))), folder / "simulation.csv")
    titles = {name: SCENARIOS[name][0] for name in plan.scenarios}
    charts.draw_simulation(states, titles, folder / "simulation.png")
    return states


def _one_library(
    profiles: AuthorProfiles, settings: Sygar, run: int, lineup: Lineup, jobs: int | None
) -> Iterator[tuple[str, int, float]]:
    """Each method's K after each load. A method starts from its own people, if it can."""
    generator, library = Generator(profiles, settings, f"run{run}"), None
    examples = _next_load(Generator(profiles, settings, f"examples{run}"))
    people: dict[str, pl.DataFrame] = {}
    for load in range(settings.loads + 1):
        library = _next_load(generator) if library is None else library.plus(_next_load(generator))
        names = parse_names(library.plus(examples).collection.authorships["name"])
        for name in lineup.settings:
            seen, labels = library, library.truth if lineup.counts_people(name) else None
            if lineup.is_supervised(name):
                seen, labels = library.plus(examples), examples.truth
            ambiguous = seen.collection.authorships.join(seen.truth, on=AUTHORSHIP_KEY, how="semi")
            method, known = lineup.method(name, labels), people.get(name)
            found = resolve(
                seen.collection, method, names=names, among=ambiguous, known=known, jobs=jobs
            )
            people[name] = found.rename({"cluster": "person_id"})
            yield name, load, evaluate(library.truth, people[name]).overall.k


def _next_load(generator: Generator) -> _Labelled:
    records = list(generator.next_load())
    rows = [(paper["id"], *label) for paper, *label in records]
    truth = pl.DataFrame(rows, [*AUTHORSHIP_KEY, "person", "block"], orient="row")
    return _Labelled(read_papers(Paper(**record.paper) for record in records).collection, truth)


def _with_intervals(scores: pl.DataFrame) -> list[SimulatedState]:
    k = pl.col("k")
    means = scores.group_by("scenario", "method", "load", maintain_order=True).agg(
        k.mean(), error=k.std() / pl.len().sqrt(), runs=pl.len()
    )
    margin = pl.col("error") * float(stdtrit(max(means["runs"][0] - 1, 1), 0.975))
    bounded = means.with_columns(low=(k - margin).clip(0), high=(k + margin).clip(upper_bound=1))
    rounded = bounded.drop("error", "runs").with_columns(pl.col("k", "low", "high").round(4))
    return [SimulatedState(**row) for row in rounded.iter_rows(named=True)]
