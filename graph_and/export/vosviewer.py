"""The coauthor network in VOSviewer's JSON. VOSviewer lays it out and finds its clusters."""

from typing import BinaryIO

import polars as pl

from graph_and.export.containers import json_objects
from graph_and.export.network import Network
from graph_and.export.network_xml import escaped

_FEWEST_ITEMS = 3
_WEIGHTS = {
    "papers": "Documents",
    "citations": "Citations",
    "h_index": "h-index",
    "fractional": "Fractional count",
    "first_author": "As first author",
}
_SCORES = {"mean_year": "Avg. pub. year", "mean_citations": "Avg. citations"}


def write_vosviewer(network: Network, file: BinaryIO) -> None:
    links = network.edges.select(source_id="one", target_id="other", strength="weight")
    file.write(b'{"network": {"items": ')
    file.writelines(json_objects(_items(network.people)))
    file.write(b', "links": ')
    file.writelines(json_objects(links))
    file.write(b"}}\n")


def unopenable(network: Network) -> str | None:
    """Why VOSviewer would refuse this network, if it would."""
    if len(network.people) >= _FEWEST_ITEMS and len(network.edges):
        return None
    return "VOSviewer opens only a map with three people, two of whom have written together."


def _items(people: pl.DataFrame) -> pl.DataFrame:
    """Every item must have every weight, so a measure that some people lack becomes a score."""
    weights = {name: title for name, title in _WEIGHTS.items() if not people[name].has_nulls()}
    scores = {
        name: title
        for name, title in (_SCORES | _WEIGHTS).items()
        if name not in weights and people[name].count()
    }
    # VOSviewer shows a description as HTML.
    place = pl.concat_str(
        escaped("institution"), escaped("country"), separator=", ", ignore_nulls=True
    )
    measures = {
        key: pl.struct(pl.col(name).alias(title) for name, title in titles.items())
        for key, titles in {"weights": weights, "scores": scores}.items()
        if titles
    }
    return people.select("id", "label", description=place, **measures)
