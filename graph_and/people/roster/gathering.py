"""Gathering the authorships that a member claims in one cluster."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people.corrections import Corrections
from graph_and.people.kinds import CONFIRM, SAME
from graph_and.people.roster.claims import DOI
from graph_and.people.roster.grouping import IN_CLUSTER, MemberGrouping
from graph_and.people.roster.names import IS_STRANGER, sought_names, with_fit
from graph_and.people.standing import AuthorshipKey, standing


def gather(grouping: MemberGrouping) -> pl.DataFrame:
    """The clusters afterwards. Someone else's gives up what is claimed; any other comes whole."""
    if grouping.claimed.is_empty():
        return grouping.clusters
    places = _places(grouping).filter((pl.len().over("member_id") > 1) | pl.col("is_foreign"))
    if places.is_empty():
        return grouping.clusters
    moving = _Moving(grouping, places["cluster"])
    claimed = grouping.claimed.join(places, on=IN_CLUSTER, how="semi").sort(AUTHORSHIP_KEY)
    own = claimed.partition_by(IN_CLUSTER, as_dict=True)
    for (member,), rows in places.group_by("member_id", maintain_order=True):
        free = rows.filter(~pl.col("is_foreign"))
        main = free["cluster"][0] if len(free) else moving.new_cluster()
        sources = rows.filter(pl.col("claims") > 0, pl.col("cluster") != main)
        for cluster, is_foreign in sources.select("cluster", "is_foreign").iter_rows():
            if is_foreign or not moving.join(cluster, main):
                for key in own[member, cluster].select(AUTHORSHIP_KEY).iter_rows():
                    moving.take(key, cluster, main)
    return grouping.clusters.update(moving.labels(), on=AUTHORSHIP_KEY)


def _places(grouping: MemberGrouping) -> pl.DataFrame:
    """The clusters in which each member is at home or has `claims`, the one to gather in first.

    A link by hand comes first. A link by name gives way to claims, unless they are all in
    foreign clusters, or on lone papers that are new, theirs already, or listed in the roster.
    """
    homes = grouping.homes.group_by(IN_CLUSTER).agg(pl.col("by_hand").any(), is_home=True)
    refused = grouping.refused.group_by(IN_CLUSTER).agg(is_refused=True)
    places = (
        _claimed_clusters(grouping)
        .join(homes, on=IN_CLUSTER, how="full", coalesce=True)
        .join(refused, on=IN_CLUSTER, how="left")
        .with_columns(pl.col("claims").fill_null(0), pl.col(pl.Boolean).fill_null(False))
    )
    has_claims = pl.col("claims") > 0
    is_taken = pl.col("by_hand").any().over("cluster") | (has_claims.sum().over("cluster") > 1)
    # Whoever has nowhere else takes a person from a member who has only the name.
    is_inhabited = (pl.len().over("cluster") > 1) & (pl.len().over("member_id") > 1)
    is_another = pl.any_horizontal("is_stranger", "is_refused", is_taken, is_inhabited)
    is_seat = has_claims & ~pl.col("is_addition")
    return (
        places.with_columns(is_foreign=is_another & ~pl.col("is_home"))
        .filter(has_claims.any().over("member_id"))
        .sort("member_id", "by_hand", is_seat, "is_home", "claims", "first", descending=True)
    )


def _claimed_clusters(grouping: MemberGrouping) -> pl.DataFrame:
    holder, links = pl.col("holder"), grouping.members.select("person_id", member_id="id")
    is_added = holder.is_null() | (holder == pl.col("person_id")) | pl.col("by").list.contains(DOI)
    counts = (
        grouping.claimed.join(links, on="member_id")
        .group_by(IN_CLUSTER)
        .agg(claims=pl.len(), first=pl.min("paper_id"), is_added=is_added.any())
    )
    names = counts.join(grouping.clusters.select("cluster", "name"), on="cluster")
    return (
        with_fit(names, sought_names(grouping.members))
        .group_by(*IN_CLUSTER, "claims", "first")
        .agg(
            is_stranger=IS_STRANGER & (2 * pl.first("claims") < pl.len()),
            is_addition=pl.first("is_added") & (pl.len() == 1),
        )
    )


class _Moving:
    """Some clusters as sets of authorships, which change only as far as the corrections allow."""

    def __init__(self, grouping: MemberGrouping, some: pl.Series) -> None:
        rows = grouping.clusters.filter(pl.col("cluster").is_in(some.implode()))
        self._keys = {
            cluster: set(each.select(AUTHORSHIP_KEY).iter_rows())
            for (cluster,), each in rows.group_by("cluster")
        }
        self._next, self._said = grouping.next_label, Corrections(grouping.corrections)
        kind, rules = pl.col("kind"), standing(grouping.corrections)
        bound = rules.filter((kind == SAME) | ((kind == CONFIRM) & (pl.col("side") == 0)))
        self._bound = set(bound.select(AUTHORSHIP_KEY).iter_rows())

    def new_cluster(self) -> int:
        self._next += 1
        self._keys[self._next] = set()
        return self._next

    def join(self, cluster: int, main: int) -> bool:
        return self._move(set(self._keys[cluster]), cluster, main)

    def take(self, key: AuthorshipKey, cluster: int, main: int) -> None:
        if key in self._keys[cluster] and key not in self._bound:
            self._move({key}, cluster, main)

    def labels(self) -> pl.DataFrame:
        rows = [(*key, cluster) for cluster, keys in self._keys.items() for key in keys]
        return pl.DataFrame(rows, [*AUTHORSHIP_KEY, "cluster"], orient="row")

    def _move(self, keys: set[AuthorshipKey], cluster: int, main: int) -> bool:
        hosts = self._keys[main]
        share_paper = {paper for paper, _ in keys} & {paper for paper, _ in hosts}
        if share_paper or self._said.parting(list(keys), list(hosts)):
            return False
        hosts |= keys
        self._keys[cluster] -= keys
        return True
