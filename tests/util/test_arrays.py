import numpy as np
import polars as pl
import pytest
from scipy import sparse

from graph_and.util import arrays
from graph_and.util.arrays import split_columns, stable_order, strongest, take_rows


@pytest.mark.parametrize("scale", [1, -1, 1 << 52, -(1 << 52), 1 << 59])
@pytest.mark.parametrize("count", [0, 1, 255, 256, 1000])
def test_a_stable_order_keeps_ties_in_place_for_keys_of_any_size(scale, count):
    keys = np.random.default_rng(0).integers(0, 9, count) * scale
    assert stable_order(keys).tolist() == np.argsort(keys, kind="stable").tolist()


def test_the_strongest_entries_are_kept_and_the_first_of_equals():
    table = sparse.csr_array(np.array([[1, 3, 2, 2], [0, 0, 0, 0], [0, 5, 0, 0], [4, 4, 4, 9]]))
    kept = [[0, 3, 2, 0], [0, 0, 0, 0], [0, 5, 0, 0], [4, 0, 0, 9]]
    assert strongest(table, 2).toarray().tolist() == kept


def test_each_scope_gets_the_columns_that_its_rows_share():
    table = sparse.csr_array(np.array([[0, 1, 0, 5], [0, 2, 0, 0], [0, 3, 0, 6], [0, 4, 0, 7]]))
    split, column = split_columns(table, np.array([0, 0, 1, 1]))
    assert split.toarray().tolist() == [[1, 0, 0], [2, 0, 0], [0, 3, 6], [0, 4, 7]]
    assert column.tolist() == [1, 1, 3]


@pytest.mark.parametrize("rows", [[], [3, 0, 0]])
@pytest.mark.parametrize("few", [0, 100])
def test_taking_rows_is_indexing(rows, few, monkeypatch):
    monkeypatch.setattr(arrays, "_FEW_ROWS", few)
    part = pl.DataFrame({"some": ["a", None], "lists": [[], ["b"]], "none": None})
    table, rows = pl.concat([part.cast({"none": pl.String})] * 2), np.array(rows, np.int32)
    assert take_rows(table, rows).equals(table[rows])
    assert take_rows(table, rows).schema == table.schema
