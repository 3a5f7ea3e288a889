"""Lists that a record has twice, as EBSCO's do when it joins two databases' records."""

import polars as pl

from graph_and.loaders.batch import AUTHORSHIP_FLAGS, AUTHORSHIP_TEXTS
from graph_and.loaders.io.log import Log
from graph_and.names.comparing import compare
from graph_and.names.parsing import parse_name

_IDENTIFIERS = ("orcid", "source_id", "dates")
# Two authors of one name are namesakes, unless many of the longer lists are doubled too.
HABIT_SHARE = 0.1
_HABIT_RECORDS = 5


def without_second_lists(
    authorships: pl.DataFrame, lines: pl.DataFrame, log: Log, *, least_share: float
) -> pl.DataFrame:
    """Keep the first list, with the fuller names and the details of the second.

    If less than `least_share` of the file's longer lists are doubled, they only get a warning.
    """
    sizes = authorships["record"].rle().struct.field("len").cast(pl.Int64)
    pairs = _doubled(authorships, sizes, sizes >= 4)
    if pairs.is_empty():
        return authorships
    doubled, longer = pairs["record"].n_unique(), int((sizes >= 4).sum())
    if doubled < least_share * longer:
        cause = "the authors seem to be listed twice, but are kept as given"
        log.warn_each(lines.join(pairs, on="record", how="semi"), cause)
        return authorships
    if doubled >= max(HABIT_SHARE * longer, _HABIT_RECORDS):
        lone = _doubled(authorships, sizes, sizes == 2)
        # Where lists are doubled, so is that of a sole author.
        pairs = pl.concat([pairs, lone])
    first, second = authorships[pairs["first"]], authorships[pairs["second"]]
    cause = "the authors are listed twice, so the second list is left out"
    log.warn_each(lines.join(pairs, on="record", how="semi"), cause)
    is_fuller = second["name"].str.len_chars() > first["name"].str.len_chars()
    merged = first.with_columns(
        *(first[each].fill_null(second[each]) for each in AUTHORSHIP_TEXTS if each != "name"),
        *(first[each] | second[each] for each in AUTHORSHIP_FLAGS),
        name=second["name"].zip_with(is_fuller, first["name"]),
    )
    is_paired = pl.int_range(pl.len()).is_in(pl.concat([pairs["first"], pairs["second"]]).implode())
    return pl.concat([authorships.filter(~is_paired), merged]).sort("record", "position")


def _doubled(authorships: pl.DataFrame, sizes: pl.Series, is_tried: pl.Series) -> pl.DataFrame:
    """The rows, `first` and `second`, of each author of the lists whose two halves agree."""
    start, half = pl.col("start"), pl.col("half")
    lists = pl.DataFrame({"start": sizes.cum_sum() - sizes, "half": sizes // 2})
    lists = lists.filter(is_tried & (sizes % 2 == 0))
    names = authorships["name"]
    # Few lists get past the first letters of their first pair, and fewer past those of the rest.
    lists = lists.filter(_start_alike(names, lists["start"], lists["start"] + lists["half"]))
    pairs = lists.select(half, first=pl.int_ranges(start, start + half)).explode("first")
    pairs = pairs.drop_nulls().select("first", second=pl.col("first") + half)
    pairs = pairs.with_columns(
        authorships["record"][pairs["first"]],
        is_alike=_start_alike(names, pairs["first"], pairs["second"]),
    ).filter(pl.col("is_alike").all().over("record"))
    first, second = authorships[pairs["first"]], authorships[pairs["second"]]
    is_same = pl.Series(map(_may_be_one, first["name"], second["name"]), dtype=pl.Boolean)
    for column in _IDENTIFIERS:
        is_same &= (first[column] == second[column]).fill_null(True)
    is_varied = (pl.col("name").n_unique() > 1) | (pl.len() == 1)
    return pairs.with_columns(first["name"], is_same=is_same).filter(
        (pl.col("is_same").all() & is_varied).over("record")
    )


def _start_alike(names: pl.Series, first: pl.Series, second: pl.Series) -> pl.Series:
    one, other = (
        names[rows].str.head(1).str.normalize("NFD").str.head(1).str.to_lowercase()
        for rows in (first, second)
    )
    return (one == other).fill_null(False)


def _may_be_one(one: str, other: str) -> bool:
    first, second = parse_name(one), parse_name(other)
    # dblp tells namesakes apart by a number.
    numbers = {"".join(filter(str.isdigit, name)) for name in (one, other)}
    return (
        bool(compare(first, second)) and first.given[:1] == second.given[:1] and len(numbers) == 1
    )
