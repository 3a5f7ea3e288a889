"""Print the accuracy tables: python -m benchmarks.accuracy FOLDER MODELS

Every figure comes from the folder's own score.py, on names that the model did not train on.
The models are kept in the folder MODELS. Empty it after a change to the evidence or the training.
"""

import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.held_out import LEFT_OUT, HeldOutModels
from benchmarks.scoring import Bench
from benchmarks.sets import DBLP_SETS, EXPORTS, SMALL_SETS, Folder
from benchmarks.tables import markdown
from graph_and.methods.auto.examples import is_correctly_assigned
from graph_and.methods.auto.model import Model
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.text.addresses import ADDRESS_PARTS
from graph_and.util.arrays import codes
from graph_and.util.progress import silent

SETS = SMALL_SETS + DBLP_SETS
KINDS = {
    "Graph": {"communities", "coauthor_topics"},
    "Coauthors and graph": {"coauthors", "coauthor_names", "communities", "coauthor_topics"},
    "Topics": {"topics", "general", "coauthor_topics"},
    "Words": {"title", "title_pairs", "content", "headings"},
    "Venue": {"venue", "venue_words"},
    "Address": {"affiliation", "team_affiliations", "email", *ADDRESS_PARTS},
    "References": {"references", "citations", "cited_authors", "own_works", "grants"},
}
CONFIDENCE_BANDS = (0, 0.5, 0.7, 0.85, 0.95, 0.99, 1)

Resolved = dict[str, pl.DataFrame]


def exports_table(bench: Bench, resolved: Resolved) -> str:
    rows = []
    for name, found in resolved.items():
        vendor = found.with_columns(found="source_id")
        has_ids = vendor["found"].str.starts_with("scopus:").any()
        figures = [
            bench.score(name, bench.baseline(name))["b3_f1"],
            bench.score(name, vendor)["b3_f1"] if has_ids else None,
            *map(bench.score(name, found).get, ("b3_f1", "b3_p", "b3_r")),
        ]
        rows.append([name, *("" if each is None else f"{each:.4f}" for each in figures)])
    return markdown(["Set", "Same name", "Scopus's ids", "auto", "Precision", "Recall"], rows)


def accuracy_table(bench: Bench, resolved: Resolved, models: HeldOutModels) -> str:
    rows = []
    for name, found in resolved.items():
        unseen = bench.resolve(name, [models.without_set(name)])
        figures = [
            bench.score(name, bench.baseline(name))["b3_f1"],
            *map(bench.score(name, found).get, ("b3_f1", "b3_p", "b3_r", "k", "pf1")),
            bench.score(name, unseen)["b3_f1"],
        ]
        rows.append([name, *figures])
    rows.append(["Mean", *np.mean([row[1:] for row in rows], axis=0)])
    header = ["Set", "Same name", "auto", "Precision", "Recall", "K", "Pairwise F1", "Unseen"]
    return markdown(header, ([name, *(f"{each:.3f}" for each in row)] for name, *row in rows))


def confidence_table(exports: Resolved, others: Resolved) -> str:
    """dblp-rare is left out: its labels are derived, and would only swell the top band."""
    real = _outcomes(list(exports.values()))
    parts = {
        "Exports, full names": real.filter("has_full_name"),
        "Exports, initials": real.filter(~pl.col("has_full_name")),
        "Other sets": _outcomes([part for name, part in others.items() if name != "dblp-rare"]),
    }
    rows = [
        [f"{low} to {high}", *(_calibration(part.filter(band=band)) for part in parts.values())]
        for band, (low, high) in enumerate(pairwise(CONFIDENCE_BANDS))
    ]
    return markdown(["Confidence", *parts], rows)


def _outcomes(resolved: list[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat(
        part.select(
            "confidence",
            "has_full_name",
            band=np.digitize(part["confidence"].cast(pl.Float64).round(4), CONFIDENCE_BANDS[1:-1]),
            right=is_correctly_assigned(codes(part["found"]), codes(part["person"])),
        )
        for part in resolved
    )


def _calibration(outcomes: pl.DataFrame) -> str:
    said, right = outcomes.select(pl.col("confidence", "right").mean()).row(0)
    return f"{said:.3f} / {right:.3f} ({len(outcomes):,})" if len(outcomes) else ""


def evidence_table(bench: Bench, models: dict[str, list[Model]]) -> str:
    def f1(name: str, withheld: set[str]) -> float:
        return bench.score(name, bench.resolve(name, models[name], frozenset(withheld)))["b3_f1"]

    rows = []
    for name in models:
        whole = f1(name, set())
        rows.append([name, *(f"{whole - f1(name, kind):+.3f}" for kind in KINDS.values())])
    return markdown(["Set", *KINDS], rows)


def report(bench: Bench, models: HeldOutModels) -> None:
    list(bench.work.executor.map(models.without_set, (sets[0] for sets in LEFT_OUT)))
    exports = {name: bench.resolve(name, [models.without_set(name)]) for name in EXPORTS}
    print(exports_table(bench, exports), flush=True)
    folds = models.by_fold()
    others = {name: bench.resolve(name, folds) for name in SETS}
    print(confidence_table(exports, others), flush=True)
    print(accuracy_table(bench, others, models), flush=True)
    scopus = {name: [models.without_set(name)] for name in EXPORTS if name.startswith("scopus")}
    print(evidence_table(bench, scopus | dict.fromkeys(SMALL_SETS, folds)))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    labelled_sets = Folder(Path(sys.argv[1]))
    with thread_pool(None) as pool:
        report(
            Bench(labelled_sets, Work(pool, silent)),
            HeldOutModels(labelled_sets, Path(sys.argv[2])),
        )
