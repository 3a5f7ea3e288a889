"""The file that says who really wrote what."""

from os import PathLike

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.columns import tidy
from graph_and.loaders.io.input_file import open_file
from graph_and.loaders.io.log import quote
from graph_and.loaders.io.table import read_rows
from graph_and.model.collection import AUTHORSHIP_KEY

_REQUIRED = ("paper_id", "position", "person")
_COLUMNS = (*_REQUIRED, "block")
_POSITION = r"^0*([1-9][0-9]{0,8})(?:[.,]0{1,2})?$"


def read_truth(path: str | PathLike[str], *, encoding: str | None = None) -> pl.DataFrame:
    """Read a CSV file with the columns paper_id, position, person and, optionally, block.

    The frame has all four, with a null block if the file has none. A row that cannot be used
    raises `InputError`, since leaving it out would change the scores.

    Args:
        path: The file, plain or compressed.
        encoding: Its encoding, if it declares none and is not UTF-8.
    """
    with open_file(path, encoding) as file:
        rows = [(line, *map(row.get, _COLUMNS)) for line, row in read_rows(file, _REQUIRED)]
    if not rows:
        raise InputError(f"{file.log.file} has a header but labels no authorships")
    schema = {"line": pl.Int64, **dict.fromkeys(_COLUMNS, pl.String)}
    truth = pl.DataFrame(rows, schema=schema, orient="row")
    truth = truth.with_columns(tidy(truth[name]) for name in _COLUMNS)
    return _checked(truth, file.log.file).select(_COLUMNS)


def _checked(truth: pl.DataFrame, file_name: str) -> pl.DataFrame:
    def refuse(bad: pl.Expr, cause: str) -> None:
        for row in truth.filter(bad).head(1).iter_rows(named=True):
            shown = {name: quote(value) for name, value in row.items()}
            raise InputError(f"{file_name}, line {row['line']}: {cause.format(**shown)}")

    for name in _REQUIRED:
        refuse(pl.col(name).is_null(), f"{name} is empty; fill it in or remove the row")
    has_block = pl.col("block").is_not_null()
    refuse(~has_block & has_block.any(), "block is empty; give every row a block, or none")
    position = pl.col("position").str.extract(_POSITION).cast(pl.Int64)
    refuse(position.is_null(), "position must be a whole number from 1, not {position}")
    truth = truth.with_columns(position).unique(_COLUMNS, keep="first", maintain_order=True)
    relabelled = ~pl.struct(AUTHORSHIP_KEY).is_first_distinct()
    refuse(relabelled, "author {position} of {paper_id} has a different label on an earlier line")
    return truth
