"""What speaks against two sides being one person, in sentences that the papers bear out."""

from collections.abc import Iterator
from itertools import product

from graph_and.model.results.people import Reason
from graph_and.names import compare, parse_name
from graph_and.people.clues import COMMON_NAME
from graph_and.people.comparing import Comparison, Mention, Side
from graph_and.people.wording import AGAINST, listing, reason

_LONG_GAP = 10  # years
# What two sides may have none of in common, with the kinds of clue that would show one.
_USUALLY_SHARED = {
    "coauthor": {"coauthors", "coauthor's name"},
    "venue": {"venue"},
    "topic word": {"topics"},
}


def reasons_against(sides: Comparison) -> list[Reason]:
    """The strongest first."""
    return [
        *_one_paper(sides),
        *_differing(sides, "orcid", "They have different ORCIDs: {} and {}"),
        *_clashing_names(sides),
        *_source_ids(sides),
        *_institutions(sides),
        *_years(sides),
        *_nothing_shared(sides),
        *_differing(sides, "email", "They give different e-mail addresses: {} and {}"),
        *_common_name(sides),
    ]


def _one_paper(sides: Comparison) -> Iterator[Reason]:
    if both := sides.one.papers.keys() & sides.other.papers.keys():
        places = sides.one.papers[min(both)], sides.other.papers[min(both)]
        yield reason(AGAINST, "paper", "They are two authors of one paper", places)


def _differing(sides: Comparison, kind: str, template: str) -> Iterator[Reason]:
    own, theirs = sides.one.mentions.get(kind), sides.other.mentions.get(kind)
    if own and theirs and kind not in sides.shared:
        places = own[0][1], theirs[0][1]
        yield reason(AGAINST, kind, template.format(*(each.printed for each in places)), places)


def _source_ids(sides: Comparison) -> Iterator[Reason]:
    """Only two ids of one scheme can differ."""
    if "identifier" in sides.shared:
        return
    own, theirs = (side.mentions.get("identifier", []) for side in (sides.one, sides.other))
    for (key, one), (other_key, other) in product(own, theirs):
        if key.partition(":")[0] == other_key.partition(":")[0]:
            text = f"The source gives them different ids: {one.printed} and {other.printed}"
            yield reason(AGAINST, "identifier", text, (one, other))
            return


def _clashing_names(sides: Comparison) -> Iterator[Reason]:
    one, other = names = sides.one.name, sides.other.name
    if compare(parse_name(one.printed), parse_name(other.printed)) is None:
        yield reason(AGAINST, "name", f"The names differ: {one.printed} and {other.printed}", names)


def _common_name(sides: Comparison) -> Iterator[Reason]:
    commoner = max(sides.one, sides.other, key=lambda side: side.commonness)
    if commoner.commonness >= COMMON_NAME and not any(_clashing_names(sides)):
        text = f"Many people have the name {commoner.name.printed}"
        yield reason(AGAINST, "name", text, (sides.one.name, sides.other.name))


def _institutions(sides: Comparison) -> Iterator[Reason]:
    """People move, so different places say more if they are given in one year."""
    own, theirs = (side.mentions.get("institution", []) for side in (sides.one, sides.other))
    words, other_words = ({frozenset(key.split()) for key, _ in each} for each in (own, theirs))
    is_one_place = any(a <= b or b <= a for a, b in product(words, other_words))
    if not own or not theirs or is_one_place or "address" in sides.shared:
        return
    by_year = {other.year: other for _, other in reversed(theirs) if other.year}
    in_one_year = ((one, by_year[one.year]) for _, one in own if one.year in by_year)
    one, other = next(in_one_year, (own[0][1], theirs[0][1]))
    text = f"first gives an address at {one.printed}, and the second at {other.printed}"
    start = f"In {one.year} the" if one.year and one.year == other.year else "The"
    yield reason(AGAINST, "institution", f"{start} {text}", (one, other))


def _years(sides: Comparison) -> Iterator[Reason]:
    own, theirs = _dated(sides.one), _dated(sides.other)
    if not own or not theirs:
        return
    if min(theirs) - max(own) >= _LONG_GAP:
        one, other = max(own), min(theirs)
    elif min(own) - max(theirs) >= _LONG_GAP:
        one, other = min(own), max(theirs)
    else:
        return
    text = f"Their nearest papers are {abs(one - other)} years apart: {one} and {other}"
    yield reason(AGAINST, "years", text, (own[one], theirs[other]))


def _dated(side: Side) -> dict[int, Mention]:
    """A paper of each year."""
    return {
        paper.year: paper._replace(printed=str(paper.year))
        for paper in side.papers.values()
        if paper.year
    }


def _nothing_shared(sides: Comparison) -> Iterator[Reason]:
    """Only of what both sides have, since a missing venue is not a different one."""
    comparable = sides.one.kinds & sides.other.kinds
    nouns = [
        noun
        for noun, kinds in _USUALLY_SHARED.items()
        if kinds & comparable and kinds.isdisjoint(sides.shared)
    ]
    if nouns:
        yield reason(AGAINST, "unshared", f"They have no {listing(nouns, 'or')} in common")
    elif not sides.shared:
        yield reason(AGAINST, "unshared", "Their records have nothing but the names to compare")
