"""Print the accuracy tables: python -m benchmarks.accuracy FOLDER [--quick]

Every figure comes from the folder's own score.py, on names that the model did not train on.
--quick leaves out the models that are trained without a whole set.
"""

import runpy
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import polars as pl
from scipy import sparse

from benchmarks.sets import DBLP_SETS, FOLDS, SMALL_SETS, Folder, markdown
from benchmarks.training_data import FoldBatch, by_fold, training_batches
from graph_and.methods.auto import Auto
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.examples import is_correctly_assigned
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.training import train
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.methods.same_name import SameName
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.util.arrays import codes
from graph_and.util.progress import silent

SETS = SMALL_SETS + DBLP_SETS
# Sets that share papers are left out together.
FAMILIES = (
    ("qian", "arnetminer"),
    ("han", "han-full"),
    ("bdbcomp",),
    ("pubmed",),
    ("ads",),
    ("chinese",),
    ("catalogue",),
    (*DBLP_SETS, "dblp"),
)
KINDS = {
    "Graph": {"communities", "coauthor_topics"},
    "Coauthors and graph": {"coauthors", "coauthor_names", "communities", "coauthor_topics"},
    "Topics": {"topics", "general", "coauthor_topics"},
    "Words": {"title", "title_pairs", "content", "headings"},
    "Venue": {"venue", "venue_words"},
    "Address": {"affiliation", "team_affiliations", "email"},
    "References": {"references", "citations"},
}
CONFIDENCE_BANDS = (0, 0.3, 0.5, 0.7, 0.85, 0.95, 1)


class Bench:
    def __init__(self, folder: Folder, work: Work) -> None:
        self.folder, self.work = folder, work
        self._score = runpy.run_path(str(folder.path / "score.py"))["score"]

    def labelled(self, name: str) -> pl.DataFrame:
        """The truth, with each authorship's `row` and `group`, its block as the product sees it."""
        rows = self.folder.evidence(name).blocks.authorships.with_row_index("row")
        rows = rows.select(*AUTHORSHIP_KEY, "row", group="block")
        return self.folder.truth(name).join(rows, on=AUTHORSHIP_KEY)

    def resolve(
        self, name: str, models: list[Model], withheld: frozenset[str] = frozenset()
    ) -> pl.DataFrame:
        """Resolve each fold's names with that fold's model, or all names with a single one."""
        evidence, truth = _without(self.folder.evidence(name), withheld), self.labelled(name)
        parts = []
        for fold, model in enumerate(models):
            part = truth.filter(pl.col("fold") % len(models) == fold)
            chosen = np.isin(evidence.blocks.column("block"), part["group"])
            found = Auto(model=model).cluster_with_evidence(evidence, chosen, self.work)
            place = (np.cumsum(chosen) - 1)[part["row"]]
            label = found.label[place].astype(np.int64) * FOLDS + fold
            parts.append(part.with_columns(found=label, confidence=found.confidence[place]))
        return pl.concat(parts)

    def baseline(self, name: str) -> pl.DataFrame:
        blocks, truth = self.folder.evidence(name).blocks, self.labelled(name)
        everyone = np.ones(len(blocks.authorships), np.bool_)
        label = SameName().cluster(blocks, everyone, self.work).label
        return truth.with_columns(found=label[truth["row"]])

    def score(self, name: str, resolved: pl.DataFrame) -> dict[str, float]:
        rows = resolved.select(*AUTHORSHIP_KEY, "found").iter_rows()
        people = {(paper, position): found for paper, position, found in rows}
        scores: dict[str, float] = self._score(self.folder.truth_file(name), people)
        return scores


def _without(evidence: Evidence, withheld: frozenset[str]) -> Evidence:
    fields = {
        name: replace(field, table=sparse.csr_array(field.table.shape, dtype=np.float32))
        if name in withheld
        else field
        for name, field in evidence.fields.items()
    }
    topics = {name: v * 0 if name in withheld else v for name, v in evidence.topics.items()}
    nodes = evidence.node_topics * 0 if "coauthor_topics" in withheld else evidence.node_topics
    return replace(evidence, fields=fields, topics=topics, node_topics=nodes)


def train_on_one_thread(batches: list[FoldBatch]) -> Model:
    with ThreadPoolExecutor(1) as executor:
        return train(by_fold(batches), Work(executor, silent))


def batches_without(
    family: tuple[str, ...], batches: list[FoldBatch], folder: Folder
) -> list[FoldBatch]:
    """Leave out those sets, and the labels of their names wherever these occur in other sets."""
    names = pl.concat(folder.truth(name)["short_name"] for name in family if name in SETS)
    return [
        replace(
            each,
            labelled=each.labelled.keeping_labels(
                ~each.short_names.is_in(names.implode()).to_numpy()
            ),
        )
        for each in batches
        if each.origin not in family
    ]


def accuracy_table(bench: Bench, resolved: dict[str, pl.DataFrame]) -> str:
    rows = []
    for name in SETS:
        scores = bench.score(name, resolved[name])
        figures = [bench.score(name, bench.baseline(name))["b3_f1"]]
        figures += [scores[key] for key in ("b3_f1", "b3_p", "b3_r", "k", "pf1")]
        rows.append([name, *(f"{figure:.3f}" for figure in figures)])
    return markdown(["Set", "Same name", "auto", "Precision", "Recall", "K", "Pairwise F1"], rows)


def confidence_table(resolved: dict[str, pl.DataFrame]) -> str:
    """dblp-rare is left out: its labels are derived, and would only swell the top band."""
    outcomes = pl.concat(
        part.select(
            "confidence", right=is_correctly_assigned(codes(part["found"]), codes(part["person"]))
        )
        for name, part in resolved.items()
        if name != "dblp-rare"
    )
    band = np.digitize(outcomes["confidence"], CONFIDENCE_BANDS[1:-1])
    bands = outcomes.with_columns(band=band).group_by("band")
    means = bands.agg(pl.len(), pl.col("confidence", "right").mean()).sort("band")
    labels = [f"{low} to {high}" for low, high in pairwise(CONFIDENCE_BANDS)]
    rows = [
        [labels[band], f"{n:,}", f"{said:.2f}", f"{right:.2f}"]
        for band, n, said, right in means.rows()
    ]
    return markdown(["Confidence", "Authorships", "Mean confidence", "Share right"], rows)


def evidence_table(bench: Bench, models: list[Model], resolved: dict[str, pl.DataFrame]) -> str:
    def gain(name: str, kind: set[str]) -> str:
        degraded = bench.score(name, bench.resolve(name, models, frozenset(kind)))["b3_f1"]
        return f"{bench.score(name, resolved[name])['b3_f1'] - degraded:+.3f}"

    rows = [[name, *(gain(name, kind) for kind in KINDS.values())] for name in SMALL_SETS]
    return markdown(["Set", *KINDS], rows)


def unseen_table(bench: Bench, batches: list[FoldBatch]) -> str:
    training_sets = [batches_without(family, batches, bench.folder) for family in FAMILIES]
    models = list(bench.work.executor.map(train_on_one_thread, training_sets))
    rows = [
        [name, f"{bench.score(name, bench.resolve(name, [model]))['b3_f1']:.3f}"]
        for family, model in zip(FAMILIES, models, strict=True)
        for name in family
        if name in SETS
    ]
    return markdown(["Set", "Left out of training"], rows)


def report(folder: Folder, batches: list[FoldBatch], *, quick: bool) -> None:
    training_sets = [[each for each in batches if each.fold != fold] for fold in range(FOLDS)]
    with ThreadPoolExecutor(FOLDS) as trainers:
        models = list(trainers.map(train_on_one_thread, training_sets))
    with thread_pool(None) as executor:
        bench = Bench(folder, Work(executor, silent))
        resolved = {name: bench.resolve(name, models) for name in SETS}
        print(accuracy_table(bench, resolved), confidence_table(resolved), sep="\n", flush=True)
        print(evidence_table(bench, models, resolved), flush=True)
        if not quick:
            print(unseen_table(bench, batches))


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--quick"]):
        sys.exit(__doc__)
    sets = Folder(Path(sys.argv[1]))
    report(sets, training_batches(sets), quick=len(sys.argv) > 2)
