"""Scoring feature rows with LightGBM's boosted trees."""

import re
from functools import cached_property
from typing import Any

import numpy as np

from graph_and.methods.auto.features import Features
from graph_and.methods.auto.forest import Forest
from graph_and.methods.auto.lightgbm_import import import_lightgbm
from graph_and.util.arrays import Floats

_HEADER = re.compile(r"\nobjective=cross_entropy\nfeature_names=(.+)")
# These features have other names in model files, which users keep.
_STORED_NAME = {
    "coauthor_topics": "milieu",
    "conflicts": "strays",
    "disjoint_coauthors": "unmet",
    "overrepresentation": "excess",
}
_FEATURE_NAME = {stored: name for name, stored in _STORED_NAME.items()}


class BoostedTrees:
    """A model from LightGBM's text form. Text of any other kind raises `ValueError`."""

    def __init__(self, text: str) -> None:
        header = _HEADER.search(text)
        if header is None or "end of trees" not in text:
            raise ValueError("not LightGBM's text")
        self.text = text
        self.features = [_FEATURE_NAME.get(name, name) for name in header[1].split()]
        self._forest = Forest.parse(text, len(self.features))

    def __reduce__(self) -> tuple[type, tuple[str]]:
        """Travel to a cluster's workers as text, since LightGBM's objects cannot."""
        return BoostedTrees, (self.text,)

    def __call__(self, features: Features, *_: object) -> Floats:
        """A probability for each row."""
        log_odds = self._forest([features[name] for name in self.features])
        probabilities: Floats = (1 / (1 + np.exp(-log_odds))).astype(np.float32)
        return probabilities

    def contributions(self, features: Features, row: int) -> dict[str, float]:
        """What each feature adds to one row's log-odds: its SHAP value."""
        values = np.array([[features[name][row] for name in self.features]], np.float32)
        found = self._booster.predict(values, pred_contrib=True, num_threads=1, verbosity=-1)
        *shares, _base_rate = found[0].tolist()
        return dict(zip(self.features, shares, strict=True))

    @cached_property
    def _booster(self) -> Any:
        return import_lightgbm().Booster(model_str=self.text)


def stored_names(features: list[str]) -> list[str]:
    """The names by which a model file refers to these features."""
    return [_STORED_NAME.get(name, name) for name in features]
