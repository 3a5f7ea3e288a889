import os

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.util.array_file import ArrayFile, DamagedFileError
from graph_and.util.key_index import KeyIndex

TABLE = pl.DataFrame({"name": ["Åsa", None, "Bo"], "email": pl.Series([None] * 3, dtype=pl.String)})
VECTORS = np.arange(600, dtype=np.float32).reshape(200, 3)


@pytest.fixture
def saved(tmp_path):
    with (path := tmp_path / "arrays").open("wb") as file:
        contents = {"table": TABLE, "vectors": VECTORS, "none": np.zeros(0, np.int8)}
        ArrayFile.of(contents, {"year": 2020}).save(file)
    return path


def test_arrays_tables_and_notes_come_back(saved):
    found = ArrayFile.open(saved)
    assert np.array_equal(found.array("vectors"), VECTORS)
    assert found.table("table", np.array([2, 0])).equals(TABLE[[2, 0]])
    assert found.table("table").schema == TABLE.schema
    assert (found.notes, len(found.array("none"))) == ({"year": 2020}, 0)


@pytest.mark.parametrize("damage", ["empty", "cut", "longer", "one bit"])
def test_damage_is_found_also_after_the_file_was_found_whole(saved, damage):
    content = bytearray(saved.read_bytes())
    ArrayFile.open(saved)
    content[len(content) // 2] ^= damage == "one bit"
    saved.write_bytes(
        {"empty": b"", "cut": content[:-9], "longer": content * 2}.get(damage, content)
    )
    with pytest.raises(DamagedFileError):
        ArrayFile.open(saved)


def test_a_copy_with_another_time_is_whole(saved):
    os.utime(saved, (1, 1))
    assert ArrayFile.open(saved).notes == {"year": 2020}


@given(st.lists(st.integers(0, 9)), st.lists(st.integers(0, 12), unique=True))
def test_an_index_finds_every_place_of_a_key(keys, sought):
    index, wanted = KeyIndex.of(np.array(keys, np.uint64)), np.array(sought, np.uint64)
    expected = {
        (at, place)
        for at, key in enumerate(sought)
        for place in range(len(keys))
        if keys[place] == key
    }
    assert set(zip(*index.find_all(wanted), strict=True)) == expected
    for at, place in enumerate(index.find(wanted)):
        assert (at, place) in expected if sought[at] in keys else place == -1
