"""What stands between names, other than commas, and what ends a list."""

import re
from typing import NamedTuple

from graph_and.loaders.author_lists.commas import COMMA, comma_parts
from graph_and.loaders.author_lists.shapes import (
    CJK,
    WITH_INITIALS,
    Shape,
    is_whole_name,
    shape_of,
)
from graph_and.names.organisations import names_a_body
from graph_and.names.spelling import fold

# The semicolon that ends an HTML entity is none.
_SEPARATOR = re.compile(r"&(?:[A-Za-z]{2,8}|#\w{2,6});|([;|\n\x1f；、؛]| / )")
_AND = re.compile(r"(,? (?:and|AND|&|&amp;) )")
_SPACED_CJK_NAMES = re.compile(rf"{CJK}{{2,4}}(?:\s{CJK}{{2,4}}){{2,}}")
_OMISSION = re.compile(
    r"(?: and )?(?:\.\.\.+|…|\. \. \.)|\[?\b(?i:et\.? ?al(?:ii)?)\b\.?\]?(?=\s*+[;,]?\s*+$)"
    r"|(?:\b(?:and others|и др\.?|u\. ?a\.)|(?<=[,，;；、 ])等)$"
)
_GROUP_END = re.compile(r"(?i) (?:group|team|consortium|collaboration|investigators)$")
_LONGEST_BODY = 300


class Pieces(NamedTuple):
    """A list, cut everywhere but at commas."""

    texts: list[str]
    is_separated: bool
    """Whether two people have more than a comma between them, so that commas need not be read."""


def without_omission(cell: str) -> tuple[str, bool]:
    """The list without its `...` or `et al.`, and whether it had one."""
    rest, count = _OMISSION.subn(",", cell)
    return (rest.strip(" ,;") if count else cell), count > 0


def cut(text: str) -> Pieces:
    texts = _at_separators(text)
    if len(texts) > 1:
        people = (each for each in texts if not is_group(each))
        is_separated = next(people, None) is not None and next(people, None) is not None
        pieces = [
            piece
            for each in texts
            for piece in (
                _at_and(each) if _AND.search(f" {each}") and not is_group(each) else [each]
            )
        ]
        return Pieces(pieces, is_separated)
    text = "".join(texts)
    if _SPACED_CJK_NAMES.fullmatch(text):
        return Pieces(text.split(), True)
    pieces = _at_and(text)
    # In "A, B and C", the commas separate too.
    is_separated = len(pieces) > 2 or (len(pieces) == 2 and len(comma_parts(pieces[1])) == 2)
    return Pieces(pieces, is_separated)


def is_group(text: str) -> bool:
    """Whether it is one body, such as `Heart, Lung and Blood Group`, with no person beside it."""
    if not names_a_body(text):
        return False
    parts = [part for piece in _AND.split(text)[::2] for part in comma_parts(piece)]
    return not any(is_whole_name(part) or shape_of(part) is Shape.INITIALS for part in parts)


def _at_separators(text: str) -> list[str]:
    texts, start = [], 0
    for found in _SEPARATOR.finditer(text):
        if found[1]:
            texts.append(text[start : found.start()])
            start = found.end()
    return [each for piece in [*texts, text[start:]] if (each := piece.strip().strip(", "))]


def _at_and(text: str) -> list[str]:
    first, *rest = _AND.split(f" {text} ")
    pieces = [first]
    for conjunction, piece in zip(rest[::2], rest[1::2], strict=True):
        if _is_within_body(pieces[-1][-_LONGEST_BODY:], piece):
            pieces[-1] += conjunction + piece
        else:
            pieces.append(piece)
    return [name for piece in pieces if (name := piece.strip(" ,"))]


def _is_within_body(before: str, after: str) -> bool:
    """`Institute for Wind and Water` and `Wind and Water Group` stay whole."""
    *earlier, last = comma_parts(before) or [""]
    following = COMMA.split(after)[0].strip()
    if is_whole_name(following) or fold(following).startswith("the ") or _GROUP_END.search(last):
        return False
    among_whole_names = bool(earlier) and shape_of(earlier[-1]) in WITH_INITIALS
    if names_a_body(last):
        return "," not in after or among_whole_names
    is_word = shape_of(last) is Shape.WORD and (not earlier or among_whole_names)
    return is_word and names_a_body(following)
