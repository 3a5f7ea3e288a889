"""The page about a name."""

import colorsys
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from scipy import sparse
from sklearn.decomposition import PCA

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Question
from graph_and.people.profiles import Facts
from graph_and.text import tokens
from graph_and.util.arrays import Floats, weighted_unit_rows
from graph_and.web.network import network
from graph_and.web.page import render

_PALETTE = "#3b6fb6 #e8743b #19a07b #c9407a #8457c5 #c99700 #1aa3c4 #d64541 #6b9a23 #9a6a4a".split()
_GOLDEN_ANGLE = 0.381966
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
    vectors = sparse.csr_matrix(weighted_unit_rows(bags, tokens.rarity(bags)), dtype=np.float64)
    scores, count = np.zeros((len(rows), 2)), min(2, len(rows) - 1, vectors.shape[1])
    if count and (vectors[1:] != vectors[:-1]).nnz:
        is_small = min(vectors.shape) < 10
        solver = PCA(count, svd_solver="full" if is_small else "arpack", random_state=0)
        scores[:, :count] = solver.fit_transform(vectors.toarray() if is_small else vectors)
    return scores
