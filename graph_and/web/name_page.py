"""The page about a name."""

import colorsys
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Question
from graph_and.people.profiles import Facts
from graph_and.text import tokens
from graph_and.util.arrays import Floats, weighted_unit_rows
from graph_and.web.network import network
from graph_and.web.page import render

_PALETTE = "#3b6fb6 #e8743b #19a07b #c9407a #8457c5 #c99700 #1aa3c4 #d64541 #6b9a23 #9a6a4a".split()
_GOLDEN_ANGLE = 0.381966
_TRIAL_AXES, _POWER_STEPS = 10, 12
_AUTHORSHIP = pl.format("{}:{}", *AUTHORSHIP_KEY).alias("authorship")


def name_page(
    name: str,
    facts: Facts,
    everyone: pl.DataFrame,
    reasons: dict[str, str],
    questions: Sequence[Question],
) -> bytes:
    """`everyone` has all the authorships of the papers, and `reasons` goes by authorship."""
    people = facts.people()
    ranks = {person.id: rank for rank, person in enumerate(people)}
    colours = [_colour(rank) for rank in range(len(people))]
    rows = facts.rows.sort(AUTHORSHIP_KEY).with_columns(_AUTHORSHIP)
    x, y = _principal_components(rows, facts).round(3).T
    papers = rows.select("title", "year", "venue", person=pl.col("person_id").replace_strict(ranks))
    data: dict[str, Any] = {
        "people": [
            {"name": each.name, "colour": colour}
            for each, colour in zip(people, colours, strict=True)
        ],
        "network": network(facts.rows, everyone, ranks),
        "papers": papers.with_columns(x=x, y=y).to_dicts(),
    }
    holder = dict(rows.select("authorship", papers["person"]).iter_rows())
    return render(
        "name.html",
        title=name,
        people=people,
        colours=colours,
        reasons=reasons,
        questions=questions,
        holder=holder,
        data=data,
    )


def _colour(rank: int) -> str:
    """The first people get the clearest colours."""
    if rank < len(_PALETTE):
        return _PALETTE[rank]
    hue = rank * _GOLDEN_ANGLE % 1
    channels = colorsys.hls_to_rgb(hue, 0.56, 0.34)
    return "#" + bytes(round(255 * channel) for channel in channels).hex()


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
