"""Joining clusters whose names are the same but for the order of given name and surname.

Li Yang and Yang Li are mostly two people, so they are in different blocks and the model never
compares them. They are joined only on an e-mail address or on several uncommon coauthors.
"""

import numpy as np
import polars as pl

from graph_and.methods.auto.evidence import Evidence
from graph_and.util.arrays import Ints, components, label_count, row_indices

# Two coauthors with uncommon names weigh this much.
_LEAST_SHARED_WEIGHT = 1.0
_SHARE_OF_SMALLER = 0.5


def join_swapped(label: Ints, rows: Ints, evidence: Evidence) -> Ints:
    """New labels for the authorships in `rows`, whose clusters are `label`."""
    names, form = _swappable(evidence.blocks.forms), evidence.blocks.column("form")[rows]
    held = np.flatnonzero(np.isin(form, names["form"].to_numpy()))
    if not len(held):
        return label
    members = pl.DataFrame({"label": label[held], "form": form[held]})
    tokens = _tokens(members, rows[held], evidence).join(names, on="form")
    shared = tokens.join(
        tokens,
        left_on=["family", "initial", "token"],
        right_on=["given", "family_initial", "token"],
    ).filter(
        (pl.col("given") == pl.col("family_right")) | (pl.col("given") == pl.col("initial")),
        pl.col("label") != pl.col("label_right"),
    )
    pairs = (
        shared.unique(["label", "label_right", "token"])
        .group_by("label", "label_right")
        .agg(
            pl.col("weight").sum(),
            pl.len(),
            least=pl.min_horizontal("total", "total_right").min(),
            is_email=(pl.col("token") < 0).any(),
        )
        .filter(
            pl.col("is_email")
            | (
                (pl.col("len") > 1)
                & (
                    pl.col("weight")
                    >= pl.max_horizontal(_LEAST_SHARED_WEIGHT, _SHARE_OF_SMALLER * pl.col("least"))
                )
            )
        )
        .sort("weight", "label", "label_right", descending=[True, False, False])
    )
    return _joined(label, pairs.select("label", "label_right").rows(), rows, evidence)


def _swappable(forms: pl.DataFrame) -> pl.DataFrame:
    """The name forms for which the collection also has a form in the opposite order."""
    given, family = (pl.col(part).str.replace_all("[ -]", "") for part in ("given", "family"))
    names = forms.select(
        given,
        family,
        form=pl.int_range(pl.len(), dtype=pl.Int32),
        initial=given.str.head(1),
        family_initial=family.str.head(1),
    ).filter(pl.col("given") != pl.col("family"))
    own, swapped = ["family", "initial"], ["given", "family_initial"]
    sides = (
        names.join(names, left_on=a, right_on=b, how="semi")
        for a, b in [(own, swapped), (swapped, own)]
    )
    return pl.concat(sides).unique("form")


def _tokens(members: pl.DataFrame, rows: Ints, evidence: Evidence) -> pl.DataFrame:
    """Each cluster's coauthors, and as negative tokens its e-mail addresses."""
    tables = []
    for name, sign in ("coauthors", 1), ("email", -1):
        field = evidence.fields[name]
        held = field.tokens_of(rows, evidence.short_name[rows])
        # Rounded, so that the order of a sum cannot matter.
        weight = np.round(field.weight[held.indices].astype(np.float64) * 1024) / 1024
        token = sign * (held.indices.astype(np.int64) + 1)
        tables.append(members[row_indices(held)].with_columns(token=token, weight=weight))
    tokens = pl.concat(tables).unique(["label", "form", "token"])
    return tokens.with_columns(total=pl.col("weight").sum().over("label", "form"))


def _joined(label: Ints, pairs: list[tuple[int, int]], rows: Ints, evidence: Evidence) -> Ints:
    """Join the pairs in order: each cluster once at most, and never against a paper or an id."""
    order = np.argsort(label, kind="stable")
    starts, blocks = (
        np.searchsorted(label[order], np.arange(label_count(label) + 1)),
        evidence.blocks,
    )
    paper, known = blocks.column("paper"), blocks.column("known")
    partner: dict[int, int] = {}
    for one, other in pairs:
        a, b = (rows[order[starts[each] : starts[each + 1]]] for each in (one, other))
        held = [(set(ids[a]) - {-1}, set(ids[b]) - {-1}) for ids in evidence.identifiers.values()]
        clash = np.intersect1d(paper[a], paper[b]).size or any(
            x and y and not x & y for x, y in held
        )
        has_unresolved = min(known[a].min(), known[b].min()) < 0
        if has_unresolved and not clash and one not in partner and other not in partner:
            partner[one], partner[other] = other, one
    ends = np.array(list(partner.items()), np.int64).reshape(-1, 2).T
    return components(label_count(label), *ends)[label]
