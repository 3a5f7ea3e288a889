"""Array and sparse-matrix operations that NumPy and SciPy lack by name.

SciPy is imported where it is used, since the quick commands need none of it.
"""

from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graph_and.util.packing import pack

Ints: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Array: TypeAlias = NDArray[Any]
Sparse: TypeAlias = Any  # a SciPy sparse array, in CSR form unless said otherwise

_FEW_ROWS = 2_000
_KEY_BITS = 63


def matrix(
    rows: Ints, columns: Ints, shape: tuple[int, int], values: Array | None = None
) -> Sparse:
    """A sparse matrix that sums the values, or counts the entries, given for each cell."""
    from scipy import sparse

    data = np.ones(len(rows), np.float32) if values is None else values
    cells = rows.astype(np.int32, copy=False), columns.astype(np.int32, copy=False)
    return sparse.csr_array((data, cells), shape)


def membership(labels: Ints) -> Sparse:
    """The matrix whose product with a table sums that table's rows by label."""
    return matrix(labels, np.arange(len(labels)), (label_count(labels), len(labels)))


def label_count(labels: Ints) -> int:
    return int(labels.max(initial=-1)) + 1


def renumber(labels: Array) -> Ints:
    """Consecutive labels from 0, in the sorted order of the old ones."""
    return np.unique(labels, return_inverse=True)[1]


def first_members(labels: Array) -> Ints:
    """For each item, the index of the first item with the same label."""
    _, first, inverse = np.unique(labels, return_index=True, return_inverse=True)
    return first[inverse]


def members_of(labels: Ints) -> list[Ints]:
    """The indices of the items with each label that occurs, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return [order[run] for run in runs(labels[order])]


def with_values(table: Sparse, values: Array) -> Sparse:
    """A matrix with the same cells and other values."""
    return type(table)((values, table.indices, table.indptr), table.shape)


def binary(table: Sparse) -> Sparse:
    """A matrix with 1 in place of every entry."""
    return with_values(table, np.ones(table.nnz, np.float32))


def row_indices(table: Sparse) -> Ints:
    """The row of each entry of a CSR matrix, or the column of each entry of a CSC one."""
    return np.repeat(np.arange(len(table.indptr) - 1, dtype=np.int32), np.diff(table.indptr))


def keep_entries(table: Sparse, keep: Bools) -> Sparse:
    """A matrix of only the stored entries that `keep` marks."""
    kept = np.flatnonzero(keep)
    bounds = np.searchsorted(kept, table.indptr).astype(table.indptr.dtype)
    return type(table)((table.data.take(kept), table.indices.take(kept), bounds), table.shape)


def strongest(table: Sparse, count: int) -> Sparse:
    """Keep the `count` greatest entries of each row of a CSR matrix, or column of a CSC one."""
    lengths = np.diff(table.indptr)
    crowded = np.flatnonzero(lengths > count)
    row, entry = spans(table.indptr[crowded], lengths[crowded])
    is_weak = entry - table.indptr[crowded][row] >= count
    keep = np.ones(table.nnz, np.bool_)
    keep[entry[best_first(row, table.data[entry])[is_weak]]] = False
    return keep_entries(table, keep)


def best_first(labels: Ints, scores: Floats) -> Ints:
    """The order by label, then by falling score, then by position. Scores are not negative."""
    # The bits of a positive float sort as it does, so that one integer sort does it all.
    bits = scores.astype(np.float32).view(np.int32)
    return stable_order(pack(labels, 0) - bits)


def stable_order(keys: Ints) -> Ints:
    """A stable `argsort`. Where a key and its index fit one integer, a far quicker sort does it."""
    index_bits = len(keys).bit_length()
    least, most = int(keys.min(initial=0)), int(keys.max(initial=0))
    if max(-least, most).bit_length() + index_bits > _KEY_BITS:
        return np.argsort(keys, kind="stable")
    packed = keys.astype(np.int64) << index_bits
    packed |= np.arange(len(keys))
    packed.sort()
    packed &= (1 << index_bits) - 1
    return packed


def ranks(labels: Ints, scores: Floats) -> Ints:
    """Each item's rank among those with its label, from 0 for the highest score."""
    order = best_first(labels, scores)
    places = np.empty(len(order), np.int32)
    places[order] = places_in_runs(labels[order])
    return places


def run_starts(values: Array) -> Bools:
    """True where a value differs from the one before it."""
    starts = np.ones(len(values), np.bool_)
    starts[1:] = values[1:] != values[:-1]
    return starts


def runs(values: Array) -> list[slice]:
    """A slice for each run of equal consecutive values."""
    bounds = np.flatnonzero(np.append(run_starts(values), True)).tolist()
    return [slice(start, end) for start, end in pairwise(bounds)]


def places_in_runs(values: Array) -> Ints:
    """Each item's offset from the start of its run of equal values."""
    index = np.arange(len(values))
    return index - np.maximum.accumulate(np.where(run_starts(values), index, 0))


def greatest(labels: Ints, values: Array, size: int, empty: float = 0) -> Array:
    """The greatest value for each label, and never less than `empty`."""
    result = np.full(size, empty, values.dtype)
    np.maximum.at(result, labels, values)
    return result


def spans(starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """Concatenate the ranges with these starts and lengths: each element's range, and its value."""
    span = np.repeat(np.arange(len(lengths)), lengths)
    values = (starts - (np.cumsum(lengths, dtype=np.int64) - lengths)).take(span)
    values += np.arange(len(span))
    return span, values


def components(size: int, one: Ints, other: Ints) -> Ints:
    """Connected components, numbered in the order of their first members.

    SciPy's are no quicker than the import of its linear algebra, which they bring.
    """
    each = np.arange(size, dtype=np.int32)
    first = each.copy()
    while (is_open := first[one] != first[other]).any():
        one, other = first[one[is_open]], first[other[is_open]]
        np.minimum.at(first, np.maximum(one, other), np.minimum(one, other))
        while not np.array_equal(further := first[first], first):
            first = further
    labels: Ints = (np.cumsum(first == each, dtype=np.int32) - 1)[first]
    return labels


def expit(log_odds: Any) -> Any:
    """Probabilities. SciPy's special functions take longer to import than most commands to run."""
    with np.errstate(over="ignore"):
        return 1 / (1 + np.exp(-log_odds))


def logit(probability: Any) -> Any:
    with np.errstate(divide="ignore"):
        return np.log(probability) - np.log1p(-probability)


def scramble(numbers: Ints) -> Floats:
    """Hash each number to a fraction from 0 to 1."""
    mixed = (numbers.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return (mixed >> np.uint64(11)) / float(1 << 53)


def unit_rows(vectors: Floats) -> Floats:
    """Scale each row of a dense matrix to length 1. A row of zeros stays so."""
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    scaled: Floats = vectors / np.maximum(lengths, 1e-9)[:, None]
    return scaled


def unit_length(table: Sparse) -> Sparse:
    """Scale each row of a sparse matrix to length 1. An empty row stays so."""
    rows = row_indices(table)
    lengths = np.sqrt(np.bincount(rows, table.data**2, table.shape[0])).astype(table.dtype)
    return with_values(table, table.data / lengths[rows])


def weighted_unit_rows(table: Sparse, weight: Floats) -> Sparse:
    """Give each entry its column's weight, and each row the length 1."""
    return unit_length(with_values(table, weight[table.indices]))


def split_columns(table: Sparse, scope: Ints) -> tuple[Sparse, Ints]:
    """Give each scope its own copy of each column that two or more of its rows hold.

    Rows of different scopes then share nothing. A scope's rows must be consecutive.
    Returns a CSC matrix, and the old column of each new one.
    """
    by_column = table.tocsc()
    starts = np.ones(by_column.nnz + 1, np.bool_)
    starts[:-1] = run_starts(scope.take(by_column.indices))
    starts[by_column.indptr] = True
    shared = np.flatnonzero(~(starts[:-1] & starts[1:]))
    bounds = np.flatnonzero(np.append(starts.take(shared), True)).astype(np.int32)
    parts = by_column.data.take(shared), by_column.indices.take(shared), bounds
    column = np.searchsorted(by_column.indptr, shared.take(bounds[:-1]), "right") - 1
    return type(by_column)(parts, (table.shape[0], len(bounds) - 1)), column


def neighbours_in_columns(by_column: Sparse, distance: int) -> tuple[Ints, Ints, Ints]:
    """Pair each row of a CSC column with the one `distance` further: both rows, and the column."""
    column = row_indices(by_column)
    same = np.flatnonzero(column[distance:] == column[:-distance])
    rows = by_column.indices
    return rows.take(same), rows[distance:].take(same), column.take(same)


def take_rows(table: pl.DataFrame, rows: Ints | pl.Series) -> pl.DataFrame:
    """`table[rows]`, many times faster for a table in several chunks or with columns of nulls."""
    rows = pl.Series(rows).cast(pl.get_index_type())
    if len(table) + len(rows) < _FEW_ROWS:  # Then a call for each column costs more than it saves.
        return table.rechunk()[rows]
    columns = [
        column.rechunk().gather(rows) if column.count() else column.clear(len(rows))
        for column in table
    ]
    return pl.DataFrame(columns)


def encode(values: pl.Series) -> tuple[Ints, pl.Series]:
    """Number the distinct values in the order in which they first appear. A null is -1."""
    encoded = values.to_arrow().dictionary_encode()
    return encoded.indices.fill_null(-1).to_numpy(), pl.Series(encoded.dictionary)


def codes(values: pl.Series) -> Ints:
    """The numbers of `encode` alone."""
    return encode(values)[0]
