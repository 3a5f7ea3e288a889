"""Dividing the clusters that hold two members, or a member and someone they were unlinked from."""

from collections.abc import Callable, Iterator
from itertools import combinations

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.people.corrections import Corrections
from graph_and.people.enforcing import enforce
from graph_and.people.kinds import CONFIRM, DIFFERENT, SAME
from graph_and.people.roster.grouping import IN_CLUSTER, MemberGrouping
from graph_and.people.standing import AuthorshipKey, standing

_RULES = pl.Schema(
    {
        "id": pl.String,
        "kind": pl.String,
        "side": pl.Int64,
        "paper_id": pl.String,
        "position": pl.Int64,
    }
)


def divide(
    grouping: MemberGrouping, read_papers: Callable[[pl.Series], Collection]
) -> pl.DataFrame:
    """The clusters afterwards. What a user has put together stays together."""
    clusters = grouping.clusters
    rules = pl.DataFrame(list(_parting_rules(grouping)), _RULES, orient="row")
    if rules.is_empty():
        return clusters
    parted = clusters.join(rules, on=AUTHORSHIP_KEY, how="semi")
    parts = enforce(
        clusters.join(parted, on="cluster", how="semi"),
        pl.concat([_bonds(grouping.corrections), rules]),
        read_papers,
    )
    labels = parts.select(*AUTHORSHIP_KEY, cluster=pl.col("cluster") + grouping.next_label)
    return clusters.update(labels, on=AUTHORSHIP_KEY)


def _parting_rules(grouping: MemberGrouping) -> Iterator[tuple[object, ...]]:
    """Rows of `_RULES`. Their ids sort after the users', which are thus obeyed first."""
    if not (pairs := sorted(_opposed(grouping))):
        return
    said = Corrections(grouping.corrections)
    for number, pair in enumerate(pairs):
        if not said.joining(*pair):
            for side, keys in enumerate(pair):
                yield from ((f"roster {number}", DIFFERENT, side, *key) for key in keys)
                yield from ((f"roster {number} {side}", SAME, 0, *key) for key in keys)


def _opposed(grouping: MemberGrouping) -> Iterator[tuple[list[AuthorshipKey], list[AuthorshipKey]]]:
    """The pairs of sets of authorships that are in one cluster, and must not be."""

    def keys(rows: pl.DataFrame) -> list[AuthorshipKey]:
        return sorted(rows.select(AUTHORSHIP_KEY).iter_rows())

    cores = _cores(grouping)
    shared = cores.filter(pl.col("member_id").n_unique().over("cluster") > 1)
    for cluster in shared.partition_by("cluster"):
        yield from combinations(sorted(map(keys, cluster.partition_by("member_id"))), 2)
    refused = grouping.refused.join(cores, on=IN_CLUSTER, how="semi")
    for (member, label), rows in refused.group_by(IN_CLUSTER):
        yield keys(cores.filter(member_id=member, cluster=label)), keys(rows)


def _cores(grouping: MemberGrouping) -> pl.DataFrame:
    """The authorships that must stay each member's. A claim on a person outranks a link by name."""
    claimed, homes = grouping.claimed, grouping.homes
    claimed = claimed.join(grouping.refused, on=["member_id", "holder"], how="anti")
    rivals = claimed.join(homes.select("holder", owner="member_id").unique(), on="holder")
    disputed = rivals.filter(pl.col("member_id") != pl.col("owner"))["holder"]
    stands = pl.col("by_hand") | ~pl.col("holder").is_in(disputed.implode())
    homes = homes.filter(stands).join(claimed, on=AUTHORSHIP_KEY, how="anti")
    return pl.concat(each.select(*IN_CLUSTER, *AUTHORSHIP_KEY) for each in (claimed, homes))


def _bonds(corrections: pl.DataFrame) -> pl.DataFrame:
    """What users have put together, as `same`. One authorship stands for a confirmation's hosts."""
    rules = standing(corrections).filter(pl.col("kind").is_in([SAME, CONFIRM])).sort(AUTHORSHIP_KEY)
    is_bound = (pl.col("kind") == SAME) | (pl.col("side") == 0)
    bonds = rules.filter(is_bound | pl.struct("id", "side").is_first_distinct())
    return bonds.with_columns(kind=pl.lit(SAME)).select(_RULES.names())
