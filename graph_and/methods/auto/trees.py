"""Scoring rows with LightGBM's trees.

This calls LightGBM's C API, because importing its Python package imports scikit-learn, which takes
longer than resolving a small library does.
"""

import ctypes
import ctypes.util
import re
import weakref
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from graph_and.methods.auto.features import Features
from graph_and.util.arrays import Floats

_ROWS_AT_ONCE = 2048
_FLOAT32, _ROW_MAJOR, _FIRST_TREE, _ALL_TREES = 0, 1, 0, -1
_PROBABILITIES, _CONTRIBUTIONS = 0, 3


class Trees:
    """Boosted trees, from LightGBM's text form. Text of any other kind raises `ValueError`."""

    def __init__(self, text: str) -> None:
        header = re.search(r"^feature_names=(.+)$", text, re.MULTILINE)
        if header is None or "end of trees" not in text:
            raise ValueError("not LightGBM's text")
        self.text, self.features = text, header[1].split()
        self._handle, trees = ctypes.c_void_p(), ctypes.c_int()
        load = _library().LGBM_BoosterLoadModelFromString
        _check(load(text.encode(), ctypes.byref(trees), ctypes.byref(self._handle)))
        weakref.finalize(self, _library().LGBM_BoosterFree, self._handle)

    def __reduce__(self) -> tuple[type, tuple[str]]:
        """A copy loads the text again, since two must not share a handle."""
        return Trees, (self.text,)

    def __call__(self, features: Features, *_: object) -> Floats:
        """A probability for each row."""
        columns = [features[name] for name in self.features]
        chances = np.empty(len(columns[0]))
        for start in range(0, len(chances), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            rows = np.array([column[part] for column in columns], np.float32).T.copy()
            self._predict(rows, _PROBABILITIES, chances[part])
        return chances.astype(np.float32)

    def contributions(self, features: Features, row: int) -> dict[str, float]:
        """What each feature adds to one row's log-odds: its SHAP value."""
        values = np.array([[features[name][row] for name in self.features]], np.float32)
        shares = np.empty(len(self.features) + 1)  # The last is the base rate.
        self._predict(values, _CONTRIBUTIONS, shares)
        return dict(zip(self.features, shares.tolist(), strict=False))

    def _predict(self, rows: Floats, kind: int, out: Floats) -> None:
        status = _library().LGBM_BoosterPredictForMat(
            self._handle,
            rows.ctypes,
            *(_FLOAT32, *rows.shape, _ROW_MAJOR),
            *(kind, _FIRST_TREE, _ALL_TREES),
            b"num_threads=1 verbosity=-1",
            ctypes.byref(ctypes.c_int64()),
            out.ctypes,
        )
        _check(status)


@cache
def _library() -> ctypes.CDLL:
    package = find_spec("lightgbm")
    in_wheel = (
        Path(package.origin).parent.glob("*/lib_lightgbm.*") if package and package.origin else ()
    )
    # Conda keeps the library outside the package.
    path = next(map(str, in_wheel), None) or ctypes.util.find_library("_lightgbm")
    library = ctypes.CDLL(path or "lib_lightgbm")
    library.LGBM_GetLastError.restype = ctypes.c_char_p
    return library


def _check(status: int) -> None:
    if status:
        raise ValueError(_library().LGBM_GetLastError().decode())
