"""The coauthor network of people."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import polars as pl

if TYPE_CHECKING:
    import igraph
    import networkx

# A paper of 5,000 authors would make 12 million edges, and says little of any one of them.
MOST_AUTHORS = 100
_ATTRIBUTES = (
    *("name", "label", "papers", "citations", "h_index", "fractional", "first_author"),
    *("first_year", "last_year", "mean_year", "mean_citations", "institution", "country"),
)


@dataclass(frozen=True)
class Network:
    people: pl.DataFrame
    """`id`, and then each person's names, measures and place."""
    edges: pl.DataFrame
    """`one`, `other` and `weight`, the count of their joint papers."""

    @staticmethod
    def of(
        people: pl.DataFrame, credits: pl.DataFrame, most_authors: int = MOST_AUTHORS
    ) -> Network:
        """The network among `people`, from everyone's authorships."""
        teams = (
            credits.filter(pl.len().over("paper_id") <= most_authors)
            .join(people, on="person_id", how="semi")
            .select("paper_id", one="person_id")
            .unique()
        )
        pairs = teams.join(teams.rename({"one": "other"}), on="paper_id")
        edges = pairs.filter(pl.col("one") < pl.col("other")).group_by("one", "other").len("weight")
        nodes = people.select(pl.col("person_id").alias("id"), *_ATTRIBUTES)
        return Network(nodes.sort("id"), edges.sort("one", "other"))

    def to_networkx(self) -> networkx.Graph:
        """What is unknown is left out, since networkx cannot write None."""
        import networkx

        graph = networkx.Graph()
        graph.add_nodes_from(
            (row.pop("id"), {name: value for name, value in row.items() if value is not None})
            for row in self.people.iter_rows(named=True)
        )
        graph.add_weighted_edges_from(self.edges.iter_rows())
        return graph

    def to_igraph(self) -> igraph.Graph:
        import igraph

        ends = [
            self.people["id"].search_sorted(self.edges[end]).to_list() for end in ("one", "other")
        ]
        vertices = self.people.drop("name").rename({"id": "name"}).to_dict(as_series=False)
        weights = {"weight": self.edges["weight"].to_list()}
        edges = list(zip(*ends, strict=True))
        return igraph.Graph(len(self.people), edges, vertex_attrs=vertices, edge_attrs=weights)
