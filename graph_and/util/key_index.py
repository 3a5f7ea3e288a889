"""Finding items by 64-bit keys, in arrays that can stay on disk."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graph_and.util.arrays import Ints, spans

Hashes: TypeAlias = NDArray[np.uint64]
_Places: TypeAlias = NDArray[np.int32]
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def hashes(values: pl.Series) -> Hashes:
    """They change between versions of Polars, so no result may depend on their order."""
    keys: Hashes = values.hash().to_numpy()
    return keys


def paired(first: Hashes, second: Hashes | int) -> Hashes:
    """A hash of each pair."""
    keys: Hashes = first * _MIXER + np.asarray(second, np.uint64)
    return keys


@dataclass(frozen=True)
class KeyIndex:
    keys: Hashes
    """In rising order."""
    places: _Places
    """Where each key was before the sort."""

    @staticmethod
    def of(keys: Hashes) -> "KeyIndex":
        order = pl.Series(keys).arg_sort().to_numpy()
        return KeyIndex(keys[order], order.astype(np.int32))

    def __len__(self) -> int:
        return len(self.keys)

    def find(self, keys: Hashes) -> _Places:
        """The place of each key, or -1."""
        if not len(self):
            return np.full(len(keys), -1, np.int32)
        order, nearest = np.argsort(keys), np.empty(len(keys), np.intp)
        # In rising order, each search begins where the last ended.
        nearest[order] = np.searchsorted(self.keys, keys[order]).clip(max=len(self) - 1)
        return np.where(self.keys[nearest] == keys, self.places[nearest], -1)

    def find_all(self, keys: Hashes) -> tuple[Ints, _Places]:
        """Every place of each key, beside that key's own place in `keys`."""
        start, end = (np.searchsorted(self.keys, keys, side) for side in ("left", "right"))
        key, entry = spans(start, end - start)
        return key, self.places[entry]

    def extended(self, keys: Hashes) -> _Places:
        """The place of each of these distinct keys, with new places for the unknown ones."""
        places = self.find(keys)
        is_new = places < 0
        places[is_new] = len(self) + np.arange(is_new.sum())
        return places
