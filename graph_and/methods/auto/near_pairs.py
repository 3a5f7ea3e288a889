"""The pairs of clusters whose names are near, with the evidence that they are one person."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.evidence import Evidence
from graph_and.names.comparing import First
from graph_and.names.near_search import FEW_NAMES, NearSearch, pairs_in_runs
from graph_and.names.nearness import Difference, Differences
from graph_and.names.parsing import FULL_WORD, Name
from graph_and.names.rarity import FURTHER_SURNAMES
from graph_and.names.table import FIRST_IS_FULL
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    binary,
    expit,
    label_count,
    matrix,
    row_indices,
    run_starts,
    split_columns,
    take_rows,
    unit_rows,
    with_values,
)
from graph_and.util.packing import pack, unpack

# Log-odds. docs/auto.md says how they were set.
_DIFFERENCES = {
    Difference.SCRIPT: 0.0,
    Difference.GARBLED: 0.0,
    Difference.SPLIT: 0.0,
    Difference.SPELLING: -0.5,
    Difference.NICKNAME: -0.5,
    Difference.ORDER: 0.0,
    Difference.TYPO: -1.0,
    Difference.LAST_SURNAME: -1.0,
    Difference.FIRST_NAME: -1.0,
    Difference.ORDER_OF_INITIALS: -1.0,
    Difference.FIRST_INITIAL: -1.5,
    Difference.OTHER_NAME: -4.0,
}
_WEIGHTS = {
    "coauthors": {"coauthors": 2.5, "coauthor_share": 2.0, "large_teams": -1.0},
    "address": {"email": 8.0, "address": 3.0},
    "topics": {"topics": 2.0},
    "name": {"differences": 1.0, "commonness": -0.7, "initials": -1.3},
    "overall": {"base": -3.2, "size": -0.6},
}
_BY_INITIALS = frozenset({Difference.ORDER_OF_INITIALS, Difference.FIRST_INITIAL})
# In a large collaboration, everybody shares many coauthors with everybody else.
_MOST_COAUTHOR_WEIGHT, _LARGE_TEAM = 5, 25
_SAME_ADDRESS = 0.5
_UNCOMMON_COAUTHOR = 0.3
_CLUSTERS_PER_CLUE = 12


@dataclass(frozen=True)
class NearPairs:
    """`small` is the cluster that would join `large`."""

    small: Ints
    large: Ints
    differences: list[Differences]
    features: dict[str, Floats]

    @cached_property
    def log_odds(self) -> dict[str, Floats]:
        """What each kind of evidence adds."""
        return {
            kind: np.sum([weight * self.features[name] for name, weight in weights.items()], axis=0)
            for kind, weights in _WEIGHTS.items()
        }

    @cached_property
    def probability(self) -> Floats:
        # Rounded, so that the order of a sum cannot matter.
        probability: Floats = np.round(expit(sum(self.log_odds.values())), 4)
        return probability

    @property
    def is_supported(self) -> Bools:
        """Whether more than a name and a topic speaks for each pair."""
        share_someone = self.features["coauthors"] + self.features["email"] > 0
        return share_someone | (self.features["address"] >= _SAME_ADDRESS)


def form_name(evidence: Evidence, form: int) -> Name:
    parts = evidence.blocks.forms.row(form, named=True)
    return Name(*(parts[field] for field in Name._fields))


class ClusterTable:
    """The clusters `label` of the authorships `rows`. Labels are consecutive from 0.

    `names` is the index of all the collection's forms, if the caller has it.
    """

    def __init__(
        self, evidence: Evidence, rows: Ints, label: Ints, names: NearSearch | None = None
    ) -> None:
        self.evidence, self._rows, self._label = evidence, rows, label
        self.size = np.bincount(label)
        self._members = matrix(label, rows, (len(self.size), len(evidence.short_name)))
        self.name = self._form = self._fullest_forms()
        """For each cluster, the number in `names` of the form that stands for it."""
        if names is None:
            forms, self.name = np.unique(self._form, return_inverse=True)
            names = NearSearch(take_rows(evidence.blocks.forms, forms))
        self.names = names

    def name_of(self, cluster: int) -> Name:
        return form_name(self.evidence, int(self._form[cluster]))

    def rows_of(self, cluster: int) -> Ints:
        start, end = self._members.indptr[cluster : cluster + 2]
        rows: Ints = self._members.indices[start:end]
        return rows

    def candidates(self) -> tuple[Ints, Ints]:
        """The pairs that share a key of their names, and a clue too unless the key is rare."""
        keys = self.names.keys
        shape = len(self.names), label_count(keys["key"].to_numpy())
        held = matrix(keys["form"].to_numpy(), keys["key"].to_numpy(), shape)[self.name]
        by_key = held.tocsc()
        cluster = by_key.indices
        runs, _ = split_columns(self._clues()[cluster], row_indices(by_key))
        by_clue = pairs_in_runs(row_indices(runs), cluster[runs.indices], _CLUSTERS_PER_CLUE)
        by_name = pairs_in_runs(row_indices(by_key), cluster, FEW_NAMES)
        pairs = np.sort(np.append(pack(*by_clue), pack(*by_name)))
        return unpack(pairs[run_starts(pairs)])

    def near_pairs(self, one: Ints, other: Ints) -> NearPairs:
        """Those of the pairs whose names are near, and that have no paper in common."""
        passes = ~self._are_linked(one, other, self.evidence.blocks.links)
        passes[passes] = self.names.may_be_near(self.name[one[passes]], self.name[other[passes]])
        passes |= self._are_nicknames(one, other)
        one, other = one[passes], other[passes]
        passes = np.diff(self._papers(one).multiply(self._papers(other)).indptr) == 0
        one, other = one[passes], other[passes]
        found = self.names.differences(self.name[one], self.name[other])
        for pair in np.flatnonzero(self._are_nicknames(one, other)):
            found[pair] = (Difference.NICKNAME,)
        passes = np.fromiter(map(bool, found), np.bool_, len(found))
        one, other = one[passes], other[passes]
        in_order = self.size[one] <= self.size[other]
        small, large = np.where(in_order, one, other), np.where(in_order, other, one)
        steps = list(filter(None, found))
        features = self._features(small, large) | self._name_features(small, large, steps)
        return NearPairs(small, large, steps, features)

    def _are_nicknames(self, one: Ints, other: Ints) -> Bools:
        """The model has seen too few of these to be relied on, so they get a second hearing."""
        blocks = self.evidence.blocks
        links = blocks.links.filter("plain", first=First.FAMILIAR.value)
        is_full = (blocks.forms[links[side]].select(FIRST_IS_FULL) for side in ("one", "other"))
        return self._are_linked(one, other, links.filter(*map(pl.DataFrame.to_series, is_full)))

    def _are_linked(self, one: Ints, other: Ints, links: pl.DataFrame) -> Bools:
        """Whether the forms of each pair are among these compatible ones."""
        a, b = self._form[one], self._form[other]
        linked = pl.Series(pack(links["one"].to_numpy(), links["other"].to_numpy())).implode()
        return pl.Series(pack(np.minimum(a, b), np.maximum(a, b))).is_in(linked).to_numpy()

    def _papers(self, clusters: Ints) -> Sparse:
        members, blocks = self._members[clusters], self.evidence.blocks
        parts = members.data, blocks.column("paper")[members.indices], members.indptr
        return sparse.csr_array(parts, (len(clusters), len(blocks.papers)))

    def _fullest_forms(self) -> Ints:
        """A full first name counts most, then the number of given names, then use."""
        forms, form = self.evidence.blocks.forms, self.evidence.blocks.column("form")
        fullness = forms.select(FIRST_IS_FULL * 100 + pl.col("given").str.count_matches(" "))
        uses = matrix(self._label, form[self._rows], (len(self.size), len(forms)))
        cluster = row_indices(uses)
        order = np.lexsort((uses.data, fullness.to_series().to_numpy()[uses.indices], cluster))
        fullest: Ints = uses.indices[order[uses.indptr[1:] - 1]]
        return fullest

    def _tokens(self, field: str, members: Sparse) -> Sparse:
        """For each of some clusters, how many of its authorships have each token."""
        rows = members.indices
        tokens = self.evidence.fields[field].tokens_of(rows, self.evidence.short_name[rows])
        shape = members.shape[0], len(rows)
        return matrix(row_indices(members), np.arange(len(rows)), shape) @ binary(tokens)

    def _clues(self) -> Sparse:
        """Each cluster's e-mail addresses, and its uncommon coauthors who have several papers."""
        field = self.evidence.fields["coauthors"]
        papers = np.bincount(field.table.indices, minlength=field.table.shape[1])
        telling = np.flatnonzero((papers > 1) & (field.weight >= _UNCOMMON_COAUTHOR))
        coauthors = self._tokens("coauthors", self._members)[:, telling]
        return sparse.hstack([coauthors, self._tokens("email", self._members)], "csr")

    def _features(self, small: Ints, large: Ints) -> dict[str, Floats]:
        clusters, place = np.unique(np.append(small, large), return_inverse=True)
        members, (a, b) = self._members[clusters], place.reshape(2, -1)

        def overlap(field: str) -> tuple[Floats, Floats]:
            """The weight of the shared tokens, and its share of the side with less."""
            held = binary(self._tokens(field, members))
            weighted = with_values(
                held, self.evidence.fields[field].weight[held.indices].astype(np.float64)
            )
            shared, total = weighted[a].multiply(held[b]).sum(axis=1), weighted.sum(axis=1)
            return shared, shared / np.minimum(total[a], total[b]).clip(1)

        paper = self.evidence.blocks.column("paper")[members.indices]
        vectors = self.evidence.topics["topics"]
        topics = unit_rows(
            matrix(row_indices(members), paper, (len(clusters), len(vectors))) @ vectors
        )
        teams = np.bincount(row_indices(members), np.log(self.evidence.author_count[paper]))
        coauthors, coauthor_share = overlap("coauthors")
        return {
            "base": np.ones(len(small)),
            "coauthors": np.log1p(coauthors.clip(max=_MOST_COAUTHOR_WEIGHT)),
            "coauthor_share": coauthor_share,
            "email": (overlap("email")[0] > 0).astype(np.float64),
            "address": overlap("affiliation")[1],
            "topics": np.einsum("ij,ij->i", topics[a], topics[b]).clip(0),
            "size": np.log(self.size[small]),
            "large_teams": (teams[a] / self.size[small] - np.log(_LARGE_TEAM)).clip(0),
        }

    def _name_features(
        self, small: Ints, large: Ints, steps: list[Differences]
    ) -> dict[str, Floats]:
        """How the names differ, how common the commoner is, and whether only initials agree."""
        forms = self._form[np.append(small, large)]
        names, namesakes = self.evidence.blocks.forms[forms], self.evidence.namesakes[forms]
        is_full = names["given"].str.contains(FULL_WORD).to_numpy().reshape(2, -1).all(axis=0)
        by_initials = np.array([not _BY_INITIALS.isdisjoint(each) for each in steps], np.bool_)
        by_initial = namesakes["by_initial"] - names.select(FURTHER_SURNAMES).to_series()
        expected = np.where(np.tile(by_initials, 2), by_initial, namesakes["by_whole"])
        commonness = expected.reshape(2, -1).max(axis=0)
        return {
            "differences": np.array([sum(_DIFFERENCES[step] for step in each) for each in steps]),
            "commonness": commonness.clip(-4, 1),
            "initials": 1.0 - (is_full & ~by_initials),
        }
