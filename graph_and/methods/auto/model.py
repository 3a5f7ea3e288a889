"""The three sets of trees behind `auto`, and the file that holds them."""

import gzip
import json
import zlib
from dataclasses import dataclass, fields
from pathlib import Path

import lightgbm
import numpy as np

from graph_and.arrays import Floats
from graph_and.errors import InputError
from graph_and.methods.auto.features import Features

SHIPPED_MODEL = Path(__file__).with_name("data") / "model.json.gz"
_FORMAT = "graph-and auto model"
_VERSION = 1
_ROWS_AT_ONCE = 4096


@dataclass(frozen=True)
class Trees:
    booster: lightgbm.Booster

    def __call__(self, features: Features, *_: object) -> Floats:
        """A probability for each row."""
        columns = [features[name] for name in self.booster.feature_name()]
        chances = np.empty(len(columns[0]), np.float32)
        for start in range(0, len(chances), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            rows = np.array([column[part] for column in columns], np.float32).T.copy()
            chances[part] = self.booster.predict(rows, num_threads=1)
        return chances


@dataclass(frozen=True)
class Model:
    pair: Trees
    profile: Trees
    confidence: Trees

    def to_bytes(self) -> bytes:
        """Gzipped JSON that holds LightGBM's text form of each set of trees."""
        parts = {part.name: getattr(self, part.name).booster for part in fields(self)}
        trees = {name: booster.model_to_string() for name, booster in parts.items()}
        content = json.dumps({"format": _FORMAT, "version": _VERSION, **trees})
        return gzip.compress(content.encode(), mtime=0)

    @staticmethod
    def load(path: Path = SHIPPED_MODEL) -> "Model":
        try:
            content = json.loads(gzip.decompress(path.read_bytes()))
            if content["format"] == _FORMAT and content["version"] > _VERSION:
                raise InputError(f"{path}: a newer graph-and made this model. Upgrade to use it.")
            texts = [content[part.name] for part in fields(Model)]
            return Model(*(Trees(lightgbm.Booster(model_str=text)) for text in texts))
        except (gzip.BadGzipFile, *_MALFORMED) as error:
            raise InputError(f"{path}: not a model made by `graph-and train`.") from error
        except OSError as error:
            raise InputError(f"{path}: cannot read the model: {error.strerror}.") from error


_MALFORMED = (EOFError, zlib.error, ValueError, KeyError, TypeError, lightgbm.basic.LightGBMError)
