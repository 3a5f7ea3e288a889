"""Two integers packed into one 64-bit key, so that one sort or search handles pairs.

Keys sort by their high half and then by their low half. Neither half may be negative: the high
half is below 2**31, and the low half below 2**32.
"""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

_Integers: TypeAlias = NDArray[np.integer[Any]]
Keys = TypeVar("Keys", int, _Integers)

_HALF_BITS = 32
_LOW_MASK = (1 << _HALF_BITS) - 1


def pack(high: _Integers | int, low: _Integers | int) -> _Integers:
    keys: _Integers = np.asarray(high, np.int64) << _HALF_BITS | low
    return keys


def unpack(keys: Keys) -> tuple[Keys, Keys]:
    return high_half(keys), low_half(keys)


def high_half(keys: Keys) -> Keys:
    return keys >> _HALF_BITS


def low_half(keys: Keys) -> Keys:
    return keys & _LOW_MASK
