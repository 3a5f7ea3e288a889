"""The linear functions of BatchAD and IncAD, and the file that holds them."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from graph_and.errors import InputError
from graph_and.util.arrays import Floats

SHIPPED_WEIGHTS = Path(__file__).with_name("data") / "weights.json"


@dataclass(frozen=True)
class Linear:
    """A linear classifier. Its margin is the weighted sum of the features less the threshold."""

    weights: dict[str, float]
    threshold: float

    def __call__(self, features: dict[str, Floats]) -> Floats:
        terms = [self.weights[name] * values for name, values in features.items()]
        margin: Floats = np.sum(terms, axis=0) - self.threshold
        return margin


@dataclass(frozen=True)
class Weights:
    batchad: Linear
    incad: Linear

    def to_bytes(self) -> bytes:
        return json.dumps(asdict(self), indent=1).encode() + b"\n"

    @staticmethod
    def load(path: Path = SHIPPED_WEIGHTS) -> "Weights":
        try:
            content, shipped = (json.loads(file.read_bytes()) for file in (path, SHIPPED_WEIGHTS))
            return Weights(
                **{
                    method: Linear(
                        {name: float(content[method]["weights"][name]) for name in own["weights"]},
                        float(content[method]["threshold"]),
                    )
                    for method, own in shipped.items()
                }
            )
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"{path}: not a file of weights for batchad and incad.") from error
        except OSError as error:
            raise InputError(f"{path}: cannot read the weights: {error.strerror}.") from error
