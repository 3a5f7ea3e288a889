import numpy as np

from graph_and.util.packing import pack, unpack


def test_packed_keys_sort_as_pairs_do_and_give_both_halves_back():
    high = np.array([2**31 - 1, 0, 1, 0, 1], np.int32)
    low = np.array([2**32 - 1, 2**32 - 1, 0, 7, 2**31], np.uint32)
    keys = pack(high, low)
    assert np.argsort(keys).tolist() == np.lexsort((low, high)).tolist()
    assert [half.tolist() for half in unpack(keys)] == [high.tolist(), low.tolist()]
    assert unpack(int(pack(3, 5))) == (3, 5)
