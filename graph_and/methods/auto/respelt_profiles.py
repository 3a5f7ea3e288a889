"""Joining clusters whose names are incompatible, though a source gives them one profile.

The model never compares such names. They join if one is a respelling or a renaming of the other,
and they share a coauthor, an address or an e-mail address. A rare respelt name needs none.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl

from graph_and.methods.auto.evidence import Evidence
from graph_and.names import Name, compare
from graph_and.names.resemblance import is_renaming, is_respelling
from graph_and.names.table import FORM
from graph_and.util.arrays import Ints

_RARE_NAME = -1.5  # log10 of the expected number of namesakes


def join_respelt(label: Ints, rows: Ints, evidence: Evidence) -> Ints:
    """New labels for the authorships in `rows`, whose clusters are `label`."""
    pairs = [pair for ids in evidence.machine_ids for pair in _variants(label, rows, ids, evidence)]
    if not pairs:
        return label
    label, order = label.copy(), np.argsort(label, kind="stable")
    in_order, ends = label[order], np.unique(label[np.ravel([pair[:2] for pair in pairs])])
    starts, stops = (np.searchsorted(in_order, ends, side) for side in ("left", "right"))
    members = {end: order[a:b] for end, a, b in zip(ends, starts, stops, strict=True)}
    for one, other, needs_support in pairs:
        a, b = label[one], label[other]
        sides = rows[members[a]], rows[members[b]], evidence
        if a != b and _may_join(*sides) and (not needs_support or _have_support(*sides)):
            label[members[a]] = b
            members[b] = np.append(members[b], members.pop(a))
    return label


def _variants(
    label: Ints, rows: Ints, ids: Ints, evidence: Evidence
) -> Iterator[tuple[int, int, bool]]:
    """An authorship of an id's lesser cluster, one of its main one, and if they need support."""
    form = evidence.blocks.column("form")[rows]
    uses = pl.DataFrame({"id": ids[rows], "label": label, "form": form}).with_row_index("at")
    clusters = (
        uses.filter(pl.col("id") >= 0, pl.col("label").n_unique().over("id") > 1)
        .group_by("id", "label", "form")
        .agg(pl.min("at"), pl.len())
        .sort("len", "at", descending=[True, False])
        .with_columns(pl.col("at", "label", "form").first().over("id").name.prefix("main_"))
        .filter(pl.col("label") != pl.col("main_label"), pl.col("form") != pl.col("main_form"))
    )
    forms = evidence.blocks.forms.select(FORM)
    sides = (map(Name._make, forms[clusters[side]].iter_rows()) for side in ("form", "main_form"))
    is_common = evidence.namesakes["by_whole"].to_numpy() > _RARE_NAME
    for one, other, a, b in zip(clusters["at"], clusters["main_at"], *sides, strict=True):
        if compare(a, b) is not None:
            continue
        if is_respelling(a, b):
            yield one, other, is_common[form[one]] or is_common[form[other]]
        elif is_renaming(a, b):
            yield one, other, True


def _may_join(a: Ints, b: Ints, evidence: Evidence) -> bool:
    blocks = evidence.blocks
    paper, known = blocks.column("paper"), blocks.column("known")
    if min(known[a].min(), known[b].min()) >= 0 or np.intersect1d(paper[a], paper[b]).size:
        return False
    held = ((set(ids[a]) - {-1}, set(ids[b]) - {-1}) for ids in evidence.identifiers.values())
    return not any(own and others and not own & others for own, others in held)


def _have_support(a: Ints, b: Ints, evidence: Evidence) -> bool:
    field = evidence.fields["coauthors"]
    coauthors = (field.tokens_of(side, evidence.short_name[side]).indices for side in (a, b))
    return bool(np.intersect1d(*coauthors).size) or any(
        set(column[a].drop_nulls()) & set(column[b])
        for column in evidence.blocks.authorships.select("affiliation", "email")
    )
