"""Charts of experiments, as PNG, SVG or PDF files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.errors import InputError
from graph_and.model.results.experiments import SimulatedState, Trial
from graph_and.util.files import write_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Without a date, the same results give the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    ".png": {},
    ".svg": {"Date": None, "Creator": None},
    ".pdf": {"CreationDate": None},
}
_MEASURES = {"K": "k", "Pairwise F1": "pairwise_f1", "B-cubed F1": "b3_f1"}
_BLUE, _GREY = "#3b6fb6", "#a9b3c1"


def check_kind(out: Path) -> None:
    if out.suffix.lower() not in _METADATA:
        raise InputError(f"Cannot draw {out}: end its name with .png, .svg or .pdf.")


def draw_comparison(trials: Sequence[Trial], out: Path) -> None:
    trials = sorted(trials, key=lambda trial: trial.scores.k)
    figure = _figure(10, 1.3 + 0.3 * len(trials))
    names = [trial.method + " *" * bool(trial.given) for trial in trials]
    colours = [_GREY if trial.given else _BLUE for trial in trials]
    columns = {
        **{
            title: [getattr(each.scores, key) for each in trials]
            for title, key in _MEASURES.items()
        },
        "Seconds": [trial.seconds for trial in trials],
    }
    for axes, (title, values) in zip(
        figure.subplots(1, 4, sharey=True), columns.items(), strict=True
    ):
        is_score = title in _MEASURES
        bars = axes.barh(names, values, color=colours)
        axes.bar_label(bars, fmt="%.3f" if is_score else "%.1f", padding=3, fontsize=8)
        axes.set(title=title, xticks=[], xlim=(0, 1.25 * (1 if is_score else max(values) + 0.01)))
        axes.spines[["top", "right", "bottom"]].set_visible(False)
    if any(trial.given for trial in trials):
        figure.supxlabel("* was given labels or the number of people", fontsize=9)
    _save(figure, out)


def draw_simulation(states: Sequence[SimulatedState], titles: Mapping[str, str], out: Path) -> None:
    """A panel for each scenario, under its title."""
    columns = min(len(titles), 3 if len(titles) in (5, 6) else 4)
    rows = -(-len(titles) // columns)
    figure = _figure(0.6 + 2.8 * max(columns, 2), 0.6 + 2.5 * rows)
    panels = list(figure.subplots(rows, columns, sharey=True, squeeze=False).flat)
    methods = list(dict.fromkeys(state.method for state in states))
    for axes, (scenario, title) in zip(panels, titles.items(), strict=False):
        for method, marker in zip(methods, cycle("os^vDP")):
            line = [each for each in states if (each.scenario, each.method) == (scenario, method)]
            loads, k = [each.load for each in line], [each.k for each in line]
            [drawn] = axes.plot(loads, k, marker=marker, markersize=3, label=method)
            low, high = (
                [each.low or each.k for each in line],
                [each.high or each.k for each in line],
            )
            axes.fill_between(loads, low, high, color=drawn.get_color(), alpha=0.18, linewidth=0)
        axes.set(title=title, xlabel="Load")
        axes.locator_params("x", integer=True)
        axes.grid(axis="y", alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
    for axes in panels[len(titles) :]:
        axes.set_visible(False)
    figure.supylabel("K, with its 95% confidence interval", fontsize=10)
    handles, _ = panels[0].get_legend_handles_labels()
    figure.legend(handles, methods, loc="outside upper center", ncols=len(methods), frameon=False)
    _save(figure, out)


def _figure(width: float, height: float) -> Figure:
    from matplotlib.figure import Figure

    return Figure(figsize=(width, height), dpi=130, layout="constrained")


def _save(figure: Figure, out: Path) -> None:
    from matplotlib import rc_context

    kind = out.suffix.lower()
    with rc_context({"svg.hashsalt": "graph-and", "svg.fonttype": "none"}):
        write_file(
            out, lambda file: figure.savefig(file, format=kind[1:], metadata=_METADATA[kind])
        )
