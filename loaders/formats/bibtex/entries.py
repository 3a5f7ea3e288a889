"""From a row for each field to a row for each entry."""

import polars as pl

from graph_and.loaders.formats.bibtex.syntax import (
    DATABASE_FIELDS,
    KEY,
    KEYWORD_FIELDS,
    TEXT_FIELDS,
)
from graph_and.loaders.io.log import Log

VENUE = pl.coalesce("journal", "journaltitle", "booktitle")
YEAR = pl.coalesce("year", "date")

_GAP = "\x1f"
_NAMES = pl.Enum([KEY, *TEXT_FIELDS, *KEYWORD_FIELDS, *DATABASE_FIELDS])


def tabulate(fields: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Give each entry its `line`, `kind`, `key` and `keywords`, and a column for each text field.

    `database_fields` has the names and values of those, which few files have, as one text.
    """
    name = pl.col("name")
    fields = fields.with_columns(name.cast(_NAMES, strict=False), entry=(name == KEY).cum_sum() - 1)
    head = pl.col("value").str.splitn("{", 2).struct.rename_fields(["kind", "key"])
    entries = fields.filter(name == KEY).select("line", head).unnest("value")
    fields = fields.filter(name != KEY, pl.col("value").str.strip_chars_start() != "")
    by_name = {name: rows for (name,), rows in fields.partition_by("name", as_dict=True).items()}
    values = {name: _first(by_name[name], log) for name in TEXT_FIELDS if name in by_name}
    values["keywords"] = _keywords(fields.filter(name.is_in(KEYWORD_FIELDS)))
    values["database_fields"] = _packed(fields.filter(name.is_in(DATABASE_FIELDS)))
    missing = pl.repeat(None, entries.height, dtype=pl.String, eager=True)
    return entries.with_columns(
        _spread(values.get(name), missing).alias(name)
        for name in (*TEXT_FIELDS, "keywords", "database_fields")
    )


def unpacked(database_fields: str) -> dict[str, str]:
    """An entry's `database_fields` by name. A repeated field's values are on separate lines."""
    parts = database_fields.split(_GAP)
    values: dict[str, list[str]] = {}
    for name, value in zip(parts[::2], parts[1::2], strict=True):
        values.setdefault(name, []).append(value)
    return {name: "\n".join(own) for name, own in values.items()}


def _packed(rows: pl.DataFrame) -> pl.DataFrame:
    pair = pl.col("name").cast(pl.String) + _GAP + pl.col("value").str.replace_all(_GAP, " ")
    return rows.with_columns(value=pair).group_by("entry").agg(pl.col("value").str.join(_GAP))


def inherit(children: pl.DataFrame, entries: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Fill in authors, year and venue from the entry that each child's `crossref` names."""
    parents = entries.select(
        parent=pl.col("key").str.to_lowercase(),
        parent_author="author",
        parent_year=YEAR,
        parent_venue=pl.coalesce(VENUE, "title"),
    ).unique("parent", keep="first")
    wanted = pl.col("crossref").str.strip_chars().str.to_lowercase()
    children = children.join(
        parents, left_on=wanted, right_on="parent", how="left", coalesce=False
    ).sort("line")
    orphans = children.filter(pl.col("parent").is_null())
    log.warn_each(orphans, "the crossref {} is not in this file", "crossref")
    return children.with_columns(
        author=pl.coalesce("author", "parent_author"),
        year=pl.coalesce(YEAR, "parent_year"),
        booktitle=pl.coalesce("booktitle", "parent_venue"),
    )


def _first(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Keep each entry's first value for one field, as BibTeX does."""
    entry, value = pl.col("entry"), pl.col("value")
    repeated = entry.eq_missing(entry.shift())
    lost = rows.filter(repeated, value != value.shift())
    log.warn_each(lost, "the field {} is repeated, and {} is ignored", "name", "value")
    return rows.filter(~repeated)


def _keywords(rows: pl.DataFrame) -> pl.DataFrame:
    """Join all of an entry's keywords with semicolons. Commas separate in a field with none."""
    value = pl.col("value")
    separated = (
        pl.when(value.str.contains(";")).then(value).otherwise(value.str.replace_all(",", ";"))
    )
    return rows.with_columns(separated).group_by("entry").agg(value.str.join(";"))


def _spread(rows: pl.DataFrame | None, missing: pl.Series) -> pl.Series:
    if rows is None or rows.is_empty():
        return missing
    return missing.clone().scatter(rows["entry"], rows["value"])
