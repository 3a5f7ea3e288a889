"""Reading corrections with the authorships that they concern."""

import polars as pl

from graph_and.store.engine import ID, Engine, keys
from graph_and.store.schemas import CONCERNS, CORRECTION_LOG, CORRECTIONS


def read_corrections(engine: Engine, paper_ids: pl.Series | None = None) -> pl.DataFrame:
    # Joined here, so that a correction's texts do not travel with each of its authorships.
    if (log := engine.read("correction_log", CORRECTION_LOG)).is_empty():
        return CORRECTIONS.to_frame()
    if paper_ids is None:
        concerns = engine.read("concerns", CONCERNS)
    else:
        ids = engine.read("corrections_on_papers", ID, keys(paper_ids, "paper_id"))["id"]
        concerns = engine.read("concerns_of", CONCERNS, keys(ids, "id"))
    return concerns.join(log, on="id").select(CORRECTIONS.names())
