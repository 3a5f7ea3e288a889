"""Names with nothing between them, as SpringerLink prints them: `Ria TarbellLuis D. Moreno`."""

import re

from graph_and.loaders.author_lists.shapes import CJK
from graph_and.names.parsing import PARTICLES
from graph_and.names.rarity import is_known_as
from graph_and.names.spelling import fold, is_pinyin

_ALWAYS_PREFIXES = ("Mc", "Mac", "Fitz", "Ph")
_SUFFIX_THEN_NAME = re.compile(rf"(?:[JS]r\.|Ph\.?D\.?|M\.D\.|{CJK}+)(?=[^\W\d_])(?!{CJK})")
_LONGEST_WORD = 100
_SHORTEST_SINGLE_NAME = 7


def names_run_together(text: str) -> list[str]:
    """A name ends within a word, but seldom the first or last: `DeHao` and `LeBlanc` stay whole."""
    words = text.split()
    names = [words[:1]]
    if len(words) > 1 and (cut := _end_of_single_name(words[0])):
        names = [[words[0][:cut]], [words[0][cut:]]]
    for place, word in enumerate(words[1:], start=2):
        if place < len(words) and len(word) <= _LONGEST_WORD and (cut := _seam(word)):
            names[-1].append(word[:cut])
            names.append([word[cut:]])
        else:
            names[-1].append(word)
    return [" ".join(name) for name in names]


def _end_of_single_name(word: str) -> int | None:
    """`IrfanuddinRia` starts with someone's only name, and `MariaLuisa` does not."""
    cut = _seam(word[:_LONGEST_WORD])
    if cut is None or cut < _SHORTEST_SINGLE_NAME:
        return None
    first = fold(word[:cut])
    return None if is_known_as(first, "given") or is_pinyin(first) else cut


def _seam(word: str) -> int | None:
    if suffix := _SUFFIX_THEN_NAME.match(word):
        return suffix.end()
    capitals = [cut for cut in range(1, len(word)) if word[cut].isupper()]
    seams = [
        cut
        for cut in capitals
        if word[cut - 1].islower() and not word[:cut].endswith(_ALWAYS_PREFIXES)
    ]
    if len(seams) > 1 and word[: seams[0]].lower() in PARTICLES:
        # "DeRoseLuiz" starts with a particle, and "DuWenGuang" with a surname.
        return seams[0] if is_pinyin(word[seams[0] :].lower()) else seams[1]
    after_capitals = (
        cut for cut in capitals if word[cut - 1].isupper() and word[cut + 1 : cut + 2].islower()
    )
    return seams[0] if seams else next(after_capitals, None)
