"""Columns of text as sparse matrices: a row for each text, a column for each token."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl
from Stemmer import Stemmer

from graph_and.util.arrays import Floats, Ints, Sparse, binary, encode, label_count, matrix, spans
from graph_and.util.key_index import Hashes, hashes, paired
from graph_and.util.packing import pack, unpack

_STOP_WORDS = """
    about an and are as at be been between both but by can could da das de del der des die do du
    em en et for from für had has have however in into is it its la le may more not of on or our
    para sub such sup than that the their there these this those through to um uma und under use
    used using via von was we were when where which while will with within
""".split()
_MORE_STOP_WORDS = """
    after all also any based before being did does during each he her him his how if many most much
    no one only other out over she so some them then they up what who whose would you your
""".split()
_GENERIC_WORDS = """
    after among analysis application applications approach based case during effect effects humans
    method methods new novel results role study system systems toward towards two
""".split()
# Chinese and Japanese have no spaces, so each character counts as a word.
_WORD = r"\p{Han}|[\p{L}--\p{Han}][\w--\p{Han}]+|\d{4,}"
_STEM_LENGTH = 7
_EMAIL = r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
# In a small collection every token would look common, so rarity counts these unseen texts too.
_UNSEEN_TEXTS = 1000


@dataclass(frozen=True)
class Tokens:
    """A matrix of ones, with a hash of each column's token, which other collections can match."""

    table: Sparse
    keys: Hashes

    @staticmethod
    def of(rows: Ints, items: pl.Series, height: int) -> "Tokens":
        """A token for each distinct item, held by the row beside it. A null is no token."""
        token, distinct = encode(items)
        return Tokens(incidence(rows, token, height), hashes(distinct))

    @staticmethod
    def side_by_side(*parts: "Tokens") -> "Tokens":
        from scipy import sparse  # `who` reads words too, and should not wait for it.

        keys = [paired(part.keys, number) for number, part in enumerate(parts)]
        return Tokens(sparse.hstack([part.table for part in parts], "csr"), np.concatenate(keys))

    def of_rows(self, rows: Ints) -> "Tokens":
        return Tokens(self.table[rows], self.keys)


@dataclass(frozen=True)
class Words:
    """The words of a column of texts, in order and without stop words.

    For each word, `row` is its text and `stem` its index in `stems`. `height` counts the texts.
    """

    row: Ints
    stem: Ints
    stems: pl.Series
    height: int

    def bags(self) -> Sparse:
        """The stems in each text."""
        return binary(self.counts())

    def tokens(self) -> Tokens:
        return Tokens(self.bags(), hashes(self.stems))

    def counts(self) -> Sparse:
        return matrix(self.row, self.stem, (self.height, len(self.stems)))

    def pairs(self) -> Tokens:
        """The pairs of neighbouring stems in each text."""
        adjacent = self.row[1:] == self.row[:-1]
        pair, distinct = encode(pl.Series(pack(self.stem[:-1], self.stem[1:])[adjacent]))
        keys = paired(*(hashes(self.stems)[stem] for stem in unpack(distinct.to_numpy())))
        return Tokens(incidence(self.row[1:][adjacent], pair, self.height), keys)


def words(texts: pl.Series) -> Words:
    """With crude stems that suit any language."""
    return _words(texts, _stems, _STOP_WORDS)


def english_words(texts: pl.Series) -> Words:
    """With Snowball's English stems, as the published methods have them."""

    def stems(vocabulary: pl.Series) -> pl.Series:
        return pl.Series(Stemmer("english").stemWords(vocabulary.to_list()), dtype=pl.String)

    return _words(texts, stems, _STOP_WORDS + _MORE_STOP_WORDS)


def whole_words(texts: pl.Series) -> Words:
    """Without stemming."""
    return _words(texts, lambda vocabulary: vocabulary, _STOP_WORDS + _MORE_STOP_WORDS)


def _words(texts: pl.Series, stems_of: Callable[[pl.Series], pl.Series], stop: list[str]) -> Words:
    # The pattern is slow, so it sees each distinct piece between spaces only once.
    rows, pieces = _flatten(texts.str.split(" "))
    piece, pieces = encode(pieces)
    source, found = _flatten(pieces.str.to_lowercase().str.extract_all(_WORD))
    word, vocabulary = encode(found)
    stem, stems = encode(stems_of(vocabulary))
    meaningful = ~vocabulary.is_in(stop).to_numpy()[word]
    counts = np.bincount(source[meaningful], minlength=len(pieces))
    use, place = spans((np.cumsum(counts) - counts).take(piece), counts.take(piece))
    return Words(rows.take(use), stem[word[meaningful]].take(place), stems, len(texts))


def subject_words(texts: pl.Expr) -> pl.Expr:
    """The distinct whole words of each text that tell a reader what it is about."""
    found = texts.str.to_lowercase().str.extract_all(r"\p{Han}{2,}|\p{L}[\w-]{2,}").list.unique()
    return found.list.filter(~pl.element().is_in(_STOP_WORDS + _GENERIC_WORDS))


def phrases(lists: pl.Series) -> Sparse:
    return phrase_tokens(lists).table


def phrase_tokens(lists: pl.Series) -> Tokens:
    """A token for each whole item of each list, ignoring case and punctuation."""
    rows, items = _flatten(lists)
    spelling, spellings = encode(items)
    phrase, distinct = encode(spellings.str.to_lowercase().str.replace_all(r"\W+", ""))
    return Tokens(incidence(rows, phrase[spelling], len(lists)), hashes(distinct))


def emails(texts: pl.Series) -> Tokens:
    rows, found = _flatten(texts.str.to_lowercase().str.extract_all(_EMAIL))
    return Tokens.of(rows, found, len(texts))


def _stems(vocabulary: pl.Series) -> pl.Series:
    """A crude stem that suits any language: the start of the word, without accents or plural."""
    plain = vocabulary.str.normalize("NFKD").str.replace_all(r"\p{M}", "")
    return plain.str.replace(r"(\w{3})s$", "$1").str.head(_STEM_LENGTH)


def incidence(rows: Ints, tokens: Ints, height: int) -> Sparse:
    """A matrix of ones. A negative token is no token."""
    real = tokens >= 0
    return binary(matrix(rows[real], tokens[real], (height, label_count(tokens))))


def rarity(table: Sparse) -> Floats:
    """Inverse document frequency of each column, from near 0 to 1 for a token seen once."""
    return rarity_among(table.shape[0], np.bincount(table.indices, minlength=table.shape[1]))


def rarity_among(texts: int, frequency: Ints) -> Floats:
    texts += _UNSEEN_TEXTS
    weights: Floats = (np.log(texts / frequency.clip(1, texts)) / np.log(texts)).astype(np.float32)
    return weights


def _flatten(lists: pl.Series) -> tuple[Ints, pl.Series]:
    lengths = lists.list.len().fill_null(0).to_numpy()
    rows = np.repeat(np.arange(len(lists), dtype=np.int32), lengths)
    return rows, lists.filter(lengths > 0).explode()
