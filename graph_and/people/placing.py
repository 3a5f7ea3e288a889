"""Putting single authorships where a user has placed them, while the rest of a cluster stays."""

import numpy as np
import polars as pl

from graph_and.people.kinds import CONFIRM, REJECT, SAME
from graph_and.people.standing import OLDEST_FIRST
from graph_and.util.arrays import Ints


def place(clusters: pl.DataFrame, marks: pl.DataFrame) -> tuple[Ints, pl.DataFrame]:
    """Each row's cluster afterwards, and marks of the kind `same` that hold the placed there.

    `clusters` has `row`, `cluster` and `holder`; `marks` are the standing rules, by `row`.
    """
    label = clusters["cluster"].to_numpy().copy()
    strays = _back_with_their_rejecters(clusters, marks.filter(kind=REJECT))
    label[strays["row"]] = strays["home"]
    ties: list[tuple[str, int]] = []
    confirmed = marks.filter(kind=CONFIRM).sort(*OLDEST_FIRST, "row")
    for id, sides, rows in confirmed.group_by("id", maintain_order=True).agg("side", "row").rows():
        placed, hosts = (np.array(rows)[np.array(sides) == side] for side in (0, 1))
        if len(placed):
            anchor = _typical(hosts if len(hosts) else placed, label)
            label[placed] = label[anchor]
            ties += [(f"tie of {id}", row) for row in [anchor, *placed.tolist()]]
    tied = pl.DataFrame(ties, marks.select("id", "row").schema, orient="row")
    return label, tied.with_columns(kind=pl.lit(SAME), side=pl.lit(0, pl.Int64))


def _typical(rows: Ints, label: Ints) -> int:
    """The first of the rows that are in the cluster with most of them."""
    _, cluster, sizes = np.unique(label[rows], return_inverse=True, return_counts=True)
    return int(rows[sizes[cluster].argmax()])


def _back_with_their_rejecters(clusters: pl.DataFrame, rejections: pl.DataFrame) -> pl.DataFrame:
    """The `row` of each, with the cluster that has most of its present person as its `home`."""
    marks = rejections.join(clusters.select("row", "cluster", "holder"), on="row")
    strays = marks.filter(side=0).join(marks.filter(side=1), on=["id", "cluster"], how="semi")
    homes = (
        clusters.join(strays, on="holder", how="semi")
        .join(strays, on="row", how="anti")
        .sort(-pl.len().over("holder", "cluster").cast(pl.Int64), "row")
        .unique("holder", keep="first")
    )
    return strays.join(homes.select("holder", home="cluster"), on="holder")
