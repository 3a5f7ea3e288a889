"""A task of whole blocks, with all that it needs to be resolved."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.forms import Forms, make_forms
from graph_and.methods.auto.profiles import Profiles, Tokens
from graph_and.methods.auto.rules import make_rules
from graph_and.util.arrays import (
    Ints,
    places_in_runs,
    scramble,
    split_columns,
    unit_rows,
    with_values,
)


@dataclass(frozen=True)
class Batch:
    """Some whole blocks, as one profile for each authorship."""

    forms: Forms
    profiles: Profiles
    known: Ints
    """Each authorship's person from an earlier run, or -1."""


def make_batch(evidence: Evidence, authorships: Ints) -> Batch:
    rows = evidence.blocks.authorships[authorships]
    block, paper = rows["block"].to_numpy(), rows["paper"].to_numpy()
    used_forms, form = np.unique(rows["form"].to_numpy(), return_inverse=True)
    forms = make_forms(evidence, used_forms, np.bincount(form))
    year = evidence.blocks.papers["year"][paper].cast(pl.Float32).to_numpy()
    position, team_size = rows["position"].to_numpy(), evidence.team_size[paper]
    known = rows["known"].to_numpy()
    dated = ~np.isnan(year)
    sums = {
        "size": np.ones(len(rows)),
        "new": known < 0,
        "dated": dated,
        "year": np.where(dated, year, 0),
        "team": np.log(team_size),
        "first": position == 1,
        "last": position >= team_size,
    }
    teams = evidence.nodes.held_by(authorships, evidence.short_name[authorships])
    identifiers = np.array([ids[authorships] for ids in evidence.identifiers.values()])
    profiles = Profiles(
        rules=make_rules(form, forms.links, block, paper, identifiers),
        tokens=_tokens(evidence, authorships, block),
        vectors={
            **{name: topics[paper] for name, topics in evidence.topics.items()},
            "milieu": unit_rows(teams @ evidence.node_topics),
        },
        sums={name: values.astype(np.float64) for name, values in sums.items()},
        first_year=year,
        last_year=year,
        priority=scramble(places_in_runs(block)),
    )
    return Batch(forms, profiles, known)


def _tokens(evidence: Evidence, authorships: Ints, block: Ints) -> Tokens:
    tables, weights, totals, squares = [], [], [], []
    for name in FIELDS:
        field = evidence.fields[name]
        held = field.held_by(authorships, evidence.short_name[authorships])
        weight, everything = field.weight[held.indices], np.ones(held.shape[1], np.float32)
        totals.append(with_values(held, weight) @ everything)
        squares.append(with_values(held, weight**2) @ everything)
        shared, column = split_columns(held, block)
        tables.append(shared)
        weights.append(field.weight[column])
    return Tokens.of_authorships(
        sparse.hstack(tables, "csc"),
        np.concatenate(weights).astype(np.float32),
        np.repeat(np.arange(len(FIELDS), dtype=np.int8), [len(weight) for weight in weights]),
        np.column_stack(totals).astype(np.float32),
        np.column_stack(squares).astype(np.float32),
    )
