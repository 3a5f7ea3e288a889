"""The charts of a name: its coauthor graph, and its papers by likeness."""

import numpy as np
import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.pages import Charts, PaperPoint, Vertex
from graph_and.people.profiles import Facts
from graph_and.text import tokens
from graph_and.util.arrays import Floats, weighted_unit_rows
from graph_and.web.network import network

_TRIAL_AXES, _POWER_STEPS = 10, 12


def charts(facts: Facts, everyone: pl.DataFrame, people: pl.DataFrame) -> Charts:
    """`everyone` has all the authorships of the papers, and `people` their `id` and `name`."""
    vertices, edges, left_out = network(facts.rows, everyone, people)
    rows = facts.rows.sort(AUTHORSHIP_KEY)
    x, y = _principal_components(rows, facts).round(3).T
    papers = rows.select("person_id", "title", "year", "venue").with_columns(x=x, y=y)
    return Charts(
        vertices=tuple(Vertex(**vertex) for vertex in vertices.iter_rows(named=True)),
        edges=tuple(edges),
        left_out=left_out,
        papers=tuple(PaperPoint(**paper) for paper in papers.iter_rows(named=True)),
    )


def _principal_components(rows: pl.DataFrame, facts: Facts) -> Floats:
    """Of the papers' words, venues, coauthors and addresses, each weighted by its rarity."""
    items = (
        facts.items.sort("kind", "key")
        .group_by(AUTHORSHIP_KEY, maintain_order=True)
        .agg(token=pl.col("kind") + pl.col("key"))
    )
    bags = tokens.phrases(
        rows.join(items, on=AUTHORSHIP_KEY, how="left", maintain_order="left")["token"]
    )
    vectors = weighted_unit_rows(bags, tokens.rarity(bags)).astype(np.float64)

    def by_covariance(scores: Floats) -> Floats:
        product: Floats = vectors @ (vectors.T @ (scores - scores.mean(axis=0)))
        product -= product.mean(axis=0)
        return product

    # Subspace iteration, since scikit-learn takes longer to import than the page takes to make.
    basis = np.random.default_rng(0).standard_normal((len(rows), min(len(rows), _TRIAL_AXES)))
    for _ in range(_POWER_STEPS):
        basis = np.linalg.qr(by_covariance(basis))[0]
    variances, axes = np.linalg.eigh(basis.T @ by_covariance(basis))
    best = (basis @ axes * np.sqrt(variances.clip(0)))[:, ::-1][:, :2]
    furthest = best[np.abs(best).round(6).argmax(axis=0), np.arange(best.shape[1])]
    places: Floats = np.pad(best * np.sign(furthest), ((0, 0), (0, 2 - best.shape[1])))
    return places
