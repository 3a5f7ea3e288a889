"""A member's names, from the columns that hold them whole or in parts."""

from collections.abc import Iterator, Mapping

from graph_and.loaders.roster.cells import LINE_BREAK, names_in
from graph_and.names import fold, parse_name


def member_names(texts: Mapping[str, list[str]]) -> list[str]:
    """Their name, and then their others. `texts` has each field's filled cells."""
    whole, first, middle, family = (
        "".join(texts.get(field, ())).replace(LINE_BREAK, " ")
        for field in ("name", "given_name", "middle_name", "family_name")
    )
    if family and not first and not _has_part(whole, family):
        first, whole = whole, ""  # `Name` beside `Surname`.
    elif first and not family and not _has_part(whole, first):
        family, whole = whole, ""  # `Name` beside `First name`.
    given = f"{first} {middle}".strip()
    name = whole or f"{given} {family}".strip()
    names, parsed = [name], parse_name(name)
    if first and family and parse_name(f"{family}, {given}") != parsed:
        names.append(f"{family}, {given}")
    others = _other_names(texts, first or parsed.given.title(), family or parsed.family.title())
    return list(dict.fromkeys([*names, *others]))


def _other_names(texts: Mapping[str, list[str]], given: str, family: str) -> Iterator[str]:
    def each(field: str) -> list[str]:
        return [name for text in texts.get(field, ()) for name in names_in(text)]

    yield from each("other_names")
    for other in each("other_given_names"):
        yield other if _has_part(other, family) else f"{family}, {other}"
    for other in each("other_family_names"):
        yield other if _has_part(other, given) else f"{other}, {given}"


def _has_part(name: str, part: str) -> bool:
    """Whether a name has a word of the part, or the part is its initials."""
    words, sought = fold(name).split(), fold(part).split()
    initials = "".join(word[0] for word in words)
    return not set(words).isdisjoint(sought) or (len(words) > 1 and "".join(sought) == initials)
