"""Features of a batch's name forms, which are its distinct parsed names."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.methods.auto.evidence import Evidence
from graph_and.names.table import FIRST_IS_FULL
from graph_and.util.arrays import Floats, Ints, Sparse, binary, matrix, row_indices

IDENTICAL = 127
_LEVELS = 8


@dataclass(frozen=True)
class NameForms:
    links: Sparse
    """For two compatible forms, their `Agreement` as one positive number."""
    fullness: Floats
    """Greater for a more complete given name: John A. over John, and John over J. A."""
    namesakes: dict[str, Floats]
    """Each form's row of `Evidence.namesakes`."""
    traits: dict[str, Floats]
    """Its other features. `uses` counts its authorships, `related_uses` all compatible ones."""

    def agreement(self, one: Ints, other: Ints) -> dict[str, Floats]:
        """The parts of each pair's `Agreement`, or NaN for identical forms."""
        code = self.links[one, other].astype(np.float32) if len(one) else np.zeros(0, np.float32)
        differs = np.where(code == IDENTICAL, np.nan, code - 1)
        return {
            "plain_reading": differs // _LEVELS**2,
            "first_agrees": differs // _LEVELS % _LEVELS,
            "middle_agrees": differs % _LEVELS,
        }


def make_name_forms(evidence: Evidence, used: Ints, uses: Ints) -> NameForms:
    """`used` is the forms' numbers in rising order, and `uses` their counts of authorships."""
    links = _links(evidence.blocks.links, used)
    forms = evidence.blocks.forms[used]
    given, is_full = forms["given"], forms.select(FIRST_IS_FULL).to_series().to_numpy()
    words = given.str.count_matches(r"\w+").to_numpy()
    fullness = is_full * 100 + given.str.count_matches(r"\w").to_numpy()
    related_uses = binary(links) @ uses
    fuller = fullness[links.indices] > fullness[row_indices(links)]
    namesakes = {column.name: column.to_numpy() for column in evidence.namesakes[used]}
    expected_uses = namesakes["by_whole"] + np.log10(evidence.form_count)
    traits = {
        **{name: np.full(len(used), value) for name, value in evidence.traits.items()},
        "first_is_full": is_full,
        "given_words": words,
        "uses": uses,
        "related_uses": related_uses,
        # A collection gathered around some people holds their names far more often than chance.
        "overrepresentation": np.log10(related_uses) - expected_uses,
        "fuller_forms": np.bincount(row_indices(links), fuller, len(used)),
    }
    traits = {name: values.astype(np.float32) for name, values in traits.items()}
    return NameForms(links, fullness, namesakes, traits)


def _links(links: pl.DataFrame, used: Ints) -> Sparse:
    start, end = np.searchsorted(links["one"].to_numpy(), [used[0], used[-1] + 1])
    is_used = pl.col("one", "other").is_in(pl.Series(used).implode())
    links = links[int(start) : int(end)].filter(pl.all_horizontal(is_used))
    one, other = (np.searchsorted(used, links[side].to_numpy()) for side in ("one", "other"))
    code = links.select(
        (pl.col("plain") * _LEVELS + pl.col("first")) * _LEVELS + pl.col("middle") + 1
    )
    values, each = code.to_series().to_numpy(), np.arange(len(used))
    return matrix(
        np.concatenate([one, other, each]),
        np.concatenate([other, one, each]),
        (len(used), len(used)),
        np.concatenate([values, values, np.full(len(used), IDENTICAL)]).astype(np.int8),
    )
