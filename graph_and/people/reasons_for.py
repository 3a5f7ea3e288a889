"""What speaks for two sides being one person, in sentences that the papers bear out."""

from collections.abc import Iterator

from graph_and.model.results.people import Reason
from graph_and.names import compare, parse_name
from graph_and.names.comparing import is_nickname
from graph_and.people.clues import COMMON_NAME, RARE_NAME, STRONGEST_FIRST
from graph_and.people.comparing import Comparison, Match, Mention
from graph_and.people.wording import FOR, listing, reason, sentence
from graph_and.util.counting import count

_COAUTHORS_IN_FULL = 3
# By kind of clue: the kind of reason, its sentence, and what to call further ones.
_SENTENCES = {
    "orcid": ("orcid", "Both have the ORCID {}", None),
    "email": ("email", "Both give the e-mail address {}", None),
    "identifier": ("identifier", "The source gives both the id {}", None),
    "grant": ("grant", "Both name the grant {}", "other grant"),
    "address": ("address", "Both give the address “{}”", None),
    "institution": ("institution", "Both give an address at {}", None),
    "cited work": ("references", "Both cite “{}”", "other work"),
    "references": ("references", "Both cite {}", "other work"),
    "venue": ("venue", "Both published in {}", "other venue"),
}
# The first would only repeat the second.
_IMPLIED = {"institution": "address", "references": "cited work"}


def reasons_for(sides: Comparison) -> list[Reason]:
    """The strongest first."""
    ranked = [(STRONGEST_FIRST.index("name"), each) for each in _names(sides)]
    # Two authors of one paper share all that it has, which says nothing.
    if sides.one.papers.keys().isdisjoint(sides.other.papers):
        for kind, matches in sides.shared.items():
            if _IMPLIED.get(kind) not in sides.shared:
                ranked += zip((match.rank for match in matches), _told(kind, matches), strict=False)
    return [each for _, each in sorted(ranked, key=lambda pair: pair[0])]


def _told(kind: str, matches: list[Match]) -> list[Reason]:
    match kind:
        case "coauthors":
            rest = matches[_COAUTHORS_IN_FULL:]
            return [*map(_coauthor, matches[:_COAUTHORS_IN_FULL]), *map(_further, rest[:1])]
        case "coauthor's name":
            return [_coauthors_name(matches[0])]
        case "citation":
            return [_citation(matches[0])]
        case "topics":
            words = listing(f"“{match.one.printed}”" for match in matches)
            return [
                reason(FOR, kind, f"Both have {words} in a title or keywords", *map(_at, matches))
            ]
    (reason_kind, template, noun), first = _SENTENCES[kind], matches[0]
    text = template.format(first.one.printed) + _other_spelling(first)
    if noun and first.among > 1:
        text += f" and {count(first.among - 1, noun)}"
    return [reason(FOR, reason_kind, text, _at(first))]


def _coauthor(match: Match) -> Reason:
    own, theirs = match.papers
    text = f"Both wrote with {match.one.printed}{_other_spelling(match)}"
    if max(own, theirs) > 1:
        text += f", on {count(own, 'paper')} and on {theirs:,}"
    return reason(FOR, "coauthors", sentence(text) + _rarity(match.commonness), _at(match))


def _further(match: Match) -> Reason:
    text = f"Both also wrote with {match.one.printed}{_other_spelling(match)}"
    if others := match.among - _COAUTHORS_IN_FULL - 1:
        text += f" and {count(others, 'other')}"
    return reason(FOR, "coauthors", text, _at(match))


def _coauthors_name(match: Match) -> Reason:
    text = (
        f"Both have a coauthor named {match.one.printed}{_other_spelling(match)}, "
        "though the library takes those for two people."
    )
    return reason(FOR, "coauthors", text + _rarity(match.commonness), _at(match))


def _citation(match: Match) -> Reason:
    citing, cited = ("first", "second") if match.one.printed else ("second", "first")
    return reason(FOR, "citation", f"The {citing} cites a paper of the {cited}", _at(match))


def _names(sides: Comparison) -> Iterator[Reason]:
    one, other = names = sides.one.name, sides.other.name
    parsed = parse_name(one.printed), parse_name(other.printed)
    if is_nickname(*parsed):
        text = f"{one.printed} and {other.printed} may be one name, with and without a nickname"
        yield reason(FOR, "name", text, names)
    elif compare(*parsed) and max(sides.one.commonness, sides.other.commonness) <= RARE_NAME:
        text = f"Both are named {one.printed}"
        if one.printed != other.printed:
            text = f"The names {one.printed} and {other.printed} agree"
        yield reason(FOR, "name", sentence(text) + _rarity(RARE_NAME), names)


def _other_spelling(match: Match) -> str:
    is_same = match.one.printed.lower() == match.other.printed.lower()
    return "" if is_same else f" (the second has “{match.other.printed}”)"


def _rarity(commonness: float | None) -> str:
    if commonness is None or RARE_NAME < commonness < COMMON_NAME:
        return ""
    return f" {'Few' if commonness <= RARE_NAME else 'Many'} people have that name."


def _at(match: Match) -> tuple[Mention, Mention]:
    return match.one, match.other
