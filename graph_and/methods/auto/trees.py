"""Scoring feature rows with LightGBM's boosted trees."""

import numpy as np

from graph_and.methods.auto.features import Features
from graph_and.methods.auto.lightgbm_import import import_lightgbm
from graph_and.util.arrays import Floats

_ROWS_AT_ONCE = 4096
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
        # LightGBM can crash the process on a model that is cut short.
        if "\nfeature_names=" not in text or "end of trees" not in text:
            raise ValueError("not LightGBM's text")
        lightgbm = import_lightgbm()
        try:
            self._booster = lightgbm.Booster(model_str=text)
        except lightgbm.basic.LightGBMError as error:
            raise ValueError(str(error)) from error
        self.text = text
        self.features = [_FEATURE_NAME.get(name, name) for name in self._booster.feature_name()]

    def __reduce__(self) -> tuple[type, tuple[str]]:
        """Travel to a cluster's workers as text, since they import LightGBM for themselves."""
        return BoostedTrees, (self.text,)

    def __call__(self, features: Features, *_: object) -> Floats:
        """A probability for each row."""
        columns = [features[name] for name in self.features]
        probabilities = np.empty(len(columns[0]), np.float32)
        for start in range(0, len(probabilities), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            rows = np.array([column[part] for column in columns], np.float32).T.copy()
            probabilities[part] = self._predict(rows)
        return probabilities

    def contributions(self, features: Features, row: int) -> dict[str, float]:
        """What each feature adds to one row's log-odds: its SHAP value."""
        values = np.array([[features[name][row] for name in self.features]], np.float32)
        *shares, _base_rate = self._predict(values, contributions=True)[0].tolist()
        return dict(zip(self.features, shares, strict=True))

    def _predict(self, rows: Floats, *, contributions: bool = False) -> Floats:
        # One thread, since batches run in parallel. The call releases the interpreter lock.
        predicted: Floats = self._booster.predict(
            rows, pred_contrib=contributions, num_threads=1, verbosity=-1
        )
        return predicted


def stored_names(features: list[str]) -> list[str]:
    """The names by which a model file refers to these features."""
    return [_STORED_NAME.get(name, name) for name in features]
