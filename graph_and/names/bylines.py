"""Finding a paper's authors again in another record of it."""

from collections import defaultdict
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import cache
from operator import eq

import polars as pl

from graph_and.names.comparing import compare
from graph_and.names.parsing import PARTICLES, parse_name
from graph_and.names.readings import readings
from graph_and.names.spelling import fold

_MOVES = {
    "paper_id": pl.String,
    "position": pl.Int64,
    "new_position": pl.Int64,
    "new_name": pl.String,
}
_LEAST_SIMILARITY = 0.85
_MOST_TRIED = 200
_Byline = dict[int, str]


def follow_authors(old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
    """Each old authorship that the new version still has, with `new_position` and `new_name`."""
    before, after = _bylines(old), _bylines(new.filter(~pl.col("organisation")))
    moves = [
        (paper, position, new_position, byline[new_position])
        for paper, byline in after.items()
        for position, new_position in match_authors(before[paper], byline).items()
    ]
    return pl.DataFrame(moves, _MOVES, orient="row")


def _bylines(authorships: pl.DataFrame) -> dict[str, _Byline]:
    bylines: dict[str, _Byline] = {}
    rows = authorships.select("paper_id", "position", "name").sort("position")
    for paper, position, name in rows.iter_rows():
        bylines.setdefault(paper, {})[position] = name
    return bylines


def match_authors(old: _Byline, new: _Byline) -> dict[int, int]:
    """Map old positions to new: equal names, then compatible ones, then a typo in one place."""
    parsed = cache(parse_name)
    # Each round has a key that narrows down the candidates, and a test that they must pass.
    rounds: tuple[tuple[Callable[[int, str], object], Callable[[str, str], object]], ...] = (
        (lambda _, name: name, eq),
        (
            lambda _, name: readings(parsed(name))[0].surname,
            lambda a, b: compare(parsed(a), parsed(b)),
        ),
        (lambda *_: None, lambda a, b: compare(parsed(a), parsed(b))),
        (
            lambda place, _: place,
            lambda a, b: SequenceMatcher(None, a, b).ratio() >= _LEAST_SIMILARITY,
        ),
    )
    matched: dict[int, int] = {}
    for key, test in rounds:
        free, taken = defaultdict(list), set(matched.values())
        for place, name in new.items():
            if place not in taken:
                free[key(place, name)].append(place)
        for place, name in old.items():
            near = [] if place in matched else free[key(place, name)]
            found = next((each for each in near[:_MOST_TRIED] if test(name, new[each])), None)
            if found is not None:
                matched[place] = found
                near.remove(found)
    return matched


def count_shared_authors(shorter: list[str], longer: list[str]) -> int:
    """How many of the shorter list the longer has, even with given and family name swapped."""
    matched = match_authors(dict(enumerate(shorter, 1)), dict(enumerate(longer, 1)))
    taken = set(matched.values())
    rest = [name for place, name in enumerate(longer, 1) if place not in taken]
    words = set().union(*map(_long_words, rest))
    surnames = set().union(*map(_surname_words, rest))
    return len(matched) + sum(
        bool(_surname_words(name) & words or _long_words(name) & surnames)
        for place, name in enumerate(shorter, 1)
        if place not in matched
    )


def _surname_words(name: str) -> set[str]:
    return _long_words(parse_name(name).family)


def _long_words(name: str) -> set[str]:
    return {word for word in fold(name).split() if len(word) > 1} - PARTICLES
