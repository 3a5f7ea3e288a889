"""The commands `compare`, `topics`, `generate` and `simulate`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import SimulatedState, Trial

_MEASURES = {
    "ACP": "acp",
    "AAP": "aap",
    "K": "k",
    "Pair P": "pairwise_precision",
    "Pair R": "pairwise_recall",
    "Pair F1": "pairwise_f1",
    "Cl. P": "cluster_precision",
    "Cl. R": "cluster_recall",
    "Cl. F1": "cluster_f1",
    "RCS": "rcs",
    "B3 P": "b3_precision",
    "B3 R": "b3_recall",
    "B3 F1": "b3_f1",
}


_TOPICS_SHOWN = 10


_chart = click.option("--chart", type=options.PATH, help="Also draw a PNG, SVG or PDF file.")


def _methods(default: str) -> Callable[[options.Command], options.Command]:
    help = f"A method, or several with commas. May be repeated.  [default: {default}]"
    return click.option("--method", "methods", metavar="NAME", multiple=True, help=help)


@click.command()
@options.files
@options.truth
@_methods("all")
@options.pairs("--set", "settings", "KEY=VALUE", "Change a setting, such as sand.phi=0.09.")
@options.labels
@options.model
@_chart
@options.jobs
@options.encoding
@options.as_json
def compare(files: tuple[Path, ...], as_json: bool, **how: Any) -> None:
    """Score and time methods side by side. No library is used.

    Without --labels, the methods that need them get half of the truth and are scored on the rest.
    """
    with options.opened(None, draws=bool(how["chart"])) as library:
        trials = library.compare(files, **how)
    show({"trials": trials}, _describe_trials(trials), as_json=as_json)


@click.command()
@options.files
@click.option("--out", type=options.PATH, metavar="MODEL", required=True, help="The file to write.")
@options.settings
@options.encoding
@options.as_json
def topics(files: tuple[Path, ...], out: Path, as_json: bool, **how: Any) -> None:
    """Fit the topic model of the method hac.

    Each FILE has a text on each line, or is a Wikipedia dump. It may be compressed.
    """
    with options.opened(None) as library:
        result = library.topics(files, out=out, **how)
    lines = [
        f"Found {count(len(result.topics), 'topic')} in {count(result.texts, 'text')}, such as:",
        *(f"  {' '.join(words)}" for words in result.topics[:_TOPICS_SHOWN]),
        f"Use them with: graph-and resolve --method hac --set features=topics --model {out}",
    ]
    show(result, lines, as_json=as_json)


def _from_profiles(command: options.Command) -> options.Command:
    shared = (
        options.any_files,
        click.option("--truth", type=options.PATH, metavar="CSV", help="The labels of FILE."),
        click.option(
            "--out", type=options.PATH, metavar="DIR", required=True, help="The folder to fill."
        ),
        click.option("--seed", type=int, default=0, show_default=True),
        options.settings,
        options.encoding,
        options.db,
        options.as_json,
    )
    for option in reversed(shared):
        command = option(command)
    return command


@click.command()
@_from_profiles
@click.option("--loads", type=int, default=0, show_default=True, help="Yearly loads after load 0.")
@click.option("--records", type=int, help="Papers in each load.  [default: by the source's rates]")
def generate(
    files: tuple[Path, ...], records: int | None, db: str | None, as_json: bool, **how: Any
) -> None:
    """Make a synthetic collection with its truth, by SyGAR.

    The authors' profiles come from FILE and --truth, or else from the resolved library.
    """
    how["settings"] |= {} if records is None else {"records": records}
    with options.opened(db) as library:
        loads = library.generate(files or None, **how)
    lines = (
        f"Wrote {count(each.papers, 'paper')} to {each.papers_file}, and {each.truth_file}."
        for each in loads
    )
    show({"loads": loads}, lines, as_json=as_json)


@click.command()
@_from_profiles
@_methods("auto,hhc")
@click.option(
    "--scenario",
    "scenarios",
    metavar="NAME",
    multiple=True,
    help="fixed, new-5, new-10, drift-10, drift-50, drift-100 or typos. May be repeated.  "
    "[default: all but typos]",
)
@click.option("--loads", type=int, default=10, show_default=True, help="Yearly loads after load 0.")
@click.option("--runs", type=int, default=5, show_default=True, help="Libraries for each scenario.")
@options.model
@options.jobs
def simulate(files: tuple[Path, ...], db: str | None, as_json: bool, **how: Any) -> None:
    """Score methods on synthetic libraries that grow year by year.

    The authors' profiles come from FILE and --truth, or else from the resolved library.
    """
    with options.opened(db, draws=True) as library:
        states = library.simulate(files or None, **{k: v for k, v in how.items() if v != ()})
    show({"states": states}, _describe_simulation(states, how["out"]), as_json=as_json)


def _describe_simulation(states: list[SimulatedState], out: Path) -> Iterator[str]:
    rows: dict[tuple[str, str], list[str]] = {}
    for state in states:
        rows.setdefault((state.scenario, state.method), []).append(f"{state.k:.3f}")
    loads = sorted({state.load for state in states})
    yield from table(
        ["K by load", "Method", *map(str, loads)], [[*key, *k] for key, k in rows.items()]
    )
    yield f"Wrote simulation.csv, which has the intervals, and simulation.png to {out}."


def _describe_trials(trials: list[Trial]) -> Iterator[str]:
    rows = [
        [
            trial.method,
            *(f"{getattr(trial.scores, field):.3f}" for field in _MEASURES.values()),
            round(trial.seconds, 1),
        ]
        for trial in trials
    ]
    yield from table(["Method", *_MEASURES, "Seconds"], rows)
    for given in dict.fromkeys(trial.given for trial in trials if trial.given):
        yield f"Given {given}: {', '.join(t.method for t in trials if t.given == given)}."
