"""What ORCIDs and a source's own author ids add to `auto`, on a collection that has both.

    python -m benchmarks.identifiers FOLDER MODEL [--weights]

chula has Scopus's ids, and its labels are ORCIDs. Each kind of id is scored against the other,
which the run then does not see. MODEL is the one without chula that benchmarks.accuracy keeps.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path
from unittest.mock import patch

import numpy as np
import polars as pl

from benchmarks.sets import FOLDS, Folder, with_folds
from benchmarks.tables import markdown
from graph_and.experiments.metrics import evaluate
from graph_and.methods.auto import Auto, machine_ids
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.blocks import make_blocks
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.methods.same_name import SameName
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.identifiers import identifier_table
from graph_and.names import parse_names
from graph_and.names.resemblance import resemble
from graph_and.util.arrays import Ints, codes
from graph_and.util.progress import silent

_EQUAL = (2.0, 4.0, 6.0)
_DIFFERENT = (0.0, -1.0, -2.0)


class Subject:
    """A collection's evidence, and each authorship's `label`, `fold` and `printed` name."""

    def __init__(self, evidence: Evidence, facts: pl.DataFrame, model: Path, work: Work) -> None:
        self.evidence, self.method, self.work = evidence, Auto(model=model), work
        self.rows = evidence.blocks.authorships.join(
            facts, on=AUTHORSHIP_KEY, how="left", maintain_order="left"
        )
        self.everyone = np.ones(len(self.rows), np.bool_)

    def auto(self, **changes: object) -> Ints:
        evidence = replace(self.evidence, **changes)
        return self.method.cluster_with_evidence(evidence, self.everyone, self.work).label

    def same_name(self) -> Ints:
        return SameName().cluster(self.evidence.blocks, self.everyone, self.work).label

    def f1(self, found: Ints, truth: str, folds: range | list[int] = range(FOLDS)) -> float:
        rows = self.rows.select(*AUTHORSHIP_KEY, "fold", person=truth, person_id=found)
        rows = rows.drop_nulls("person").filter(pl.col("fold").is_in(list(folds)))
        return evaluate(rows, rows).overall.b3_f1

    def holding_strangers(self, found: Ints) -> int:
        """How many people have two labelled authorships whose full names are nothing alike."""
        rows = self.rows.with_columns(found=found).drop_nulls("label")
        names = rows.group_by("found", "label").agg(pl.col("printed").unique())["printed"]
        return sum(not all(resemble(*two) for two in combinations(each, 2)) for each in names)


def with_orcids(subject: Subject) -> Iterator[list[object]]:
    """The labels put back as ORCIDs, scored against Scopus's ids."""
    rows = subject.rows.with_columns(orcid="label")
    runs = {
        "No ORCIDs": subject.evidence.identifiers,
        "Every use believed": {"orcid": codes(identifier_table(rows)["orcid"])},
        "Stray uses set aside": numbered_identifiers(rows, False),
    }
    yield ["Same name", f"{subject.f1(subject.same_name(), 'source_id'):.4f}", ""]
    for title, identifiers in runs.items():
        found = subject.auto(identifiers=identifiers, machine_ids=())
        yield [title, f"{subject.f1(found, 'source_id'):.4f}", subject.holding_strangers(found)]


def with_machine_ids(subject: Subject) -> Iterator[list[object]]:
    """Scopus's ids as evidence, scored against the labels."""
    scopus = codes(subject.rows["source_id"])
    runs = {
        "Same name": subject.same_name(),
        "Scopus alone": np.where(scopus < 0, -1 - np.arange(len(scopus)), scopus),
        "`machine_ids=false`": subject.auto(machine_ids=()),
        "`machine_ids=true`": subject.auto(
            identifiers=numbered_identifiers(subject.rows, True), machine_ids=()
        ),
        "`machine_ids=weigh`": subject.auto(),
    }
    for title, found in runs.items():
        yield [title, *_by_folds(subject, found)]


def by_weights(subject: Subject) -> Iterator[list[object]]:
    for equal, different in product(_EQUAL, _DIFFERENT):
        with patch.multiple(machine_ids, EQUAL_LOG_ODDS=equal, DIFFERENT_LOG_ODDS=different):
            yield [f"{equal:+g}, {different:+g}", *_by_folds(subject, subject.auto())]


def _by_folds(subject: Subject, found: Ints) -> list[str]:
    parts = [0], range(1, FOLDS), range(FOLDS)
    return [f"{subject.f1(found, 'label', folds):.4f}" for folds in parts]


def cut_to_initials(collection: Collection) -> Collection:
    names = parse_names(collection.authorships["name"]).filter(~pl.col("organisation"))
    initials = pl.col("given").str.replace_all(r"(\w)\w*[ -]?", "$1.").str.to_uppercase()
    cut = names.select(pl.format("{}, {}", pl.col("family").str.to_titlecase(), initials))
    name = pl.col("name").replace(names["name"], cut.to_series())
    return replace(collection, authorships=collection.authorships.with_columns(name))


def facts_of(collection: Collection, truth: pl.DataFrame) -> pl.DataFrame:
    rows = with_folds(collection.authorships.select(*AUTHORSHIP_KEY, "name"))
    labels = truth.select(*AUTHORSHIP_KEY, label="person")
    return rows.select(*AUTHORSHIP_KEY, "fold", printed="name").join(
        labels, on=AUTHORSHIP_KEY, how="left"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--weights", action="store_true", help="also try other log-odds")
    options = parser.parse_args()
    folder = Folder(options.folder)
    full = folder.collection("chula")
    facts, folds = facts_of(full, folder.truth("chula")), ["Fold 0", "Other folds", "All"]
    with thread_pool(None) as executor:
        for names, collection in ("Full names", full), ("Initials", cut_to_initials(full)):
            evidence = gather_evidence(make_blocks(collection), executor, machine_ids="weigh")
            subject = Subject(evidence, facts, options.model, Work(executor, silent))
            print(markdown([names, "Against Scopus", "Hold a stranger's"], with_orcids(subject)))
            print(markdown([names, *folds], with_machine_ids(subject)))
            if options.weights:
                print(markdown([f"{names}: equal, different", *folds], by_weights(subject)))


if __name__ == "__main__":
    main()
