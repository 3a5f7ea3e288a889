"""Whole lists where a format gives one name, as in one `AU` line of RIS."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

import polars as pl

from graph_and.loaders.author_lists.commas import (
    Order,
    are_whole_names,
    comma_parts,
    has_initials_apart,
    proven_order,
)
from graph_and.loaders.author_lists.shapes import (
    CJK,
    PERSONAL,
    SUFFIX,
    Shape,
    has_initial,
    is_whole_name,
    shape_of,
    starts_as,
)
from graph_and.loaders.author_lists.style import FIRM_EXAMPLES, ListStyle, list_style
from graph_and.loaders.batch import AUTHORSHIP_FLAGS, AUTHORSHIP_TEXTS, CUT_SHORT, CUT_SHORT_WARNING
from graph_and.loaders.io import limits
from graph_and.loaders.io.log import Log, quote
from graph_and.names.organisations import names_a_body

_SURNAME_AND_INITIALS = r"[^,.;]*\p{Ll}[^,.;]*, (?:\p{Lu}\.[ -]?)*\p{Lu}\."
_INITIALLED_LIST = f"^(?:{_SURNAME_AND_INITIALS}, )+{_SURNAME_AND_INITIALS}$"
_MAY_BE_LIST = (
    rf"[;|；、，]| (?:and|AND|&|/) |,.*,| .*, ?[^ ]+ [^ ]|{CJK}{{2}}, ?{CJK}{{2}}"
    rf"|{CJK}{{2}} {CJK}{{2,4}} {CJK}{{2}}| [^ ]*\p{{Ll}}\p{{Lu}}[^ ]* "
)
_INVERTED_NAME = r"^[^ ,]+, [^,;]+$|^[^,;]+, [^ ,;]+$"
# Names with only spaces between them cannot be told apart for certain.
_SPACED_LIST = (
    r"^(?:[^ ,]*\p{Ll},? (?:\p{Lu}\.?){1,3}(?: |$)){3,}$"
    r"|^(?:(?:\p{Lu}\.? ?){1,3} [^ ,]*\p{Ll}(?: |$)){3,}$"
    r"|^(?:\p{Lu}[^ ,]*\p{Ll} (?:\p{Lu}\.? )*){7,}\p{Lu}[^ ,]*$"
)
_LISTS_SHARE = 0.2


class Suspects(NamedTuple):
    """The names of a batch that may be lists, and counts by which the file's style is judged."""

    names: pl.DataFrame
    records: int
    authorships: int
    inverted: int


def find_suspects(authorships: pl.DataFrame) -> Suspects:
    inverted = int(authorships["name"].str.contains(_INVERTED_NAME).sum())
    records = authorships["record"].n_unique()
    return Suspects(_suspects(authorships), records, len(authorships), inverted)


def one_name_each(
    authorships: pl.DataFrame,
    suspects: Suspects,
    lines: pl.DataFrame,
    log: Log,
    style: ListStyle,
    is_users_own: bool,
) -> pl.DataFrame:
    """Split each name that is a list. What was said of the list goes to none of its names.

    Truth files and corrections go by position. So among the several names that a user has given a
    paper, only a list as plain as `Tarbell, R.K., Moreno, L.D.` is split. Others get a warning.
    """
    judge, lists = cache(partial(_judge, style, is_users_own)), {}
    placed = suspects.names.join(lines, on="record", maintain_order="left")
    for row, _, text, is_alone, is_plain, is_spaced, line in placed.iter_rows():
        names, is_doubtful = judge(text, is_alone, is_plain)
        if names:
            lists[row] = [name for name in names if name != CUT_SHORT]
            if CUT_SHORT in names:
                log.warn(line, CUT_SHORT_WARNING)
        elif is_doubtful or (is_spaced and not names_a_body(text)):
            log.warn(line, f"{quote(text)} looks like several people, but is kept as one")
    return _exploded(authorships, lists) if lists else authorships


def _suspects(authorships: pl.DataFrame) -> pl.DataFrame:
    name, record = pl.col("name"), pl.col("record")
    is_alone = record.ne_missing(record.shift()) & record.ne_missing(record.shift(-1))
    return (
        authorships.select("record", "name", "organisation", is_alone=is_alone)
        .with_row_index("row")
        .filter(name.str.contains(f"{_MAY_BE_LIST}|{_SPACED_LIST}") & ~pl.col("organisation"))
        .drop("organisation")
        .with_columns(
            is_plain=name.str.contains(_INITIALLED_LIST), is_spaced=name.str.contains(_SPACED_LIST)
        )
    )


def style_of(file: Sequence[Suspects]) -> ListStyle:
    """Lists have a style only where they are the file's habit. Otherwise its names have one."""
    inverted = sum(batch.inverted for batch in file)
    if inverted > sum(batch.authorships for batch in file) / 2:
        return ListStyle(Order.INVERTED, is_firm=inverted >= FIRM_EXAMPLES)
    alone = pl.concat(batch.names.filter("is_alone")["name"] for batch in file)
    is_habit = len(alone) > max(_LISTS_SHARE * sum(batch.records for batch in file), 1)
    return list_style(alone) if is_habit else ListStyle()


def _judge(
    style: ListStyle, is_users_own: bool, text: str, is_alone: bool, is_plain: bool
) -> tuple[list[str], bool]:
    """The names to split a text into, if any, and else whether it still looks like several."""
    names = [author["name"] for author in style.split(text)]
    people = [name for name in names if name != CUT_SHORT and not names_a_body(name)]
    if len(names) > limits.AUTHORS or (is_plain and len(names) > 1):
        return names, False
    parts = comma_parts(text)
    if len(parts) == 2 and names in ([text], parts):
        order = proven_order(parts) or (style.order if names == parts else None)
        is_proven = order not in (None, Order.INVERTED) and len(people) == 2
        is_likely = are_whole_names(parts)
        is_list = is_proven or (is_likely and names == parts and not is_users_own)
        is_list &= is_alone or not style.is_firm
        is_doubtful = is_proven or (is_likely and (is_alone or style.order is not Order.INVERTED))
    else:
        is_list = _is_list(people, len(names) - names.count(CUT_SHORT), style)
        is_list |= ";" in text and len(people) > 1 and all(map(_is_inverted_person, people))
        is_doubtful = is_list or (sum(map(_is_person, people)) > 1 and not names_a_body(text))
        is_doubtful |= len(people) > 1 and has_initials_apart(parts[1:])
    return (names if is_list and (is_alone or not is_users_own) else []), is_doubtful


def _is_list(people: list[str], size: int, style: ListStyle) -> bool:
    """`Scott, Walter, Sir, Bart` and `Lee, Ann, Fen Institute, Cork` are not."""
    if size < 2 or not people:
        return False
    if all(shape_of(name) is Shape.CJK_NAME for name in people):
        return True
    whole = [name for name in people if _is_person(name)]
    inverted = [parts for name in whole if len(parts := comma_parts(name)) == 2]
    if 0 < len(inverted) < len(whole) and len(whole) < 3:
        return False
    sure = sum(map(_is_surely_person, whole))
    if len(whole) < len(people):  # Some have a single name.
        return sure >= 2
    if inverted:
        return sure >= min(len(whole), 2) or len(whole) > 2
    return sure > 0 or len(whole) > 2 or style.order not in (None, Order.INVERTED)


def _is_surely_person(name: str) -> bool:
    first, *rest = comma_parts(name)
    if not rest:
        return is_whole_name(first)
    is_initialled = has_initial(rest[0]) or shape_of(rest[0]) is Shape.ACRONYM
    return shape_of(first) is not Shape.ACRONYM and (is_initialled or starts_as(rest[0], "given"))


def _is_inverted_person(name: str) -> bool:
    return len(comma_parts(name)) == 2 and _is_person(name)


def _is_person(name: str) -> bool:
    parts = comma_parts(name)
    if any(map(str.isdigit, name)) and not any(map(SUFFIX.fullmatch, name.split())):
        return False
    return len(parts) == 2 or (len(parts) == 1 and shape_of(parts[0]) in PERSONAL)


def _exploded(authorships: pl.DataFrame, lists: dict[int, list[str]]) -> pl.DataFrame:
    split = pl.DataFrame(
        {"row": list(lists), "names": list(lists.values())},
        {"row": pl.get_index_type(), "names": pl.List(pl.String)},
    )
    is_single = pl.col("names").is_null()
    is_added = pl.col("row").eq_missing(pl.col("row").shift())
    return (
        authorships.with_row_index("row")
        .join(split, on="row", how="left", maintain_order="left")
        .with_columns(
            pl.when(is_single).then(pl.col(each for each in AUTHORSHIP_TEXTS if each != "name")),
            pl.col(AUTHORSHIP_FLAGS) & is_single,
            name=pl.coalesce("names", pl.concat_list("name")),
        )
        .drop("names")
        .explode("name")
        .with_columns(pl.col("position") + is_added.cum_sum().over("record"))
        .drop("row")
    )
