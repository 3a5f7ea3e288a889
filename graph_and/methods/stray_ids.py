"""Stray ids: uses of an ORCID, or of another trusted id, that are on the wrong author.

Each use is judged by the names on the id's papers alone, so that resolving, `explain` and the
exports all reach the same verdict. docs/identifiers.md gives the rules.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

import polars as pl

from graph_and.model.identifiers import BIRTH, identifier_table
from graph_and.names import Name, compare, parse_name
from graph_and.names.resemblance import resemble, share_given_name

# A placeholder can be on thousands of names. Each is compared with the most used ones only.
_MOST_RIVALS = 12


def believed_ids(authorships: pl.DataFrame, *, machine_ids: bool = False) -> pl.DataFrame:
    """`identifier_table` without the stray uses. `authorships` must hold whole bylines."""
    table = identifier_table(authorships, machine_ids=machine_ids)
    return table.with_columns(
        ids.clone().scatter(stray_uses(ids, authorships), None)
        for ids in table
        if ids.name != BIRTH
    )


def stray_uses(ids: pl.Series, authorships: pl.DataFrame) -> pl.Series:
    """The rows of `authorships` whose id, of one scheme, is to be set aside."""
    names = _Names()
    uses = authorships.select("paper_id", "position", "name", "email", id=ids).with_row_index("row")
    uses = uses.drop_nulls("id").filter(pl.col("name").n_unique().over("id") > 1)
    strays = set(_beside_the_usual_name(uses, authorships))
    printed = uses.group_by("id").agg(pl.col("name").unique())
    disputed = [id for id, each in printed.iter_rows() if not names.all_fit(each)]
    uses = uses.filter(pl.col("id").is_in(disputed))
    bylines = authorships.join(uses, on="paper_id", how="semi").group_by("paper_id").agg("name")
    byline = dict(bylines.iter_rows())
    by_id = defaultdict(list)
    for row, paper_id, _, name, email, id in uses.iter_rows():
        by_id[id].append(_Use(row, name, email, byline[paper_id]))
    claims = (_Claims(each, names, is_orcid=ids.name == "orcid") for each in by_id.values())
    strays.update(use.row for each in claims for use in each.strays())
    return pl.Series(sorted(strays), dtype=pl.UInt32)


def _beside_the_usual_name(uses: pl.DataFrame, authorships: pl.DataFrame) -> pl.Series:
    """The uses on whose paper another author has the very name that most of the id's uses have."""
    is_usual = 2 * pl.len().over("id", "name") > pl.len().over("id")
    usual = uses.filter(is_usual).select("id", "name").unique()
    meant = uses.filter(~is_usual).drop("name").join(usual, on="id")
    return meant.join(authorships, on=["paper_id", "name"], how="semi")["row"]


class _Use(NamedTuple):
    row: int
    name: str
    email: str | None
    byline: list[str]


class _Names:
    """Comparisons of printed names, each made once."""

    def __init__(self) -> None:
        self.parsed: Callable[[str], Name] = cache(parse_name)
        self.fit: Callable[[str, str], bool] = cache(self._fit)
        self.related: Callable[[str, str], bool] = cache(self._related)

    def all_fit(self, names: list[str]) -> bool:
        return all(self.fit(a, b) for index, a in enumerate(names) for b in names[:index])

    def _fit(self, one: str, other: str) -> bool:
        return one == other or compare(self.parsed(one), self.parsed(other)) is not None

    def _related(self, one: str, other: str) -> bool:
        return self.fit(one, other) or resemble(one, other)


@dataclass(frozen=True)
class _Claims:
    """The uses of one id, under names that are not all compatible."""

    uses: list[_Use]
    names: _Names
    is_orcid: bool

    @cached_property
    def by_name(self) -> dict[str, list[_Use]]:
        found = defaultdict(list)
        for use in self.uses:
            found[use.name].append(use)
        return found

    @cached_property
    def leading(self) -> list[str]:
        counts = Counter(use.name for use in self.uses)
        return sorted(counts, key=lambda name: (-counts[name], name))[:_MOST_RIVALS]

    def strays(self) -> Iterator[_Use]:
        for name, rival in product(self.by_name, self.leading):
            if not self.names.related(name, rival):
                yield from self._beside_a_stranger(name, rival)
            elif not self.names.fit(name, rival):
                yield from self._beside_a_similar_name(name, rival)

    def _beside_a_stranger(self, name: str, rival: str) -> list[_Use]:
        """Two unrelated names are two people if they meet on a paper, or if one has one use."""
        own, theirs = (self._under(each, self.names.related) for each in (name, rival))
        if self._claim(own, rival) > self._claim(theirs, name):
            return []
        have_met = self._with_coauthor(own, rival) or self._with_coauthor(theirs, name)
        share_email = {use.email for use in own} & {use.email for use in theirs} - {None}
        # A catalogue or a user who gives two names one id may well mean a pseudonym.
        is_unsupported = len(own) == 1 and not share_email and (self.is_orcid or len(theirs) > 1)
        return self.by_name[name] if have_met or is_unsupported else []

    def _beside_a_similar_name(self, name: str, rival: str) -> list[_Use]:
        """Two similar names are one person's, unless a byline shows both."""
        own, theirs = (self._under(each, self.names.fit) for each in (name, rival))
        if self._claim(own, rival) > self._claim(theirs, name):
            return []
        parsed = self.names.parsed
        if len(own) >= len(theirs) and share_given_name(parsed(name), parsed(rival)):
            return []
        if any(name in use.byline for use in self.by_name[rival]):
            return self.by_name[name]
        return self._with_coauthor(self.by_name[name], rival)

    def _under(self, name: str, matches: Callable[[str, str], bool]) -> list[_Use]:
        alike = (each for each in {name, *self.leading} if matches(name, each))
        return [use for each in alike for use in self.by_name[each]]

    def _with_coauthor(self, uses: list[_Use], name: str) -> list[_Use]:
        """The uses on whose paper another author could be `name`."""
        fit = self.names.fit
        return [use for use in uses if sum(fit(name, x) for x in use.byline) > fit(name, use.name)]

    def _claim(self, uses: list[_Use], rival: str) -> int:
        """A use counts twice if the rival is not on its paper, and so cannot have been meant."""
        return 2 * len(uses) - len(self._with_coauthor(uses, rival))
