"""Keys under which names are filed, so that a few can be compared with millions."""

import numpy as np
import polars as pl

from graph_and.names.comparing import formal_initials, nicknames
from graph_and.names.reading_table import all_readings
from graph_and.util.arrays import Ints
from graph_and.util.key_index import Hashes, hashes

_KEY = pl.concat_str("surname", "initial", separator=" ")


def filed_under(forms: pl.DataFrame) -> tuple[Ints, Hashes]:
    """Rows of `parse_names`, each with a key for every reading: its surname and initial."""
    read = all_readings(forms).with_columns(initial=pl.col("given").str.head(1))
    return read["form"].to_numpy().astype(np.int32), hashes(read.select(_KEY).to_series())


def sought_under(forms: pl.DataFrame) -> Hashes:
    """The keys under which any name that is compatible with one of these is filed."""
    read = all_readings(forms).select("surname", first=pl.col("given").str.extract("^([^ -]*)"))
    own = read.select("surname", initial=pl.col("first").str.head(1))
    familiar = read.join(_other_initials(), on="first").drop("first")
    return hashes(pl.concat([own, familiar]).select(_KEY).to_series().unique())


def _other_initials() -> pl.DataFrame:
    """William, and W, may be printed as Bill; and Bill as William."""
    rows = {
        (first, familiar[0])
        for name, familiar_forms in nicknames().items()
        for familiar in familiar_forms
        for first in (name, name[0])
    }
    rows |= {(name, initial) for name, each in formal_initials().items() for initial in each}
    return pl.DataFrame(list(rows), ["first", "initial"], orient="row")
