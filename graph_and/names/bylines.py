"""Finding a paper's authors again in its corrected record."""

from collections.abc import Callable
from difflib import SequenceMatcher

import polars as pl

from graph_and.names.comparing import compare
from graph_and.names.parsing import parse_name

_MOVES = {
    "paper_id": pl.String,
    "position": pl.Int64,
    "new_position": pl.Int64,
    "new_name": pl.String,
}
_MENDED = 0.85
_Byline = dict[int, str]


def follow_authors(old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
    """Each old authorship that the new version still has, with `new_position` and `new_name`."""
    before, after = _bylines(old), _bylines(new.filter(~pl.col("organisation")))
    moves = [
        (paper, position, new_position, byline[new_position])
        for paper, byline in after.items()
        for position, new_position in _match(before[paper], byline).items()
    ]
    return pl.DataFrame(moves, _MOVES, orient="row")


def _bylines(authorships: pl.DataFrame) -> dict[str, _Byline]:
    bylines: dict[str, _Byline] = {}
    rows = authorships.select("paper_id", "position", "name").sort("position")
    for paper, position, name in rows.iter_rows():
        bylines.setdefault(paper, {})[position] = name
    return bylines


def _match(old: _Byline, new: _Byline) -> dict[int, int]:
    """Equal names first, then compatible ones, then a mended spelling in the same place."""
    tests: tuple[Callable[[int, int], object], ...] = (
        lambda a, b: old[a] == new[b],
        lambda a, b: compare(parse_name(old[a]), parse_name(new[b])),
        lambda a, b: a == b and SequenceMatcher(None, old[a], new[b]).ratio() >= _MENDED,
    )
    matched: dict[int, int] = {}
    free = dict.fromkeys(new)
    for test in tests:
        for position in old:
            if position not in matched and (
                found := next((b for b in free if test(position, b)), 0)
            ):
                matched[position] = found
                del free[found]
    return matched
