"""The readings of many forms at once, as a table."""

from dataclasses import dataclass

import polars as pl

from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.table import FORM
from graph_and.util.arrays import codes, encode

_HAS_ONE_READING = (
    pl.col("family").str.contains("^[a-z]+$")
    & (pl.col("alias") == "")
    & ~pl.col("given").str.contains("^[a-z] [a-z-]{3}| [a-z]+-")
)


def all_readings(forms: pl.DataFrame, among: pl.Series | None = None) -> pl.DataFrame:
    """Each reading of these rows of `parse_names`, or of those `among` some row numbers.

    The columns are `form`, `given` and `surname`. A form's readings are in their order.
    """
    forms = forms.select("surname", *FORM, is_simple=_HAS_ONE_READING).with_row_index("form")
    if among is not None:
        forms = forms.filter(pl.col("form").is_in(among.implode()))
    simple = forms.filter("is_simple").select("form", "given", "surname")
    others = [
        (form, *reading)
        for form, *parts in forms.filter(~pl.col("is_simple")).select("form", *FORM).iter_rows()
        for reading in readings(Name(*parts))
    ]
    return pl.concat([simple, pl.DataFrame(others, simple.schema, orient="row")])


@dataclass(frozen=True)
class Readings:
    """`all_readings` with numbers for words."""

    table: pl.DataFrame
    """By `form`, with `surname`, `given`, and as `printed` the form's own given name."""
    given_names: pl.Series
    """What the numbers of given names stand for."""

    @staticmethod
    def of(forms: pl.DataFrame, among: pl.Series | None = None) -> "Readings":
        read = all_readings(forms, among).sort("form", maintain_order=True)
        given, given_names = encode(pl.concat([read["given"], forms["given"][read["form"]]]))
        own, printed = given.reshape(2, -1)
        table = read.with_columns(surname=codes(read["surname"]), given=own, printed=printed)
        return Readings(table, given_names)
