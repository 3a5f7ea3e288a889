"""Several authors in one cell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from graph_and.names.organisations import names_a_body
from graph_and.names.parsing import PARTICLES
from graph_and.names.rarity import is_known_as
from graph_and.names.spelling import fold, is_pinyin, is_syllable

_LISTED = re.compile(r"""'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)\"""")
_SEPARATOR = re.compile(r"[;|\n\x1f；、]")
_AND = re.compile(r"(,? (?:and|AND|&) )")
_BRACED = re.compile(r"(\{[^{}]*\})")
_INITIALS = re.compile(r"(?:-?[^\W\d_]\.[ -]*+|[^\W\d_](?:[ -]++|$))++|[A-ZÀ-Þ]{2}")
_SUFFIX = re.compile(r"(?:Jr|Sr|Jnr|Snr|II|III|IV|Ph\.? ?D)\.?")
_ET_AL = re.compile(r"\bet\.? al\.?$")


@dataclass(frozen=True)
class ListStyle:
    """How one file prints its lists of authors."""

    def split(self, cell: str) -> list[dict[str, Any]]:
        """The authors in a cell, as in JSON Lines."""
        return split_authors(cell)


def list_style(cells: Iterable[str]) -> ListStyle:
    """The style of a file, from all of its cells of authors."""
    return ListStyle()


def split_authors(cell: str) -> list[dict[str, object]]:
    """Authors as in JSON Lines. A name in braces is an organisation's."""
    cell = cell.strip()
    if cell[:2] in ("['", '["') and cell.endswith("]"):
        return [{"name": a or b} for a, b in _LISTED.findall(cell)]
    authors: list[dict[str, object]] = []
    has_separators = bool(_SEPARATOR.search(cell))
    for part in _BRACED.split(cell) if _BRACED.search(cell) else [cell]:
        if _BRACED.fullmatch(part):
            authors.append({"name": part[1:-1], "organisation": True})
        else:
            pieces = (each for piece in _SEPARATOR.split(part) for each in _at_and(f" {piece} "))
            names = (
                pieces if has_separators else (name for each in pieces for name in _at_commas(each))
            )
            authors += ({"name": name} for name in names)
    return authors


def _at_and(text: str) -> list[str]:
    """`Institute for Wind and Water` stays whole."""
    first, *rest = _AND.split(text)
    pieces = [first]
    for conjunction, piece in zip(rest[::2], rest[1::2], strict=True):
        if names_a_body(pieces[-1].rpartition(",")[2]) and not _is_someone(piece):
            pieces[-1] += conjunction + piece
        else:
            pieces.append(piece)
    return [name for piece in pieces if (name := piece.strip(" ,"))]


def _is_someone(text: str) -> bool:
    return "," in text or _is_whole_name(text) or fold(text).startswith("the ")


def _at_commas(text: str) -> list[str]:
    """Each part is a whole name, or a surname whose given names are the next part."""
    names: list[str] = []
    is_open = False
    for part in filter(None, map(str.strip, re.split("[,，]", text))):
        if names and _SUFFIX.fullmatch(part):
            names[-1] += f", {part}"
        elif is_open and not _ET_AL.match(part) and _are_given_names(part, names[-1]):
            names[-1] += f", {part}"
            is_open = False
        else:
            names.append(part)
            is_open = True
    return names


def _are_given_names(part: str, before: str) -> bool:
    if _INITIALS.fullmatch(part.removesuffix(" et al.")):
        return True
    if names_a_body(before) or names_a_body(part) or re.match(r"[\u3400-\u9fff]{2}", before):
        return False
    words, surnames = fold(part).split(), [w for w in fold(before).split() if w not in PARTICLES]
    if len(surnames) <= 1 or len(words) <= 1:
        return not _has_initials(before)
    return not _is_whole_name(before) and (
        len(words[-1]) == 1 or not is_known_as(words[-1], "surname")
    )


def _is_whole_name(text: str) -> bool:
    words = fold(text).split()
    if len(words) < 2:
        return False
    is_chinese = is_syllable(words[0]) and is_pinyin("".join(words[1:]))
    return _has_initials(text) or is_known_as(words[0], "given") or is_chinese


def _has_initials(text: str) -> bool:
    words = text.split()
    initials = (_INITIALS.fullmatch(word) for word in words if word.isupper())
    return len(words) > 1 and not text.isupper() and any(initials)
