"""Commas, which may stand between two names or within one."""

import re
from enum import Enum
from itertools import pairwise

from graph_and.loaders.author_lists.shapes import (
    PERSONAL,
    SUFFIX,
    WITH_INITIALS,
    Shape,
    ends_as,
    has_initial,
    is_whole_name,
    shape_of,
    starts_as,
)

COMMA = re.compile("[,，،]")
_GIVEN_FIRST = (Shape.WORDS, Shape.INITIALS_FIRST)
_NEVER = -100.0
_ONLY_INITIALS = (Shape.INITIALS, Shape.ACRONYM)


class Order(Enum):
    """How names are printed. Only an inverted name has a comma in it."""

    INVERTED = "Tarbell, Ria"
    GIVEN_FIRST = "Ria Tarbell"
    INITIALS_FIRST = "RK Tarbell"
    INITIALS_LAST = "Tarbell RK"


def comma_parts(text: str) -> list[str]:
    """A suffix stays with the part before it."""
    parts: list[list[str]] = []
    for part in filter(None, map(str.strip, COMMA.split(text))):
        # In "Tarbell, IV" it is initials.
        is_suffix = bool(parts and SUFFIX.fullmatch(part)) and (
            not part.isupper() or len(parts) > 1 or shape_of(parts[0][0]) in PERSONAL
        )
        if is_suffix and not (part.isupper() and _follows_initials(parts)):
            parts[-1].append(part)
        else:
            parts.append([part])
    return [", ".join(part) for part in parts]


def _follows_initials(parts: list[list[str]]) -> bool:
    """Whether the last part starts a name, as `Ek` does in `Lee, A, Ek`."""
    return len(parts) > 1 and shape_of(parts[-2][0]) in _ONLY_INITIALS


def proven_order(parts: list[str]) -> Order | None:
    """The order that these parts show beyond doubt, whatever the rest of the file is like."""
    shapes = list(map(shape_of, parts))
    for before, shape in pairwise(shapes):
        if shape is Shape.INITIALS or (before, shape) == (Shape.WORD, Shape.ACRONYM):
            return Order.INVERTED
    if len(parts) == 2:
        return _proven_of_two(*parts)
    people = [shape for shape in shapes if shape is not Shape.BODY]
    # Every other part of an inverted list is a surname, which has no initials.
    has_whole_names = len(parts) > 2 and (
        any(shape in WITH_INITIALS for shape in people[::2])
        or (len(people) % 2 == 1 and len(people) > 1 and set(people) <= set(PERSONAL))
        or all(map(is_whole_name, parts))
    )
    if has_whole_names and not _has_inverted_pairs(shapes):
        return _commonest_order(shapes)
    return None


def _has_inverted_pairs(shapes: list[Shape]) -> bool:
    return shapes.count(Shape.WORD) > max(len(shapes) // 2, 2)


def _proven_of_two(first: str, second: str) -> Order | None:
    shapes = [shape_of(first), shape_of(second)]
    if shapes == [Shape.WORD, Shape.WORD]:
        is_inverted = starts_as(first, "surname") and starts_as(second, "given")
        return Order.INVERTED if is_inverted else None
    if shapes == [Shape.INITIALS_LAST] * 2:
        # "Arvelo O., Marta Y." is one person.
        return None if starts_as(second, "given") else Order.INITIALS_LAST
    if shapes == [Shape.INITIALS_FIRST] * 2:
        return Order.INITIALS_FIRST
    # No surname has an initial in the middle. The E in "Cruz E Silva" is a word.
    if (
        shapes[0] is Shape.WORDS
        and has_initial(first)
        and "." in first
        and are_whole_names([second])
    ):
        return Order.GIVEN_FIRST
    return None


def are_whole_names(parts: list[str]) -> bool:
    """Likely for `Ria Tarbell, Luis Moreno`, but a double surname can look the same."""
    return all(shape_of(part) in _GIVEN_FIRST and is_whole_name(part) for part in parts)


def likely_order(parts: list[str]) -> Order | None:
    """The order that these parts suggest, as their vote on the style of the file."""
    if order := proven_order(parts):
        return order
    shapes = list(map(shape_of, parts))
    if len(parts) == 1:
        return _commonest_order(shapes) if shapes[0] in PERSONAL else None
    if parts and all(map(is_whole_name, parts)):
        return _commonest_order(shapes)
    is_paired = len(parts) % 2 == 0 and set(shapes[::2]) == {Shape.WORD}
    is_given = all(starts_as(part, "given") for part in parts[1::2])
    return Order.INVERTED if is_paired and is_given else None


def _commonest_order(shapes: list[Shape]) -> Order:
    orders = {
        Shape.WORDS: Order.GIVEN_FIRST,
        Shape.INITIALS_FIRST: Order.INITIALS_FIRST,
        Shape.INITIALS_LAST: Order.INITIALS_LAST,
    }
    return orders[max(orders, key=shapes.count)]


def order_of(parts: list[str], usual: Order | None) -> Order | None:
    """The parts' own order if they prove one, else the file's usual one if they can be in it."""
    if order := proven_order(parts):
        return order
    if usual is None or usual is Order.INVERTED:
        return usual
    shapes = {shape_of(part) for part in parts if not part.isupper()}
    if usual is not Order.INITIALS_LAST and Shape.INITIALS_LAST in shapes:
        return None
    # People who type "Ria Tarbell" also type "Tarbell, Ria". Databases keep to one order.
    words = sum(shape_of(part) is Shape.WORD for part in parts)
    if usual is Order.GIVEN_FIRST and words == len(parts):
        return None
    if usual is Order.GIVEN_FIRST and len(parts) == 2 and words:
        is_inverted = shape_of(parts[1]) is Shape.WORD and starts_as(parts[1], "given")
        return None if is_inverted and not is_whole_name(parts[0]) else usual
    return usual


def names_in(parts: list[str], order: Order | None, *, gives_initials: bool) -> list[str]:
    """Join each surname to its given names, in the way that scores best over the whole list.

    Where a file `gives_initials` for given names, two unknown words are two single names.
    """
    if order not in (None, Order.INVERTED):
        return parts
    # For the first n parts: the best score, and how many parts their last name takes.
    best = [(0.0, 0)]
    for end, part in enumerate(parts):
        choice = (best[end][0] + _score_alone(part), 1)
        if end and not (gives_initials and _are_single_names(parts[end - 1], part)):
            paired = best[end - 1][0] + _score_as_pair(parts[end - 1], part, order)
            choice = max(choice, (paired, 2), key=lambda each: each[0])
        best.append(choice)
    names, end = [], len(parts)
    while end:
        start = end - best[end][1]
        names.append(", ".join(parts[start:end]))
        end = start
    return _with_stray_initials_joined(names[::-1])


def has_initials_apart(parts: list[str]) -> bool:
    return Shape.INITIALS in map(shape_of, parts[1:])


def has_middle_initial_apart(parts: list[str]) -> bool:
    """RefWorks prints `Tarbell, Ria, K.`, and Web of Science takes an I or a V for a numeral."""
    if len(parts) != 3 or shape_of(parts[2]) is not Shape.INITIALS:
        return False
    return parts[2] in ("I", "V") or starts_as(parts[1], "given") or starts_as(parts[0], "surname")


def _are_single_names(one: str, other: str) -> bool:
    is_pair = starts_as(one, "surname") or starts_as(other, "given")
    return shape_of(one) is shape_of(other) is Shape.WORD and not is_pair


def _score_alone(part: str) -> float:
    return {Shape.INITIALS: -10.0, Shape.ACRONYM: -1.0, Shape.WORD: -1.0}.get(shape_of(part), 0.0)


def _score_as_pair(surname: str, given: str, order: Order | None) -> float:
    shapes = shape_of(surname), shape_of(given)
    if shapes[1] is Shape.INITIALS:
        return -5 if shapes[0] is Shape.INITIALS else 3
    if shapes[0] is Shape.INITIALS or Shape.BODY in shapes:
        return _NEVER
    if shapes[1] is Shape.ACRONYM and shapes[0] not in WITH_INITIALS:
        return 2 if len(given) < 4 else 1
    if order is None and not _may_be_pair(surname, given):
        return _NEVER
    return 1 + (starts_as(given, "given") + starts_as(surname, "surname")) / 4


def _may_be_pair(surname: str, given: str) -> bool:
    """For a file that shows no style."""
    first, second = shape_of(surname), shape_of(given)
    if first is Shape.CJK_NAME:
        return False
    if first is Shape.INITIALS_LAST:
        return surname.endswith(".") and second is Shape.WORD and starts_as(given, "given")
    if first is Shape.INITIALS_FIRST:
        return second is Shape.WORD or (second is Shape.INITIALS_LAST and starts_as(given, "given"))
    if second is Shape.INITIALS_LAST and not given.endswith("."):
        return starts_as(given, "given") or starts_as(surname, "surname")
    if first is Shape.WORDS and second in PERSONAL:
        is_two = is_whole_name(surname) or ends_as(given, "surname")
        return not is_two or (second is Shape.INITIALS_LAST and starts_as(given, "given"))
    return True


def _with_stray_initials_joined(names: list[str]) -> list[str]:
    """`Tarbell, R., K.` is one name."""
    joined: list[list[str]] = []
    for name in names:
        if joined and shape_of(name) is Shape.INITIALS and "," not in name:
            joined[-1].append(name)
        else:
            joined.append([name])
    return [", ".join(name) for name in joined]
