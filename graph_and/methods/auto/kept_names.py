"""Finding, among the kept names, those that new ones should be compared with."""

import numpy as np
import polars as pl

from graph_and.methods.auto.kept_evidence import KeptEvidence, form_keys, index_arrays
from graph_and.model.blocks import Blocks
from graph_and.names import parse_names
from graph_and.names.filing import filed_under, sought_under
from graph_and.names.near_search import MOST_FOUND_BY_A_KEY, NearSearch
from graph_and.util.array_file import Contents
from graph_and.util.arrays import Ints, spans

# A name with this many papers has had its hearing with the names near it.
_SETTLED_USES = 3


def name_arrays(blocks: Blocks, names: NearSearch) -> Contents:
    """What the functions below read, beside the kept evidence."""
    is_first = blocks.authorships.select(pl.struct("form", "name").is_first_distinct()).to_series()
    rows = is_first.arg_true().to_numpy()
    filed, filing_keys = filed_under(blocks.forms)
    near, near_keys = names.hashed_keys()
    return {
        "name_rows": rows,
        "name_starts": np.searchsorted(blocks.column("form")[rows], range(len(blocks.forms) + 1)),
        **index_arrays("filed", filing_keys, filed),
        **index_arrays("near", near_keys, near),
    }


def maybe_compatible(kept: KeptEvidence, printed: pl.Series) -> pl.Series:
    """Some kept names, among which are all that are compatible with one of these."""
    return _printed(kept, kept.index("filed").find_all(sought_under(parse_names(printed)))[1])


def unsettled(kept: KeptEvidence, printed: pl.Series) -> pl.Series:
    """Those of these names that the kept papers have seldom or never."""
    names, starts = parse_names(printed), kept.array("form_starts")
    form = kept.index("form").find(form_keys(names))
    return names["name"].filter((form < 0) | (starts[form + 1] - starts[form] < _SETTLED_USES))


def maybe_near(kept: KeptEvidence, printed: pl.Series, papers: pl.Series) -> pl.Series:
    """The kept names that share a key with one of these: a rare one, or rare on these papers."""
    names = parse_names(printed).filter(~pl.col("organisation"))
    key, form = kept.index("near").find_all(np.unique(NearSearch(names).hashed_keys()[1]))
    number = kept.paper_numbers(papers)
    node = kept.array("node")[kept.bylines(number[number >= 0])[1]]
    is_at_hand = np.zeros(kept.form_count, np.bool_)
    is_at_hand[kept.array("form_of_node")[node]] = True
    is_wanted = (np.bincount(key)[key] <= MOST_FOUND_BY_A_KEY) | is_at_hand[form]
    key, form = key[is_wanted], form[is_wanted]
    return _printed(kept, form[np.bincount(key)[key] <= MOST_FOUND_BY_A_KEY])


def _printed(kept: KeptEvidence, forms: Ints) -> pl.Series:
    forms, starts = np.unique(forms), kept.array("name_starts")
    places = spans(starts[forms], starts[forms + 1] - starts[forms])[1]
    return kept.names(kept.array("name_rows")[places])
