"""The three boosted-tree models behind `auto`, and the file that holds them."""

import gzip
import json
import zlib
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

from graph_and.errors import InputError
from graph_and.methods.auto.features import Features
from graph_and.methods.auto.initials_penalty import penalise_initial_only
from graph_and.methods.auto.trees import BoostedTrees
from graph_and.util.arrays import Floats

SHIPPED_MODEL = Path(__file__).with_name("data") / "model.json.gz"
_FORMAT = "graph-and auto model"
_VERSION = 1
_MALFORMED = (gzip.BadGzipFile, EOFError, zlib.error, ValueError, KeyError, TypeError)


@dataclass(frozen=True)
class Model:
    """The fields' names are keys in model files."""

    pair: BoostedTrees
    """Scores pairs of authorships."""
    profile: BoostedTrees
    """Scores pairs of groups."""
    confidence: BoostedTrees
    """Predicts whether an authorship is correctly assigned."""

    def merge_probability(self, features: Features, *_: object) -> Floats:
        """For each pair of groups, the probability that they are one person."""
        return penalise_initial_only(self.profile(features), features)

    def to_bytes(self) -> bytes:
        """Gzipped JSON that holds LightGBM's text form of each set of trees."""
        trees = {part.name: getattr(self, part.name).text for part in fields(self)}
        content = json.dumps({"format": _FORMAT, "version": _VERSION, **trees})
        return gzip.compress(content.encode(), mtime=0)

    @staticmethod
    def load(path: Path = SHIPPED_MODEL) -> "Model":
        try:
            content = json.loads(gzip.decompress(path.read_bytes()))
            if content["format"] == _FORMAT and content["version"] > _VERSION:
                raise InputError(f"{path}: a newer graph-and made this model. Upgrade to use it.")
            return Model(*(BoostedTrees(content[part.name]) for part in fields(Model)))
        except _MALFORMED as error:
            raise InputError(f"{path}: not a model made by `graph-and train`.") from error
        except OSError as error:
            raise InputError(f"{path}: cannot read the model: {error.strerror}.") from error


@cache
def shipped_model() -> Model:
    return Model.load()
