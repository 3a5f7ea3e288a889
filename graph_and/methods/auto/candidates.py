"""Candidate generation: a bounded number of pairs to score for each authorship or group."""

import numpy as np

from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.name_forms import NameForms
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import GroupProfiles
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

_FIELD_WEIGHTS = {
    "coauthors": 1.0,
    "coauthor_names": 1.0,
    "email": 4.0,
    "citations": 2.0,
    "references": 0.3,
    "affiliation": 0.3,
    "title_pairs": 0.5,
    "headings": 0.2,
    "own_works": 1.0,
    "grants": 1.0,
}
_CANDIDATES_PER_AUTHORSHIP = 3
_CANDIDATES_PER_GROUP = 8
_GROUPS_PER_TOKEN = 12
_LARGEST_NAMESAKES = 4
_PAIRS_AT_ONCE = 250_000


def authorship_pairs(profiles: GroupProfiles) -> Pairs:
    """Pair each authorship with those that share the greatest weight of tokens with it.

    This is a sorted-neighbourhood search: the authorships that have a token are ordered by name
    form and year, and each is compared with the next two only.
    """
    tokens = profiles.tokens
    field_weight = np.array([_FIELD_WEIGHTS.get(name, 0) for name in FIELDS], np.float32)[
        tokens.field
    ]
    used = np.flatnonzero(field_weight)
    by_column = tokens.counts[:, used].tocsc()
    near = neighbours_in_columns(by_column, 1), neighbours_in_columns(by_column, 2)
    one, other, column = map(np.concatenate, zip(*near, strict=True))
    shared = matrix(
        one, other, (len(profiles),) * 2, (field_weight * tokens.weight)[used].take(column)
    )
    return _best_allowed(shared + shared.T, profiles, _CANDIDATES_PER_AUTHORSHIP).distinct()


def group_pairs(profiles: GroupProfiles, forms: NameForms, form: Ints) -> Pairs:
    """Pair each group with the most similar groups, and the largest, under a compatible name.

    `form` is each group's fullest name form.
    """
    tokens = profiles.tokens
    counts = tokens.counts
    token = counts.indices.astype(np.intp)
    norm = np.sqrt(tokens.squares).take(
        row_indices(counts) * len(FIELDS) + tokens.field.take(token)
    )
    vectors = with_values(counts, np.sqrt(counts.data) * tokens.weight.take(token) / norm)

    by_form = np.argsort(form, kind="stable")
    within = split_columns(vectors[by_form], form[by_form])[0]
    similar = within.tocsr() @ strongest(within, _GROUPS_PER_TOKEN).T
    pairs = _best_allowed(similar, profiles, _CANDIDATES_PER_GROUP, by_form)

    has_fuller = forms.traits["fuller_forms"][form] > 0
    abbreviated = keep_entries(vectors, np.repeat(has_fuller, np.diff(vectors.indptr)))
    similar = abbreviated @ strongest(vectors.tocsc(), _GROUPS_PER_TOKEN).T
    similar = keep_entries(similar, form.take(row_indices(similar)) != form.take(similar.indices))
    pairs += _best_allowed(similar, profiles, _CANDIDATES_PER_GROUP)
    return (pairs + _with_largest(profiles, forms, form)).distinct()


def _with_largest(profiles: GroupProfiles, forms: NameForms, form: Ints) -> Pairs:
    """Pair each group with the largest groups of its name form and of compatible forms."""
    precedence = (profiles.size + profiles.tie_break).astype(np.float32)
    shape = len(forms.fullness), len(profiles)
    largest = strongest(matrix(form, np.arange(len(form)), shape, precedence), _LARGEST_NAMESAKES)
    others = keep_entries(binary(forms.links), forms.links.indices != row_indices(forms.links))
    partners = (largest + strongest(others @ largest, _LARGEST_NAMESAKES // 2))[form]
    return Pairs.unscored(row_indices(partners), partners.indices)


def _best_allowed(
    similar: Sparse, profiles: GroupProfiles, count: int, group: Ints | None = None
) -> Pairs:
    """The `count` most similar candidates in each row of a similarity matrix.

    `group` gives the group of each row and column, if they are not in the groups' order.
    """
    group = np.arange(len(profiles)) if group is None else group
    rows, keep = row_indices(similar), np.empty(similar.nnz, np.bool_)
    for start in range(0, similar.nnz, _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        one, other = group.take(rows[part]), group.take(similar.indices[part])
        keep[part] = (one != other) & profiles.is_candidate(one, other)
    best = strongest(keep_entries(similar, keep), count)
    return Pairs.unscored(group[row_indices(best)], group[best.indices])
