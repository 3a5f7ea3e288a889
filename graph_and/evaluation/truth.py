"""The file that says who really wrote what."""

from os import PathLike

import polars as pl


def read_truth(path: str | PathLike[str], *, encoding: str | None = None) -> pl.DataFrame:
    """Read a CSV file with the columns paper_id, position, person and, optionally, block."""
    raise NotImplementedError
