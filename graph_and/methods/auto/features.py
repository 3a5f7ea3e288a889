"""Features of a pair of groups, for the pair model and the profile model.

A model file refers to features by name, so a renamed one needs an entry in `trees.py`. NaN means
unknown. `small_` and `large_` are the smaller and the larger group of the pair.
"""

from itertools import pairwise

import numpy as np

from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.name_forms import NameForms
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import GroupProfiles, TokenCounts, sums_by_field
from graph_and.util.arrays import Floats, Ints, greatest, matrix, row_indices, unit_rows

Features = dict[str, Floats]
_SELDOM_SHARED = {
    "coauthor_names",
    "title_pairs",
    "references",
    "citations",
    "email",
    "cited_authors",
    "own_works",
    "past_coauthors",
    "grants",
}
_TOKENS_AT_ONCE = 500_000
_PAIRS_AT_ONCE = 1024


def fullest_form(profiles: GroupProfiles, forms: NameForms) -> Ints:
    """Each group's most complete name form."""
    used = profiles.rules.forms
    count = len(forms.fullness)
    rank = forms.fullness[used.indices].astype(np.int64) * count + used.indices
    return greatest(row_indices(used), rank, len(profiles)) % count


def pair_features(profiles: GroupProfiles, forms: NameForms, pairs: Pairs) -> Features:
    """The similarity of two authorships, or two groups, in names, tokens, years and topics."""
    small, large = _small_and_large(profiles, pairs)
    form = fullest_form(profiles, forms)
    return {
        **_names(forms, form[small], form[large]),
        **_overlaps(profiles.tokens, small, large),
        **_years_and_bylines(profiles, small, large),
        **{name: _cosines(vectors, small, large) for name, vectors in profiles.vectors.items()},
    }


def profile_features(profiles: GroupProfiles, forms: NameForms, pairs: Pairs) -> Features:
    """The pair features, each group's own features, and its lead over its next best candidate.

    `pairs.score` is the best score that the pair model gave to any two of their authorships.
    """
    small, large = _small_and_large(profiles, pairs)
    features = pair_features(profiles, forms, pairs) | {"best_pair": pairs.score}
    for name, values in _group_features(profiles, forms).items():
        features[f"small_{name}"], features[f"large_{name}"] = values[small], values[large]
    for name, values in _similarities(features).items():
        margins = values - _best_rivals(Pairs(small, large, values), len(profiles))
        features[f"small_lead_{name}"], features[f"large_lead_{name}"] = margins
    used, size = profiles.rules.forms, profiles.size
    focus = features["large_focus"] * features["small_focus"] + 0.05
    return features | {
        "same_form": used[small].multiply(used[large]).sum(axis=1) / (size[small] * size[large]),
        "conflicts": profiles.rules.conflicts(small, large) / size[small],
        # Two groups of one person are about as similar to each other as each is internally.
        "topic_fit": features["topics"] / focus,
        # Two large groups that each have regular coauthors, yet share none, are two people.
        "disjoint_coauthors": np.log1p(size[small])
        * (1 - features["large_coauthors_variety"])
        * (1 - features["coauthors_cover"]),
    }


def close_pair_features(profiles: GroupProfiles, close: Pairs, pairs: Pairs) -> Features:
    """How many very close pairs of authorships two groups have between them, for their sizes."""
    both = close.both_ways()
    counts = matrix(both.one, both.other, (len(profiles),) * 2)
    between = counts[pairs.one, pairs.other] if len(pairs) else np.zeros(0, np.float32)
    smaller = np.minimum(profiles.size[pairs.one], profiles.size[pairs.other])
    return {"close_pairs": between, "close_pair_share": between / smaller}


def _similarities(features: Features) -> Features:
    """One summary similarity for each kind of evidence, by which candidates are ranked."""

    def total(*names: str) -> Floats:
        summed: Floats = np.nansum([features[name] for name in names], axis=0)
        return summed

    kinds = {
        "people": total("coauthors_cosine", "coauthor_names_cosine", "communities_cosine"),
        "text": total("title_cosine", "content_cosine", "headings_cosine", "venue_cosine"),
        "place": total("affiliation_cosine", "team_affiliations_cosine"),
        "topic": (total("topics", "general", "coauthor_topics") + 3) / 3,
    }
    return {"pair": features["best_pair"], "all": np.sum(list(kinds.values()), axis=0), **kinds}


def _best_rivals(pairs: Pairs, groups: int) -> Floats:
    """For `one` and then `other` of each pair, its best score with any third group."""
    both = pairs.both_ways()
    best = greatest(both.one, both.score, groups)
    is_best = both.score >= best[both.one]
    second = greatest(both.one, np.where(is_best, 0, both.score), groups)
    second = np.where(np.bincount(both.one, is_best, groups) > 1, best, second)
    return np.where(is_best, second[both.one], best[both.one]).reshape(2, -1)


def _small_and_large(profiles: GroupProfiles, pairs: Pairs) -> tuple[Ints, Ints]:
    precedence = profiles.size + profiles.tie_break
    in_order = precedence[pairs.one] < precedence[pairs.other]
    return np.where(in_order, pairs.one, pairs.other), np.where(in_order, pairs.other, pairs.one)


def _names(forms: NameForms, one: Ints, other: Ints) -> Features:
    in_order = forms.fullness[one] <= forms.fullness[other]
    shorter, fuller = np.where(in_order, one, other), np.where(in_order, other, one)
    return {
        **forms.agreement(one, other),
        # Pérez-Abril is rare, but a match with Pérez is only as rare as Pérez.
        **{name: np.maximum(each[one], each[other]) for name, each in forms.namesakes.items()},
        **{name: each[shorter] for name, each in forms.traits.items()},
        "fuller_by_whole": forms.namesakes["by_whole"][fuller],
        "fuller_within_by_whole": forms.namesakes["within_by_whole"][fuller],
        "fuller_uses": forms.traits["uses"][fuller],
    }


def _overlaps(tokens: TokenCounts, one: Ints, other: Ints) -> Features:
    """For each field, measures of the tokens that both groups have.

    `shared` is their weight, and `cover` its share of the side with less. `exclusive` discounts a
    token by the number of other groups that have it.
    """
    dot, shared, exclusive = _shared_tokens(tokens, one, other)
    norm, distinct = np.sqrt(tokens.squares.T), tokens.distinct.T
    features = {}
    for index, name in enumerate(FIELDS):
        scale = norm[index][one] * norm[index][other]
        known = np.where(scale > 0, np.float32(1), np.float32(np.nan))
        features[f"{name}_cosine"] = dot[index] / (scale * known)
        features[f"{name}_shared"] = shared[index] * known
        if name not in _SELDOM_SHARED:
            least = np.minimum(distinct[index][one], distinct[index][other])
            features[f"{name}_cover"] = shared[index] / (least * known)
            features[f"{name}_exclusive"] = exclusive[index] * known
    return features


def _shared_tokens(tokens: TokenCounts, one: Ints, other: Ints) -> Floats:
    """For each field and pair: the dot product, the shared weight, and the exclusive weight."""
    counts, fields = tokens.counts, len(FIELDS)
    sums = np.zeros((3, fields, len(one)), np.float32)
    lengths = np.diff(counts.indptr)
    load = np.cumsum(lengths[one] + lengths[other] + 50) // _TOKENS_AT_ONCE
    cuts = np.flatnonzero(np.diff(load, prepend=-1, append=-1))
    fields_of, rivals = tokens.field.astype(np.int32), tokens.group_count - 1
    for start, end in pairwise(cuts):
        both = counts[one[start:end]].multiply(counts[other[start:end]])
        token = both.indices.astype(np.intp)
        field, weight = fields_of.take(token), tokens.weight.take(token)
        values = np.sqrt(both.data) * weight**2, weight, weight / rivals.take(token)
        for total, value in zip(sums, values, strict=True):
            precise = value.astype(np.float64, copy=False)
            total[:, start:end] = sums_by_field(both, precise, field, fields).T
    return sums


def _cosines(vectors: Floats, one: Ints, other: Ints) -> Floats:
    units, cosines = unit_rows(vectors), np.empty(len(one), np.float32)
    for start in range(0, len(one), _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        cosines[part] = np.einsum("ij,ij->i", units.take(one[part], 0), units.take(other[part], 0))
    return np.where(cosines == 0, np.nan, cosines)


def _years_and_bylines(profiles: GroupProfiles, one: Ints, other: Ints) -> Features:
    sums, first, last = profiles.sums, profiles.first_year, profiles.last_year
    year = sums["year"] / np.where(sums["dated"] > 0, sums["dated"], np.nan)
    team, first_share, last_share, corresponding = (
        sums[name] / profiles.size for name in ("team", "first", "last", "corresponding")
    )
    return {
        "year_gap": np.maximum(first[one], first[other]) - np.minimum(last[one], last[other]),
        "year_shift": np.abs(year[one] - year[other]),
        "smaller_team": np.minimum(team[one], team[other]),
        "larger_team": np.maximum(team[one], team[other]),
        "first_author": first_share[one] + first_share[other],
        "last_author": last_share[one] + last_share[other],
        "corresponding": np.minimum(corresponding[one], corresponding[other]),
    }


def _group_features(profiles: GroupProfiles, forms: NameForms) -> Features:
    """Features of single groups.

    `focus` is the length of the mean topic vector, which is 1 if all papers are alike. A `variety`
    is the weight of a field's distinct tokens over that of all their mentions.
    """
    form, size, tokens = fullest_form(profiles, forms), profiles.size, profiles.tokens
    count = len(forms.fullness)
    traits = {
        "size": size,
        "share": size / forms.traits["related_uses"][form],
        "namesakes": np.bincount(form, minlength=count)[form],
        "lone_namesakes": (np.bincount(form, size == 1, count) / forms.traits["uses"])[form],
        "largest_namesake": greatest(form, size, count)[form] / size,
        "focus": np.linalg.norm(profiles.vectors["topics"], axis=1) / size,
        "years": profiles.last_year - profiles.first_year,
        "team": profiles.sums["team"] / size,
    }
    for name in ("coauthors", "venue", "affiliation", "institution", "country"):
        total, distinct = (
            tokens.total[:, FIELDS.index(name)],
            tokens.distinct[:, FIELDS.index(name)],
        )
        traits[f"{name}_variety"] = distinct / np.where(total > 0, total, np.nan)
    return traits
