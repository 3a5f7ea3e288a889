"""Finding the names that may be near each other, without comparing all pairs."""

from functools import cached_property

import numpy as np
import polars as pl
from rapidfuzz.distance import OSA
from rapidfuzz.process import cpdist

from graph_and.names.garbling import LOST_LETTER
from graph_and.names.nearness import MOST_WORDS, ONE_SYLLABLE, Differences, differences
from graph_and.names.parsing import Name
from graph_and.names.romanisation import east_asian_keys, spelling_keys
from graph_and.names.spelling import PARTICLES, SYLLABLE
from graph_and.names.table import FORM, parse_names
from graph_and.util.arrays import Bools, Ints, codes, encode, label_count, run_starts, spans
from graph_and.util.key_index import Hashes, hashes
from graph_and.util.packing import pack, unpack

FEW_NAMES = 6
"""A key that no more than this many have is rare."""
_WHOLE_KEYS = ("unordered", "sound", "characters")
_END_LETTERS = 3
_MOST_EDITS = 2
MOST_FOUND_BY_A_KEY = 50
_PAIRS_AT_ONCE = 50_000


class NearSearch:
    """An index of name forms, given as rows of `parse_names` and known by their row numbers."""

    def __init__(self, forms: pl.DataFrame) -> None:
        self._forms = forms.select(FORM).rechunk()
        self._wholes = _wholes(forms)
        self._whole_keys = list(map(codes, self._wholes.select(_WHOLE_KEYS)))
        self._letters = _Texts(self._wholes["letters"])
        text = forms["given"] + " " + forms["family"]
        words = text.str.extract_all("[^ -]+").list.head(MOST_WORDS)
        self._count = words.list.len().to_numpy().astype(np.int64)
        self._start = np.cumsum(self._count) - self._count
        self._word, distinct = encode(words.explode().drop_nulls())
        self._words = _Words(distinct)
        self._is_optional = np.arange(MOST_WORDS) >= self._count[:, None]
        """For each form and place, whether it has no word there, or a particle before its last."""
        self._is_optional[~self._is_optional] = distinct.is_in(list(PARTICLES)).to_numpy()[
            self._word
        ]
        self._is_optional[np.arange(len(forms)), self._count - 1] = False

    def __len__(self) -> int:
        return len(self._forms)

    def rare_pairs(self) -> tuple[Ints, Ints]:
        """The pairs of forms that share a rare key."""
        keys = self.keys.sort("key", "form")
        return pairs_in_runs(keys["key"].to_numpy(), keys["form"].to_numpy(), FEW_NAMES)

    def may_be_near(self, one: Ints, other: Ints) -> Bools:
        """A quick test, which spares `differences` most pairs that share a key by chance."""
        passes: Bools = one != other
        for start in range(0, len(one), _PAIRS_AT_ONCE):
            part = slice(start, start + _PAIRS_AT_ONCE)
            a, b = one[part], other[part]
            passes[part] &= self._are_alike_in_words(a, b) | self._are_alike_as_wholes(a, b)
        return passes

    def differences(self, one: Ints, other: Ints) -> list[Differences | None]:
        pairs, place = np.unique(pack(one, other), return_inverse=True)
        a, b = (map(Name._make, self._forms[side].iter_rows()) for side in unpack(pairs))
        found = list(map(differences, a, b))
        return [found[index] for index in place.tolist()]

    def near(self, one: Ints, other: Ints) -> tuple[Ints, Ints]:
        """Those of the pairs that are near, and not compatible."""
        passes = self.may_be_near(one, other)
        one, other = one[passes], other[passes]
        is_near = np.fromiter(map(bool, self.differences(one, other)), np.bool_, len(one))
        return one[is_near], other[is_near]

    def hashed_keys(self) -> tuple[Ints, Hashes]:
        """Each form with each key, also if no other has it, for a search among other forms."""
        each, is_word = np.arange(len(self._count)), (self._words.length > 1)[self._word]
        forms = [np.repeat(each, self._count)[is_word]]
        keys = [hashes(self._words.spellings)[self._word[is_word]]]
        for texts in (*self._ends(), *self._wholes.select(_WHOLE_KEYS)):
            forms.append(each[texts.is_not_null().to_numpy()])
            keys.append(hashes(texts.drop_nulls()))
        return np.concatenate(forms), np.concatenate(keys)

    def _ends(self) -> pl.DataFrame:
        family, initial = pl.col("family"), pl.col("given").str.head(1)
        is_long = family.str.len_bytes() > _END_LETTERS + 1
        # A typing error leaves one end of the surname as it was.
        return self._wholes.select(
            head=pl.when(is_long).then(initial + "<" + family.str.head(_END_LETTERS)),
            tail=pl.when(is_long).then(initial + ">" + family.str.tail(_END_LETTERS)),
        )

    @cached_property
    def keys(self) -> pl.DataFrame:
        """Each `form` with each `key`, a number. Near names nearly always share one."""
        each = np.arange(len(self._count), dtype=np.int32)
        spelling = np.where(self._words.length > 1, self._words.spelling, -1)[self._word]
        kinds: list[tuple[Ints, Ints]] = [
            (np.repeat(each, self._count), spelling),
            *((each, key) for key in (*map(codes, self._ends()), *self._whole_keys)),
        ]
        tables, first_key = [], 0
        for form, key in kinds:
            held = np.sort(pack(form, key + 1)[key >= 0])
            form, key = unpack(held[run_starts(held)])
            is_shared = np.bincount(key)[key] > 1
            tables.append(pl.DataFrame({"form": form, "key": first_key + key}).filter(is_shared))
            first_key += label_count(key)
        return pl.concat(tables).cast(pl.Int32).rechunk()

    def _are_alike_in_words(self, one: Ints, other: Ints) -> Bools:
        """Whether every word of one of the names is like some word of the other."""
        pair_a, a = spans(self._start[one], self._count[one])
        in_a, b = spans(self._start[other[pair_a]], self._count[other[pair_a]])
        is_alike = self._words.are_alike(self._word[a[in_a]], self._word[b])
        pair, a, b = pair_a[in_a[is_alike]], a[in_a[is_alike]], b[is_alike]
        is_covered = np.zeros(len(one), np.bool_)
        for form, word in (one, a), (other, b):
            found = np.zeros((len(one), MOST_WORDS), np.bool_)
            found[pair, word - self._start[form[pair]]] = True
            is_covered |= (found | self._is_optional[form]).all(axis=1)
        return is_covered

    def _are_alike_as_wholes(self, one: Ints, other: Ints) -> Bools:
        is_alike = np.zeros(len(one), np.bool_)
        for key in self._whole_keys:
            own = key.take(one)
            is_alike |= (own == key.take(other)) & (own >= 0)
        regrouped = np.flatnonzero(self._count[one] != self._count[other])
        is_alike[regrouped] |= self._letters.edits(one[regrouped], other[regrouped]) <= _MOST_EDITS
        return is_alike


class _Texts:
    """Texts, known by their numbers, between which edits are counted."""

    def __init__(self, texts: pl.Series) -> None:
        self._texts = texts.rechunk()
        ended = (texts + " ").str.join().item().encode("utf-32-le")
        bits = np.uint32(1) << np.frombuffer(ended, np.uint32) % 32
        sizes = texts.str.len_chars().to_numpy().astype(np.int64) + 1
        self._letters = np.bitwise_or.reduceat(bits, np.cumsum(sizes) - sizes)
        """For each text, a bit set of its letters."""

    def edits(self, one: Ints, other: Ints) -> Ints:
        """The number for each pair, counted no further than one over `_MOST_EDITS`."""
        edits = np.full(len(one), _MOST_EDITS + 1)
        # An edit brings at most one new letter, which rules out most pairs.
        a, b = self._letters.take(one), self._letters.take(other)
        new_letters = np.maximum(np.bitwise_count(a & ~b), np.bitwise_count(b & ~a))
        close = np.flatnonzero(new_letters <= _MOST_EDITS)
        sides = (self._texts[side[close]].to_list() for side in (one, other))
        edits[close] = cpdist(*sides, scorer=OSA.distance, score_cutoff=_MOST_EDITS)
        return edits


class _Words:
    """The distinct words of some names, known by their numbers."""

    def __init__(self, words: pl.Series) -> None:
        self._texts = _Texts(words)
        self.spellings = pl.Series(spelling_keys(words.to_list()), dtype=pl.String)
        self.spelling = codes(self.spellings)
        self.length = words.str.len_chars().to_numpy()
        self._initial = codes(words.str.head(1))
        self._is_pinyin = words.str.contains(f"^(?:{SYLLABLE}){{1,2}}$").to_numpy()
        self._is_garbled = words.str.contains(LOST_LETTER, literal=True).to_numpy()

    def are_alike(self, one: Ints, other: Ints) -> Bools:
        a, b = self.length[one], self.length[other]
        shorter, gap = np.minimum(a, b), np.maximum(a, b) - np.minimum(a, b)
        is_alike: Bools = (
            (self.spelling[one] == self.spelling[other])
            | ((shorter == 1) & (self._initial[one] == self._initial[other]))
            | self._is_garbled[one]
            | self._is_garbled[other]
        )
        are_syllables = self._is_pinyin[one] & self._is_pinyin[other] & (shorter < 6)
        left = np.flatnonzero(~is_alike & ~are_syllables & (shorter > 2) & (gap <= _MOST_EDITS))
        edits = self._texts.edits(one[left], other[left])
        is_alike[left] = edits <= np.where(shorter[left] > 4, _MOST_EDITS, 1)
        return is_alike


def near_names(sought: pl.Series, known: pl.Series) -> pl.Series:
    """Those of the `known` printed names that are near a `sought` one, by a key that few have."""
    names = parse_names(pl.concat([sought, known])).filter(~pl.col("organisation"))
    search = NearSearch(names)
    keys = search.keys.filter(pl.len().over("key") <= MOST_FOUND_BY_A_KEY)
    is_sought = names["name"].is_in(sought.implode())
    pairs = keys.filter(is_sought[keys["form"]]).join(keys, on="key")
    pairs = pairs.select("form", "form_right").unique()
    found = names["name"][search.near(pairs["form"].to_numpy(), pairs["form_right"].to_numpy())[1]]
    return known.filter(known.is_in(found.implode()))


def pairs_in_runs(run: Ints, member: Ints, longest: int) -> tuple[Ints, Ints]:
    """Each distinct pair of members within a run of equal values, unless the run is too long."""
    starts = np.flatnonzero(run_starts(run))
    lengths = np.diff(starts, append=len(run))
    wanted = (lengths > 1) & (lengths <= longest)
    which, first = spans(starts[wanted], lengths[wanted])
    pair, second = spans(first + 1, (starts + lengths)[wanted][which] - first - 1)
    keys = np.sort(pack(member[first[pair]], member[second]))
    return unpack(keys[run_starts(keys)])


def _wholes(forms: pl.DataFrame) -> pl.DataFrame:
    """Each form without spaces and hyphens. Only East Asian names have a `sound`."""
    given, family = pl.col("given"), pl.col("family")
    wholes = forms.select(
        pl.col("given", "family").str.replace_all("[ -]", ""),
        pl.col("characters").replace("", None),
    ).with_columns(
        letters=given + family, unordered="=" + pl.min_horizontal(given + family, family + given)
    )
    syllabic = wholes.select(
        pl.when(family.str.contains(f"^{ONE_SYLLABLE}$")).then(pl.col("given", "family"))
    )
    return wholes.with_columns(sound=_sounds(syllabic["given"]) + "~" + _sounds(syllabic["family"]))


def _sounds(words: pl.Series) -> pl.Series:
    distinct = words.drop_nulls().unique()
    return words.replace(distinct, pl.Series(east_asian_keys(distinct.to_list()), dtype=pl.String))
