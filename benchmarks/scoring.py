"""Resolving a labelled set, and scoring the result with the folder's own score.py."""

from dataclasses import replace

import numpy as np
import polars as pl
from scipy import sparse

from benchmarks.sets import EXPORTS, FOLDS, Folder
from graph_and.methods.auto import Auto
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.model import Model
from graph_and.methods.protocol import Work
from graph_and.methods.same_name import SameName
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.names.table import FIRST_IS_FULL


class Bench:
    def __init__(self, folder: Folder, work: Work) -> None:
        self.folder, self.work = folder, work

    def labelled(self, name: str) -> pl.DataFrame:
        """The truth, with each authorship's `row`, its block as `group`, and its `source_id`."""
        blocks = self.folder.evidence(name).blocks
        is_full = blocks.forms.select(FIRST_IS_FULL).to_series()[blocks.column("form")]
        rows = blocks.authorships.with_row_index("row").select(
            *AUTHORSHIP_KEY, "row", "source_id", group="block", has_full_name=is_full
        )
        return self.folder.truth(name).join(rows, on=AUTHORSHIP_KEY)

    def resolve(
        self, name: str, models: list[Model], withheld: frozenset[str] = frozenset()
    ) -> pl.DataFrame:
        """Resolve each fold's names with that fold's model, or all names with a single one.

        An export is resolved whole, as a user would. Elsewhere only the labelled blocks are.
        """
        evidence, truth = _without(self.folder.evidence(name), withheld), self.labelled(name)
        is_whole, parts = name in EXPORTS and len(models) == 1, []
        for fold, model in enumerate(models):
            part = truth.filter(pl.col("fold") % len(models) == fold)
            chosen = np.isin(evidence.blocks.column("block"), part["group"]) | is_whole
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
        """An authorship for which nothing was `found` counts as a person of its own."""
        rows = resolved.select(*AUTHORSHIP_KEY, "found").drop_nulls().iter_rows()
        people = {(paper, position): found for paper, position, found in rows}
        return self.folder.score(name, people)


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
