"""Lists that a record has twice, as EBSCO's do when it joins two databases' records.

The second list may be whole, or hold only the names that the second database prints differently.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import polars as pl

from graph_and.loaders.batch import AUTHORSHIP_FLAGS, AUTHORSHIP_TEXTS
from graph_and.loaders.io.log import Log
from graph_and.names.comparing import compare
from graph_and.names.parsing import Name, parse_name
from graph_and.names.readings import readings
from graph_and.names.spelling import fold

# One repeated name is a namesake, unless many of the file's longer lists are doubled.
HABIT_SHARE = 0.1
_HABIT_RECORDS = 3
_END_CHARACTERS = 3


class _Listed(NamedTuple):
    row: int
    printed: str
    identifiers: tuple[str | None, ...]

    @property
    def name(self) -> Name:
        return _parsed(self.printed)

    @property
    def key(self) -> tuple[str, str]:
        return _key(self.printed)


_parsed = lru_cache(maxsize=1 << 14)(parse_name)


def _key(printed: str) -> tuple[str, str]:
    """The surname and the first initial."""
    name = _parsed(printed)
    return readings(name)[0].surname, name.given[:1]


class DoubledLists(NamedTuple):
    doubled: int
    longer: int
    """How many lists are long enough to be doubled."""

    @property
    def is_habit(self) -> bool:
        return self.doubled >= max(HABIT_SHARE * self.longer, _HABIT_RECORDS)


def count_doubled(authorships: pl.DataFrame) -> DoubledLists:
    sizes = _sizes(authorships)
    doubled = _repeats(authorships, sizes, least=2)["record"].n_unique()
    return DoubledLists(doubled, int((sizes >= 4).sum()))


def _sizes(authorships: pl.DataFrame) -> pl.Series:
    return authorships["record"].rle().struct.field("len").cast(pl.Int64)


def without_second_lists(
    authorships: pl.DataFrame,
    lines: pl.DataFrame,
    log: Log,
    in_file: DoubledLists,
    *,
    least_share: float,
) -> pl.DataFrame:
    """Keep the first list, with the fuller names and the details of the second.

    If less than `least_share` of the file's longer lists are doubled, they only get a warning.
    """
    are_kept = in_file.doubled < least_share * in_file.longer
    least = 1 if in_file.is_habit and not are_kept else 2
    pairs = _repeats(authorships, _sizes(authorships), least)
    if pairs.is_empty():
        return authorships
    if are_kept:
        cause = "the authors seem to be listed twice, but are kept as given"
        log.warn_each(lines.join(pairs, on="record", how="semi"), cause)
        return authorships
    cause = "the authors are listed twice, so the second list is left out"
    log.warn_each(lines.join(pairs, on="record", how="semi"), cause)
    first, second = authorships[pairs["first"]], authorships[pairs["second"]]
    is_fuller = second["name"].str.len_chars() > first["name"].str.len_chars()
    merged = first.with_columns(
        *(first[each].fill_null(second[each]) for each in AUTHORSHIP_TEXTS if each != "name"),
        *(first[each] | second[each] for each in AUTHORSHIP_FLAGS),
        name=second["name"].zip_with(is_fuller, first["name"]),
    )
    is_paired = pl.int_range(pl.len()).is_in(pl.concat([pairs["first"], pairs["second"]]).implode())
    return pl.concat([authorships.filter(~is_paired), merged]).sort("record", "position")


def _repeats(authorships: pl.DataFrame, sizes: pl.Series, least: int) -> pl.DataFrame:
    """The two rows of each repeated author, in lists that end with at least `least` of them."""
    rows = _candidate_rows(authorships["name"], sizes, least).explode("row", keep_nulls=False)
    columns = authorships.select("record", "name", "orcid", "source_id", "dates")
    lists: dict[int, list[_Listed]] = {}
    for row, record, name, *ids in rows.select("row").hstack(columns[rows["row"]]).iter_rows():
        # dblp tells namesakes apart by a number.
        number = "".join(filter(str.isdigit, name))
        lists.setdefault(record, []).append(_Listed(row, name, (number, *ids)))
    pairs = [
        (record, first.row, second.row)
        for record, authors in lists.items()
        for first, second in _second_list(authors, least)
    ]
    return pl.DataFrame(pairs, dict.fromkeys(["record", "first", "second"], pl.Int64), orient="row")


def _candidate_rows(names: pl.Series, sizes: pl.Series, least: int) -> pl.DataFrame:
    """The few lists whose last names each have the key of an earlier one, as lists of `row`."""
    start, end = pl.col("start"), pl.col("end")
    lists = pl.DataFrame({"start": sizes.cum_sum() - sizes, "end": sizes.cum_sum()})
    lists = lists.filter(sizes >= 2 * least)
    alike = []
    for back in range(1, least + 1):
        pairs = lists.select(
            "start", late=end - back, early=pl.int_ranges(start, end - least)
        ).explode("early", keep_nulls=False)
        is_alike = _look_alike(names[pairs["early"]], names[pairs["late"]])
        pairs = pairs.filter(is_alike)
        # Names are parsed only in the lists that pass the cheap test for each of their last names.
        alike.append(pairs)
        lists = lists.filter(start.is_in(pairs["start"].implode()))
        if lists.is_empty():
            return lists.select(row=pl.int_ranges(start, end))
    for pairs in alike:
        left = pairs.filter(start.is_in(lists["start"].implode()))
        both = zip(left["start"], names[left["early"]], names[left["late"]], strict=True)
        lists = lists.filter(start.is_in({at for at, a, b in both if _key(a) == _key(b)}))
    return lists.select(row=pl.int_ranges(start, end))


def _look_alike(one: pl.Series, other: pl.Series) -> pl.Series:
    def folded_start(names: pl.Series) -> pl.Series:
        starts = names.str.head(_END_CHARACTERS)
        distinct = starts.unique()
        return starts.replace(distinct, pl.Series(map(fold, distinct), dtype=pl.String))

    ends_alike = one.str.tail(_END_CHARACTERS) == other.str.tail(_END_CHARACTERS)
    return ends_alike | (folded_start(one) == folded_start(other))


def _second_list(authors: list[_Listed], least: int) -> list[tuple[_Listed, _Listed]]:
    """The names at the end that repeat earlier ones in their order, each after its first form."""
    first_rows = {author.key: author.row for author in reversed(authors)}
    repeated = takewhile(lambda author: first_rows[author.key] < author.row, reversed(authors))
    size = min(len(list(repeated)), len(authors) // 2)
    second = authors[len(authors) - size :]
    pairs = list(_in_order(authors[: len(authors) - size], second))
    if len(pairs) < size or len({author.key for author in second}) < least:
        return []
    is_whole = size > 1 and 2 * size == len(authors)
    return pairs if is_whole or all(_is_other_form(*pair) for pair in pairs) else []


def _in_order(first: list[_Listed], second: list[_Listed]) -> Iterator[tuple[_Listed, _Listed]]:
    remaining = iter(first)
    for author in second:
        if earlier := next((each for each in remaining if _may_be_one(each, author)), None):
            yield earlier, author


def _may_be_one(one: _Listed, other: _Listed) -> bool:
    ids = zip(one.identifiers, other.identifiers, strict=True)
    ids_agree = all(a is None or b is None or a == b for a, b in ids)
    return one.key == other.key and ids_agree and bool(compare(one.name, other.name))


def _is_other_form(one: _Listed, other: _Listed) -> bool:
    """`Lee, Ann` and `Lee, Ann B`. Equal names and mere initials are as likely namesakes'."""
    given = {author.name.given.partition(" ")[0] for author in (one, other)}
    return one.printed != other.printed and len(given) == 1 and len(given.pop()) > 1
