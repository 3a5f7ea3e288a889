"""The doubtful pairs in a library's cache.

They are what deciding afresh leaves open, so they hold however people are corrected later.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store import Store
from graph_and.store.cache import Cache
from graph_and.util.array_file import ArrayFile, Contents
from graph_and.util.key_index import hashes

OTHER_KEY = [f"other_{name}" for name in AUTHORSHIP_KEY]
DOUBTS = pl.Schema(
    {
        **dict(zip([*AUTHORSHIP_KEY, *OTHER_KEY], [pl.String(), pl.Int64()] * 2, strict=True)),
        "probability": pl.Float64(),
        "benefit": pl.Float64(),
    }
)


def named_doubts(doubts: pl.DataFrame, authorships: pl.DataFrame) -> pl.DataFrame:
    """As `DOUBTS`, from a method's table of rows of these authorships."""
    keys = authorships.select(AUTHORSHIP_KEY)
    other = keys[doubts["other"]].select(pl.all().name.prefix("other_"))
    in_full = keys[doubts["one"]].hstack(other).hstack(doubts.select("probability", "benefit"))
    return in_full.cast(DOUBTS)


def most_useful_first(doubts: pl.DataFrame) -> pl.DataFrame:
    return doubts.sort("benefit", descending=True, maintain_order=True)


@dataclass(frozen=True)
class KeptDoubts:
    """Rows of `DOUBTS`, the most useful first."""

    file: ArrayFile

    def __len__(self) -> int:
        return len(self.file.array("paper"))

    def between(self, start: int, end: int) -> pl.DataFrame:
        return self.file.table("pairs", np.arange(start, min(end, len(self))))

    def on_papers(self, ids: pl.Series) -> pl.DataFrame:
        """Those whose first authorship is on one of these papers."""
        is_wanted = pl.Series(self.file.array("paper")).is_in(pl.Series(hashes(ids)).implode())
        return self.file.table("pairs", is_wanted.arg_true().to_numpy())


@dataclass(frozen=True)
class DoubtsPart:
    """The place in a cache of the doubts about some papers, by one model."""

    cache: Cache
    name: str
    stamp: str

    @staticmethod
    def of_learned(cache: Cache, key: str, resolver: str) -> "DoubtsPart":
        return DoubtsPart(cache, "doubts", f"{key} {resolver}")

    @staticmethod
    def of_all(store: Store) -> "DoubtsPart":
        state = store.state()
        learned = DoubtsPart.of_learned(store.cache, state.learned_key, state.resolver)
        if (later := store.digests_loaded_after(state.learned_loads)).is_empty():
            return learned
        content = later.hash_rows().to_numpy().sum()
        return DoubtsPart(store.cache, "later-doubts", f"{learned.stamp} {content}")

    def read(self) -> KeptDoubts | None:
        found = self.cache.read(self.name, self.stamp)
        return None if found is None else KeptDoubts(found)

    def write(self, doubts: pl.DataFrame) -> KeptDoubts:
        pairs = most_useful_first(doubts)
        contents: Contents = {"pairs": pairs, "paper": hashes(pairs["paper_id"])}
        return KeptDoubts(self.cache.write(self.name, self.stamp, contents, {}))
