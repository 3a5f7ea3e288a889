"""The last stage: joining clusters whose names are near, though not compatible.

Such clusters are mostly in different blocks, and the model never compares them. A cluster joins
only one other, which must be at least as large and can itself join none, so names never chain.
A nickname that the model left apart is weighed here again.
"""

from collections import defaultdict
from itertools import product

import numpy as np

from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.near_pairs import ClusterTable, NearPairs, form_name
from graph_and.methods.protocol import Clusters
from graph_and.names.comparing import are_told_apart
from graph_and.names.near_search import NearSearch
from graph_and.names.nearness import differences
from graph_and.util.arrays import Bools, Floats, Ints, expit, greatest, logit, renumber

JOINING_PROBABILITY = 0.6
# An update sees less than the run that joined two names, so it needs good cause to part them.
_EARLIER_JOIN = 3.0  # log-odds
# Of two equal halves of a person, neither is split off from a main body.
_DOUBT_OF_EQUALS = 0.25


def join_near_names(
    clusters: Clusters,
    rows: Ints,
    evidence: Evidence,
    earlier: Ints,
    names: NearSearch | None = None,
) -> Clusters:
    """Join the `clusters` of the authorships in `rows`, and doubt those that nearly joined.

    `earlier` is each one's person from an earlier run, or -1, even if its block was reopened.
    `names` is the index of all the collection's forms, if the caller has it.
    """
    label = renumber(clusters.label)
    table = ClusterTable(evidence, rows, label, names)
    is_new = np.bincount(label, evidence.blocks.column("known")[rows] < 0) > 0
    one, other = table.candidates()
    is_open = is_new[one] | is_new[other]
    pairs = table.near_pairs(one[is_open], other[is_open])
    person = greatest(label, earlier, len(table.size), -1)
    were_one = (person[pairs.small] >= 0) & (person[pairs.small] == person[pairs.large])
    probability = expit(logit(pairs.probability) + _EARLIER_JOIN * were_one)
    may_join = (pairs.is_supported | were_one) & (probability >= JOINING_PROBABILITY)
    host, is_barred = _hosts(table, pairs, probability, may_join)
    factor = _confidence_factors(table, pairs, np.where(is_barred, 0, probability), host)[label]
    # A decision that stood has no confidence here. It gets one only if it has moved.
    has_moved = (host[label] != label) & ~np.isin(label, pairs.small[were_one])
    confidence = np.where(has_moved & np.isnan(clusters.confidence), 1, clusters.confidence)
    return Clusters(host[label], confidence * factor)


def _hosts(
    table: ClusterTable, pairs: NearPairs, probability: Floats, may_join: Bools
) -> tuple[Ints, Bools]:
    """For each cluster, the one that it joins or itself. Also marks the pairs that a rule bars."""
    host, is_barred = np.arange(len(table.size)), np.zeros(len(probability), np.bool_)
    guests: dict[int, list[int]] = defaultdict(list)
    # Of pairs that are about as likely, those with the larger host go first.
    order = np.lexsort((-probability, -table.size[pairs.large], -probability.round(1)))
    for pair in order[may_join[order]]:
        small, large = int(pairs.small[pair]), int(pairs.large[pair])
        if table.size[small] == table.size[large] and guests[small]:
            small, large = large, small
        if host[small] != small or host[large] != large or guests[small]:
            continue
        others = guests[large]
        steps = [differences(table.name_of(small), table.name_of(other)) for other in others]
        is_barred[pair] = None in steps or any(
            are_kept_apart(table.evidence, table.rows_of(small), table.rows_of(member))
            for member in (large, *others)
        )
        if not is_barred[pair]:
            host[small] = large
            guests[large].append(small)
    return host, is_barred


def are_kept_apart(evidence: Evidence, one: Ints, other: Ints) -> bool:
    """Whether a paper, an identifier, a suffix or Chinese characters part two sets of rows."""
    paper, form = evidence.blocks.column("paper"), evidence.blocks.column("form")
    if not set(paper[one]).isdisjoint(paper[other]):
        return True
    for ids in evidence.identifiers.values():
        own, theirs = set(ids[one]) - {-1}, set(ids[other]) - {-1}
        if own and theirs and own.isdisjoint(theirs):
            return True
    names = (
        [form_name(evidence, each) for each in set(form[side].tolist())] for side in (one, other)
    )
    return any(are_told_apart(a, b) for a, b in product(*names))


def _confidence_factors(
    table: ClusterTable, pairs: NearPairs, probability: Floats, host: Ints
) -> Floats:
    """For each cluster, the probability that this stage did right by it."""
    count, is_joined = len(host), host[pairs.small] == host[pairs.large]
    is_tie = table.size[pairs.small] == table.size[pairs.large]
    doubt = np.where(is_joined, 0, np.where(is_tie, probability * _DOUBT_OF_EQUALS, probability))
    ends = np.append(pairs.small, pairs.large[is_tie])
    rival = greatest(ends, np.append(doubt, doubt[is_tie]), count)
    guest = np.where(host[pairs.small] == pairs.large, pairs.small, pairs.large)
    is_direct = (host[pairs.small] == pairs.large) | (host[pairs.large] == pairs.small)
    joined_at = greatest(guest[is_direct], probability[is_direct], count)
    factors: Floats = np.where(host == np.arange(count), 1 - rival, joined_at)
    return factors
