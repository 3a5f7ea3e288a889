"""Which pairs are worth scoring: a bounded number for each authorship or group."""

import numpy as np

from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.forms import Forms
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import Profiles
from graph_and.util.arrays import (
    Ints,
    Sparse,
    binary,
    keep_entries,
    matrix,
    neighbours_in_columns,
    row_indices,
    split_columns,
    strongest,
    with_values,
)

_TELLING_FIELDS = {
    "coauthors": 1.0,
    "coauthor_names": 1.0,
    "email": 4.0,
    "citations": 2.0,
    "references": 0.3,
    "affiliation": 0.3,
    "title_pairs": 0.5,
    "headings": 0.2,
}
_PARTNERS_OF_AUTHORSHIP = 3
_PARTNERS_OF_GROUP = 8
_HOLDERS_OF_TOKEN = 12
_LARGEST_NAMESAKES = 4


def authorship_pairs(profiles: Profiles) -> Pairs:
    """Pair each authorship with those that share the most with it.

    The holders of a token are in order of form and year, and each meets only the next two.
    """
    tokens = profiles.tokens
    worth = np.array([_TELLING_FIELDS.get(name, 0) for name in FIELDS], np.float32)[tokens.field]
    by_column = keep_entries(tokens.counts, worth[tokens.counts.indices] > 0).tocsc()
    near = neighbours_in_columns(by_column, 1), neighbours_in_columns(by_column, 2)
    one, other, column = map(np.concatenate, zip(*near, strict=True))
    shared = matrix(one, other, (len(profiles),) * 2, (worth * tokens.weight)[column])
    return _best_allowed(shared + shared.T, profiles, _PARTNERS_OF_AUTHORSHIP).distinct()


def group_pairs(profiles: Profiles, forms: Forms, form: Ints) -> Pairs:
    """Pair each group with the most similar groups, and the largest, that its `form` allows."""
    tokens = profiles.tokens
    counts = tokens.counts
    norm = np.sqrt(tokens.squares)[row_indices(counts), tokens.field[counts.indices]]
    vectors = with_values(counts, np.sqrt(counts.data) * tokens.weight[counts.indices] / norm)

    by_form = np.argsort(form, kind="stable")
    within = split_columns(vectors[by_form], form[by_form])[0]
    similar = within.tocsr() @ strongest(within, _HOLDERS_OF_TOKEN).T
    pairs = _best_allowed(similar, profiles, _PARTNERS_OF_GROUP, by_form)

    has_fuller = forms.traits["fuller_forms"][form] > 0
    seeking = keep_entries(vectors, has_fuller[row_indices(vectors)])
    similar = seeking @ strongest(vectors.tocsc(), _HOLDERS_OF_TOKEN).T
    similar = keep_entries(similar, form[row_indices(similar)] != form[similar.indices])
    pairs += _best_allowed(similar, profiles, _PARTNERS_OF_GROUP)
    return (pairs + _with_largest(profiles, forms, form)).distinct()


def _with_largest(profiles: Profiles, forms: Forms, form: Ints) -> Pairs:
    standing = (profiles.size + profiles.priority).astype(np.float32)
    shape = len(forms.fullness), len(profiles)
    largest = strongest(matrix(form, np.arange(len(form)), shape, standing), _LARGEST_NAMESAKES)
    others = keep_entries(binary(forms.links), forms.links.indices != row_indices(forms.links))
    partners = (largest + strongest(others @ largest, _LARGEST_NAMESAKES // 2))[form]
    return Pairs.unscored(row_indices(partners), partners.indices)


def _best_allowed(
    similar: Sparse, profiles: Profiles, count: int, group: Ints | None = None
) -> Pairs:
    """The best allowed entries of each row. `group` names the rows, if they are out of order."""
    group = np.arange(len(profiles)) if group is None else group
    one, other = group[row_indices(similar)], group[similar.indices]
    keep = (one != other) & profiles.may_meet(one, other)
    best = strongest(keep_entries(similar, keep), count)
    return Pairs.unscored(group[row_indices(best)], group[best.indices])
