"""Making clusters agree with a roster: each member in one, and no two in the same.

The clusters obey the users' corrections already, and nothing here breaks one.
"""

from collections.abc import Callable, Iterator
from itertools import combinations

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.members import BY_HAND
from graph_and.people.corrections import Corrections
from graph_and.people.enforcing import enforce
from graph_and.people.kinds import CONFIRM, DIFFERENT, REJECT, SAME
from graph_and.people.roster.names import IS_STRANGER, sought_names, with_fit
from graph_and.people.standing import standing

_IN_CLUSTER = ["member_id", "cluster"]
_RULES = pl.Schema(
    {
        "id": pl.String,
        "kind": pl.String,
        "side": pl.Int64,
        "paper_id": pl.String,
        "position": pl.Int64,
    }
)


def regroup(
    clusters: pl.DataFrame,
    members: pl.DataFrame,
    claims: pl.DataFrame,
    corrections: pl.DataFrame,
    read_papers: Callable[[pl.Series], Collection],
) -> pl.DataFrame:
    """`clusters` holds whole people, and has each authorship's present person as `holder`."""
    claims = claims.select("member_id", *AUTHORSHIP_KEY).unique()
    clusters = _divided(clusters, _cores(clusters, members, claims), corrections, read_papers)
    return _gathered(clusters, members, claims, corrections) if len(claims) else clusters


def _homes(clusters: pl.DataFrame, members: pl.DataFrame) -> pl.DataFrame:
    """Each linked member's authorships in the cluster that has most of them."""
    links = members.select(
        member_id="id", holder="person_id", by_hand=pl.col("basis").list.contains(BY_HAND)
    )
    own = clusters.join(links, on="holder").sort(AUTHORSHIP_KEY)
    largest = own.sort(pl.len().over(_IN_CLUSTER), descending=True, maintain_order=True)
    return own.join(largest.unique("member_id", keep="first"), on=_IN_CLUSTER, how="semi")


def _cores(clusters: pl.DataFrame, members: pl.DataFrame, claims: pl.DataFrame) -> pl.DataFrame:
    """The authorships that must stay each member's. A claim on a person outranks a link by name."""
    claimed = claims.join(clusters, on=AUTHORSHIP_KEY)
    homes = _homes(clusters, members)
    rivals = claimed.join(homes.select("holder", owner="member_id").unique(), on="holder")
    disputed = rivals.filter(pl.col("member_id") != pl.col("owner"))["holder"]
    stands = pl.col("by_hand") | ~pl.col("holder").is_in(disputed.implode())
    homes = homes.filter(stands).join(claims, on=AUTHORSHIP_KEY, how="anti")
    return pl.concat(each.select(*_IN_CLUSTER, *AUTHORSHIP_KEY) for each in (claimed, homes))


def _divided(
    clusters: pl.DataFrame,
    cores: pl.DataFrame,
    corrections: pl.DataFrame,
    read_papers: Callable[[pl.Series], Collection],
) -> pl.DataFrame:
    shared = cores.filter(pl.col("member_id").n_unique().over("cluster") > 1)
    rules = pl.DataFrame(list(_parting_rules(shared, corrections)), _RULES, orient="row")
    if rules.is_empty():
        return clusters
    parted = clusters.join(rules, on=AUTHORSHIP_KEY, how="semi")
    parts = enforce(
        clusters.join(parted, on="cluster", how="semi"),
        pl.concat([_bonds(corrections), rules]),
        read_papers,
    )
    labels = parts.select(*AUTHORSHIP_KEY, cluster=pl.col("cluster") + _next_label(clusters))
    return clusters.update(labels, on=AUTHORSHIP_KEY)


def _parting_rules(shared: pl.DataFrame, corrections: pl.DataFrame) -> Iterator[tuple[object, ...]]:
    """Rows of `_RULES`. Their ids sort after the users', which are thus obeyed first."""
    if shared.is_empty():
        return
    said = Corrections(corrections)
    for number, cluster in enumerate(shared.sort("member_id").partition_by("cluster")):
        cores = [each.select(AUTHORSHIP_KEY).rows() for each in cluster.partition_by("member_id")]
        for one, other in combinations(range(len(cores)), 2):
            if not said.joining(cores[one], cores[other]):
                for side, member in enumerate([one, other]):
                    for key in cores[member]:
                        yield f"roster {number} {one} {other}", DIFFERENT, side, *key
                        yield f"roster {number} {member}", SAME, 0, *key


def _bonds(corrections: pl.DataFrame) -> pl.DataFrame:
    """What users have put together, as `same`. One authorship stands for a confirmation's hosts."""
    rules = standing(corrections).filter(pl.col("kind").is_in([SAME, CONFIRM])).sort(AUTHORSHIP_KEY)
    is_bound = (pl.col("kind") == SAME) | (pl.col("side") == 0)
    bonds = rules.filter(is_bound | pl.struct("id", "side").is_first_distinct())
    return bonds.with_columns(kind=pl.lit(SAME)).select(_RULES.names())


def _gathered(
    clusters: pl.DataFrame, members: pl.DataFrame, claims: pl.DataFrame, corrections: pl.DataFrame
) -> pl.DataFrame:
    """A cluster that is someone else's gives up only what is claimed. Any other comes whole."""
    claimed, homes = claims.join(clusters, on=AUTHORSHIP_KEY), _homes(clusters, members)
    places = _places(clusters, members, claimed, homes)
    places = places.filter((pl.len().over("member_id") > 1) | pl.col("is_foreign"))
    if places.is_empty():
        return clusters
    moving = _Moving(clusters, places["cluster"], corrections)
    own = claimed.partition_by(_IN_CLUSTER, as_dict=True)
    for (member,), rows in places.group_by("member_id", maintain_order=True):
        free = rows.filter(~pl.col("is_foreign"))
        main = free["cluster"][0] if len(free) else moving.new_cluster()
        for cluster, is_foreign in rows.filter(pl.col("claims") > 0)[
            "cluster", "is_foreign"
        ].rows():
            if cluster != main and (is_foreign or not moving.join(cluster, main)):
                for key in own[member, cluster].select(AUTHORSHIP_KEY).sort(pl.all()).iter_rows():
                    moving.take(key, cluster, main)
    return clusters.update(moving.labels(), on=AUTHORSHIP_KEY)


def _places(
    clusters: pl.DataFrame, members: pl.DataFrame, claimed: pl.DataFrame, homes: pl.DataFrame
) -> pl.DataFrame:
    """The clusters in which each member has `claims`, with the one to gather them in first.

    A link by hand comes first. A link by name serves if every claim is in a foreign cluster.
    """
    counts = claimed.group_by(_IN_CLUSTER).agg(claims=pl.len(), first=pl.col("paper_id").min())
    seats = homes.group_by(_IN_CLUSTER).agg(pl.col("by_hand").any())
    places = counts.join(seats, on=_IN_CLUSTER, how="full", coalesce=True).with_columns(
        pl.col("claims").fill_null(0), is_home=pl.col("by_hand").is_not_null()
    )
    names = counts.join(clusters.select("cluster", "name"), on="cluster")
    strangers = (
        with_fit(names, sought_names(members))
        .group_by(_IN_CLUSTER)
        .agg(is_stranger=IS_STRANGER & (2 * pl.first("claims") < pl.len()))
    )
    places = places.join(strangers, on=_IN_CLUSTER, how="left").fill_null(False)
    has_claims, is_home = pl.col("claims") > 0, pl.col("is_home")
    others_hold = pl.col("by_hand").any().over("cluster") | (has_claims.sum().over("cluster") > 1)
    others_live = (pl.len().over("cluster") > 1) & (pl.len().over("member_id") > 1)
    is_foreign = ~is_home & (pl.col("is_stranger") | others_hold | others_live)
    return (
        places.with_columns(is_foreign=is_foreign)
        .filter(has_claims.any().over("member_id"))
        .sort("member_id", "by_hand", "claims", "first", descending=[False, True, True, False])
    )


class _Moving:
    """Some clusters as sets of authorships, which change only as far as the corrections allow."""

    def __init__(self, clusters: pl.DataFrame, some: pl.Series, corrections: pl.DataFrame) -> None:
        rows = clusters.filter(pl.col("cluster").is_in(some.implode()))
        self._keys = {
            cluster: set(each.select(AUTHORSHIP_KEY).iter_rows())
            for (cluster,), each in rows.group_by("cluster")
        }
        self._next, self._said = _next_label(clusters), Corrections(corrections)
        rules = standing(corrections).filter(~pl.col("kind").is_in([DIFFERENT, REJECT]))
        bound = rules.filter((pl.col("kind") == SAME) | (pl.col("side") == 0))
        self._bound = set(bound.select(AUTHORSHIP_KEY).iter_rows())

    def new_cluster(self) -> int:
        self._next += 1
        self._keys[self._next] = set()
        return self._next

    def join(self, cluster: int, main: int) -> bool:
        return self._move(set(self._keys[cluster]), cluster, main)

    def take(self, key: tuple[str, int], cluster: int, main: int) -> None:
        if key in self._keys[cluster] and key not in self._bound:
            self._move({key}, cluster, main)

    def labels(self) -> pl.DataFrame:
        rows = [(*key, cluster) for cluster, keys in self._keys.items() for key in keys]
        return pl.DataFrame(rows, [*AUTHORSHIP_KEY, "cluster"], orient="row")

    def _move(self, keys: set[tuple[str, int]], cluster: int, main: int) -> bool:
        hosts = self._keys[main]
        share_paper = {paper for paper, _ in keys} & {paper for paper, _ in hosts}
        if share_paper or self._said.parting(list(keys), list(hosts)):
            return False
        hosts |= keys
        self._keys[cluster] -= keys
        return True


def _next_label(clusters: pl.DataFrame) -> int:
    return int(clusters.select(pl.col("cluster").max()).item()) + 1
