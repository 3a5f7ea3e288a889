"""Many names at once, as a table."""

import polars as pl

from graph_and.names.organisations import is_organisation
from graph_and.names.parsing import Name, parse_name
from graph_and.names.readings import readings
from graph_and.names.spelling import fold

FORM = list(Name._fields)
_CHUNK = 50_000


def parse_names(names: pl.Series) -> pl.DataFrame:
    """A row for each distinct name.

    The columns are `name`, `folded`, `organisation`, the parts of `Name`, and `surname`,
    the key of its plain reading.
    """
    distinct = names.unique().alias("name")
    starts = range(0, max(len(distinct), 1), _CHUNK)
    return pl.concat(_parse_chunk(distinct.slice(start, _CHUNK)) for start in starts)


def _parse_chunk(names: pl.Series) -> pl.DataFrame:
    printed = names.to_list()
    parsed = [parse_name(name) for name in printed]
    folded = [fold(name) for name in printed]
    texts = {
        "folded": folded,
        "surname": [readings(name)[0].surname for name in parsed],
        **{part: [name[index] for name in parsed] for index, part in enumerate(FORM)},
    }
    return names.to_frame().with_columns(
        *(pl.Series(column, values, pl.String) for column, values in texts.items()),
        pl.Series("organisation", [is_organisation(name) for name in folded], pl.Boolean),
    )
