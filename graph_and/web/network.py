"""The coauthor graph around a name, laid out for a page."""

from math import sqrt

import igraph
import numpy as np
import polars as pl

from graph_and.graph.communities import seeded
from graph_and.graph.convert import edges_of, graph_of
from graph_and.graph.skeleton import Skeleton
from graph_and.util.arrays import Floats, Ints, matrix, members_of

_MOST_COAUTHORS = 2000
# In a larger team, coauthors are tied to the name's people but not to each other.
_LARGEST_TEAM = 15


def network(
    own: pl.DataFrame, everyone: pl.DataFrame, people: pl.DataFrame
) -> tuple[pl.DataFrame, list[tuple[int, int]], int]:
    """The vertices, edges and count of those left out, as in `Charts`.

    `own` has the authorships of the name's people, and `everyone` all on their papers.
    """
    vertices, left_out = _vertices(own, everyone.drop_nulls("person_id"), people)
    teams = everyone.join(vertices.select("vertex", "is_own", person_id="id"), on="person_id")
    teams = teams.select(
        "paper_id", "vertex", "is_own", is_small=pl.len().over("paper_id") <= _LARGEST_TEAM
    )
    leading = teams.filter(pl.col("is_own") | pl.col("is_small"))
    pairs = leading.join(teams, on="paper_id").filter(pl.col("vertex") != pl.col("vertex_right"))
    adjacency = matrix(
        pairs["vertex"].to_numpy(), pairs["vertex_right"].to_numpy(), (len(vertices),) * 2
    )
    adjacency = adjacency.maximum(adjacency.T)
    one, other, _ = edges_of(adjacency)
    graph = graph_of(len(vertices), one, other)
    part = np.array(graph.connected_components().membership)
    skeleton = Skeleton.of(adjacency, mu=2)
    cluster = skeleton.clusters(skeleton.best_epsilon(part)[part])
    role = np.select([skeleton.hubs(cluster), cluster < 0], ["hub", "outlier"], "member")
    x, y = _layout(graph, part).round(2).T
    placed = vertices.drop("vertex", "is_own").with_columns(x=x, y=y, role=role)
    return placed, list(zip(one.tolist(), other.tolist(), strict=True)), left_out


def _vertices(
    own: pl.DataFrame, everyone: pl.DataFrame, people: pl.DataFrame
) -> tuple[pl.DataFrame, int]:
    """A coauthor belongs with the person with whom they write most."""
    hosts = own.select("paper_id", host="person_id")
    joint = (
        everyone.join(hosts, on="paper_id")
        .group_by(id="person_id")
        .agg(pl.col("host").mode().min(), papers=pl.col("paper_id").n_unique())
    )
    is_own = pl.col("id").is_in(own["person_id"].implode())
    vertices = (
        joint.join(people, on="id")
        .with_columns(is_own=is_own, person_id=pl.when(is_own).then("id").otherwise("host"))
        .drop("host")
        .sort("is_own", "papers", "name", "id", descending=[True, True, False, False])
    )
    shown = vertices.head(own["person_id"].n_unique() + _MOST_COAUTHORS)
    return shown.with_row_index("vertex"), len(vertices) - len(shown)


def _layout(graph: igraph.Graph, part: Ints) -> Floats:
    """Lay out each component by itself, and set them on shelves, the largest first."""
    parts = sorted(members_of(part), key=len, reverse=True)
    shapes = [_shape(graph.induced_subgraph(members.tolist())) for members in parts]
    # A small graph is one wide strip, with room for its names.
    aspect, gap = (4.5, 1.8) if len(part) < 60 else (2.2, 1.3)
    boxes = np.array([np.ptp(shape, axis=0) + gap for shape in shapes])
    room = max(sqrt(aspect * boxes.prod(axis=1).sum()), boxes[0, 0])
    places = np.zeros((len(part), 2))
    left = top = tallest = 0.0
    for members, shape, (width, height) in zip(parts, shapes, boxes, strict=True):
        if left + width / 2 > room:
            left, top, tallest = 0.0, top + tallest, 0.0
        tallest = max(tallest, height)
        places[members] = shape + np.array([left + width / 2, -top - tallest / 2])
        left += width
    return places


def _shape(component: igraph.Graph) -> Floats:
    """Around the origin, lying on its longer side, and with an area that goes by its size."""
    size = component.vcount()
    with seeded(0):
        spots = np.array(
            component.layout_kamada_kawai()
            if size < 700
            else component.layout_fruchterman_reingold(niter=200)
        )
    if size > _LARGEST_TEAM:
        spots = spots @ np.linalg.eigh(np.cov(spots.T))[1][:, ::-1]
    spots -= (spots.max(axis=0) + spots.min(axis=0)) / 2
    longer = max(np.ptp(spots, axis=0).max(), 1e-9)
    shorter = max(np.ptp(spots, axis=0).min(), longer / 4) if size > 2 else longer
    scaled: Floats = spots * 1.6 * sqrt((size - 1) / (longer * shorter))
    return scaled
