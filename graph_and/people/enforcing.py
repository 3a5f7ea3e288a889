"""Making any method's clusters obey the corrections.

Single authorships are placed first, and then `same` joins two clusters whole. A cluster that must
then be divided is built again from its closest pairs of authorships down, skipping each pair that
would break a rule (Kruskal's algorithm).
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.people.kinds import CONFIRM, SAME
from graph_and.people.placing import place
from graph_and.people.standing import standing
from graph_and.text import tokens
from graph_and.util.arrays import (
    Ints,
    Sparse,
    components,
    label_count,
    row_indices,
    strongest,
    weighted_unit_rows,
)

_NEIGHBOURS = 8
_ROWS_AT_ONCE = 500


def enforce(
    clusters: pl.DataFrame,
    corrections: pl.DataFrame,
    read_papers: Callable[[pl.Series], Collection],
) -> pl.DataFrame:
    """Join and divide clusters until every correction holds.

    `clusters` has a `holder` column: where there is a choice, a present person stays together.
    """
    clusters = clusters.sort(AUTHORSHIP_KEY).with_row_index("row")
    rules = standing(corrections).join(clusters.select(*AUTHORSHIP_KEY, "row"), on=AUTHORSHIP_KEY)
    before, ties = place(clusters, rules)
    clusters = clusters.with_columns(cluster=before)
    marks = pl.concat([rules.filter(pl.col("kind") != CONFIRM).select(ties.columns), ties])
    marks = marks.sort("id", "row")
    same = marks.filter(kind=SAME).with_columns(first=pl.col("row").first().over("id"))
    label = components(label_count(before), before[same["first"]], before[same["row"]])[before]
    clusters = clusters.with_columns(joined=label)
    next_label = label_count(label)
    for members in _violating_clusters(clusters, marks):
        rows, collection = members["row"].to_numpy(), read_papers(members["paper_id"])
        label[rows] = next_label + _divide(
            members, marks.join(members, on="row", how="semi"), collection
        )
        next_label += len(rows)
    certain = pl.concat([rules.filter(kind=SAME), rules.filter(kind=CONFIRM, side=0)])
    is_confirmed = pl.col("row").is_in(certain["row"].implode())
    return clusters.with_columns(
        cluster=pl.Series(label, dtype=pl.Int64),
        confidence=pl.when(is_confirmed).then(1.0).otherwise("confidence"),
    ).drop("row", "joined")


def _violating_clusters(clusters: pl.DataFrame, marks: pl.DataFrame) -> list[pl.DataFrame]:
    marks = marks.join(clusters.select("row", "joined"), on="row")
    concerned = clusters.join(marks, on="joined", how="semi")
    twice_on_paper = concerned.filter(pl.len().over("joined", "paper_id") > 1)
    both_sides = marks.filter(
        pl.col("kind") != SAME, pl.col("side").n_unique().over("id", "joined") > 1
    )
    broken = pl.concat([twice_on_paper["joined"], both_sides["joined"]])
    return (
        concerned.filter(pl.col("joined").is_in(broken.implode()))
        .sort("row")
        .partition_by("joined")
    )


@dataclass(eq=False)
class _Part:
    members: list[int]
    papers: set[str]
    sides: set[tuple[str, int]]
    is_closed: bool = False
    """It was refused by a larger part, and joins no other by similarity."""

    def admits(self, other: "_Part") -> bool:
        opposed = any((id, 1 - side) in self.sides for id, side in other.sides)
        return not opposed and self.papers.isdisjoint(other.papers)


def _divide(members: pl.DataFrame, marks: pl.DataFrame, collection: Collection) -> Ints:
    part = [_Part([index], {paper}, set()) for index, paper in enumerate(members["paper_id"])]
    index_of = {row: index for index, row in enumerate(members["row"])}
    same_pairs, first = [], dict[str, int]()
    for id, kind, side, row in (
        marks.sort("id", "row").select("id", "kind", "side", "row").iter_rows()
    ):
        if kind == SAME:
            same_pairs.append((first.setdefault(id, index_of[row]), index_of[row]))
        else:
            part[index_of[row]].sides.add((id, side))

    def join(one: int, other: int, *, by_similarity: bool = False) -> None:
        small, large = sorted((part[one], part[other]), key=lambda each: len(each.members))
        if small is large or (by_similarity and (small.is_closed or large.is_closed)):
            return
        if not large.admits(small):
            small.is_closed = by_similarity
            return
        large.members += small.members
        large.papers |= small.papers
        large.sides |= small.sides
        for member in small.members:
            part[member] = large

    for pair in same_pairs:
        join(*pair)
    for one, other, share_orcid in _closest_first(members, collection):
        join(one, other, by_similarity=not share_orcid)
    # What shares nothing with anyone goes with the largest part of its cluster that admits it.
    cluster = members["cluster"].to_list()
    heads = {(cluster[index], each.members[0]): index for index, each in enumerate(part)}.values()
    by_size = sorted(heads, key=lambda index: (-len(part[index].members), index))
    for number, one in enumerate(by_size):
        for other in by_size[:number]:
            if cluster[one] == cluster[other]:
                join(one, other)
    return np.array([each.members[0] for each in part])


def _closest_first(
    members: pl.DataFrame, collection: Collection
) -> Iterator[tuple[int, int, bool]]:
    """Pairs within one cluster: by ORCID, then within a present person, then by similarity.

    The third value says that the two share an ORCID.
    """
    from scipy import sparse  # Most corrections divide nobody, and should not wait for it.

    members = members.join(
        collection.authorships.drop("name"), on=AUTHORSHIP_KEY, how="left", maintain_order="left"
    )
    vectors = sparse.hstack(_vectors(members, collection), "csr")
    starts = range(0, len(members), _ROWS_AT_ONCE)
    near = sparse.vstack(
        [
            strongest((vectors[at : at + _ROWS_AT_ONCE] @ vectors.T).sorted_indices(), _NEIGHBOURS)
            for at in starts
        ]
    )
    numbered = members.with_row_index("one").with_columns(pl.col("one").cast(pl.Int32))
    chains = [
        numbered.drop_nulls(key).select(
            "one", other=pl.col("one").first().over(key), similarity=0.0
        )
        for key in ("orcid", "holder")
    ]
    alike = pl.DataFrame({"one": row_indices(near), "other": near.indices, "similarity": near.data})
    pairs = pl.concat([alike, *chains], how="vertical_relaxed")
    one, other = members[pairs["one"]], members[pairs["other"]]
    ranked = pairs.with_columns(
        (one[key] == other[key]).fill_null(False).alias(key)
        for key in ("cluster", "orcid", "holder")
    )
    order = ranked.filter("cluster").sort(
        "orcid", "holder", "similarity", "one", "other", descending=True
    )
    return order.select("one", "other", "orcid").iter_rows()


def _vectors(members: pl.DataFrame, collection: Collection) -> list[Sparse]:
    bylines = collection.authorships.join(members, on="paper_id", how="semi").sort(AUTHORSHIP_KEY)
    others = bylines.filter(~pl.col("name").is_in(members["name"].implode()))
    teams = others.group_by("paper_id", maintain_order=True).agg(team="name")
    rows = members.join(teams, on="paper_id", how="left", maintain_order="left").join(
        collection.papers, left_on="paper_id", right_on="id", how="left", maintain_order="left"
    )
    texts = (
        tokens.words(rows[column]).bags() for column in ("title", "venue", "affiliation", "name")
    )
    return [2 * _unit(tokens.phrases(rows["team"])), *map(_unit, texts)]


def _unit(bags: Sparse) -> Sparse:
    return weighted_unit_rows(bags, tokens.rarity(bags))
