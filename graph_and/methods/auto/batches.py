"""The unit of work: some whole blocks, with everything needed to resolve them."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.machine_ids import within_blocks
from graph_and.methods.auto.name_forms import NameForms, make_name_forms
from graph_and.methods.auto.profiles import GroupProfiles, TokenCounts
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
class BlockBatch:
    """Some whole blocks. Each authorship starts as a group of its own, with its own profile."""

    forms: NameForms
    profiles: GroupProfiles
    known: Ints
    """Each authorship's person from an earlier run, or -1."""
    machine_ids: tuple[Ints, ...] = ()
    """For each scheme that is weighed, a number for each authorship's id, or -1."""


def make_batch(evidence: Evidence, authorships: Ints) -> BlockBatch:
    """The batch of these rows of the collection, which must be in rising order."""
    rows = evidence.blocks.authorships[authorships]
    block, paper = rows["block"].to_numpy(), rows["paper"].to_numpy()
    used_forms, form = np.unique(rows["form"].to_numpy(), return_inverse=True)
    forms = make_name_forms(evidence, used_forms, np.bincount(form))
    year = evidence.blocks.papers["year"][paper].cast(pl.Float32).to_numpy()
    position, author_count = rows["position"].to_numpy(), evidence.author_count[paper]
    known = rows["known"].to_numpy()
    dated = ~np.isnan(year)
    sums = {
        "size": np.ones(len(rows)),
        "new": known < 0,
        "dated": dated,
        "year": np.where(dated, year, 0),
        "team": np.log(author_count),
        "first": position == 1,
        "last": position >= author_count,
        "corresponding": rows["corresponding"].to_numpy(),
    }
    coauthors = evidence.nodes.tokens_of(authorships, evidence.short_name[authorships])
    identifiers = np.array([ids[authorships] for ids in evidence.identifiers.values()])
    profiles = GroupProfiles(
        rules=make_rules(form, forms.links, block, paper, identifiers),
        tokens=_tokens(evidence, authorships, block),
        vectors={
            **{name: topics[paper] for name, topics in evidence.topics.items()},
            "coauthor_topics": unit_rows(coauthors @ evidence.node_topics),
        },
        sums={name: values.astype(np.float64) for name, values in sums.items()},
        first_year=year,
        last_year=year,
        tie_break=scramble(places_in_runs(block)),
    )
    machine_ids = tuple(within_blocks(ids[authorships], block) for ids in evidence.machine_ids)
    return BlockBatch(forms, profiles, known, machine_ids)


def _tokens(evidence: Evidence, authorships: Ints, block: Ints) -> TokenCounts:
    """The tokens of all fields side by side, with separate columns for each block."""
    tables, weights, totals, squares = [], [], [], []
    for name in FIELDS:
        field = evidence.fields[name]
        own = field.tokens_of(authorships, evidence.short_name[authorships])
        weight, ones = field.weight[own.indices], np.ones(own.shape[1], np.float32)
        totals.append(with_values(own, weight) @ ones)
        squares.append(with_values(own, weight**2) @ ones)
        shared, column = split_columns(own, block)
        tables.append(shared)
        weights.append(field.weight[column])
    return TokenCounts.of_authorships(
        sparse.hstack(tables, "csc"),
        np.concatenate(weights).astype(np.float32),
        np.repeat(np.arange(len(FIELDS), dtype=np.int8), [len(weight) for weight in weights]),
        np.column_stack(totals).astype(np.float32),
        np.column_stack(squares).astype(np.float32),
    )
