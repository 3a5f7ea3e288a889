"""Clusters as a roster sees them, which `dividing` and `gathering` both start from."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.members import BY_HAND

IN_CLUSTER = ["member_id", "cluster"]


@dataclass(frozen=True)
class MemberGrouping:
    clusters: pl.DataFrame
    """Whole people, who obey the corrections. `holder` is each authorship's present person."""
    members: pl.DataFrame
    claims: pl.DataFrame
    unlinked: pl.DataFrame
    """The authorships of the people from whom a user has unlinked each `member_id`."""
    corrections: pl.DataFrame

    @cached_property
    def claimed(self) -> pl.DataFrame:
        """The rows of `clusters` that a `member_id` claims, with the kinds of claim as `by`."""
        claims = self.claims.group_by("member_id", *AUTHORSHIP_KEY).agg("by")
        return claims.join(self.clusters, on=AUTHORSHIP_KEY)

    @cached_property
    def homes(self) -> pl.DataFrame:
        """Each linked member's rows in the cluster that has most of them."""
        links = self.members.select(
            member_id="id", holder="person_id", by_hand=pl.col("basis").list.contains(BY_HAND)
        )
        own = self.clusters.join(links, on="holder").sort(AUTHORSHIP_KEY)
        largest = own.sort(pl.len().over(IN_CLUSTER), descending=True, maintain_order=True)
        return own.join(largest.unique("member_id", keep="first"), on=IN_CLUSTER, how="semi")

    @cached_property
    def refused(self) -> pl.DataFrame:
        """The rows that are `unlinked`, unless a user has given them back since."""
        rows = self.unlinked.join(self.clusters, on=AUTHORSHIP_KEY)
        return rows.join(self.homes, on=["member_id", "holder"], how="anti")

    @property
    def next_label(self) -> int:
        return int(self.clusters.select(pl.col("cluster").max()).item()) + 1
