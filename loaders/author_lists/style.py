"""How a file prints its lists of authors, learned from all of them."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from heapq import nsmallest
from zlib import crc32

from graph_and.loaders.author_lists.commas import (
    COMMA,
    Order,
    are_whole_names,
    comma_parts,
    has_initials_apart,
    has_middle_initial_apart,
    likely_order,
    names_in,
    order_of,
    proven_order,
)
from graph_and.loaders.author_lists.run_together import names_run_together
from graph_and.loaders.author_lists.separators import Pieces, cut, is_group, without_omission
from graph_and.loaders.author_lists.shapes import WITH_INITIALS, Shape, shape_of
from graph_and.loaders.batch import CUT_SHORT
from graph_and.loaders.byline import Author
from graph_and.loaders.io import limits
from graph_and.names.parsing import PARTICLES

_LISTED = re.compile(r"""'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)\"""")
_ESCAPE = re.compile(r"""\\(?=["'])""")
_BRACED = re.compile(r"(\{[^{}]*\})")
_ANY_SEPARATOR = re.compile(r"[,;|\n]| and ")
_BARE_INITIALS = re.compile(r"[a-zß-ž] (?:[A-Z]{1,4}[,;]|[A-Z]{2,4}\.$)")
_DOTTED_INITIAL = re.compile(r"\b\w\.(?!$)")
_SAMPLE_CELLS = 1000
_SAMPLE_CHARACTERS = 1000
_DECISIVE_SHARE = 0.75
FIRM_EXAMPLES = 20
_RUN_TOGETHER_SHARE = 0.2


@dataclass(frozen=True)
class ListStyle:
    """What a file's lists have in common. It decides wherever a cell can be read in two ways."""

    order: Order | None = None
    is_firm: bool = False
    """So many names are inverted that this outweighs what a name's words suggest."""
    gives_initials: bool = False
    """As Scopus's older lists do: `Tarbell, R.K., Moreno, L.`"""
    runs_together: bool = False
    ends_with_stop: bool = False
    """As PubMed's do: `Tarbell RK, Moreno L.`"""

    def split(self, cell: str) -> list[Author]:
        """The authors in a cell, as in JSON Lines. A name in braces is an organisation's.

        A list that is cut short ends with `CUT_SHORT`.
        """
        cell = cell.strip()
        if cell[:2] in ("['", '["') and cell.endswith("]"):
            return [{"name": _ESCAPE.sub("", a or b)} for a, b in _LISTED.findall(cell)]
        if len(cell) > limits.AUTHORS and len(_ANY_SEPARATOR.findall(cell)) > 3 * limits.AUTHORS:
            # However it is read, the record will be skipped for its size.
            return [{"name": name} for name in _ANY_SEPARATOR.split(cell, limits.AUTHORS)]
        cell, is_cut_short = without_omission(cell)
        has_stop = cell.endswith(".") and (self.ends_with_stop or _shows_stop(cell))
        if has_stop and not _DOTTED_INITIAL.search(cell):
            cell = cell[:-1]
        authors: list[Author] = []
        for part in filter(None, _BRACED.split(cell)):
            if _BRACED.fullmatch(part):
                authors.append({"name": part[1:-1], "organisation": True})
            elif has_stop and ";" in part and self._has_groups_apart(part):
                authors += self._people_and_groups(part)
            else:
                authors += ({"name": name} for name in self._names(cut(part)))
        return [*authors, {"name": CUT_SHORT}] if is_cut_short else authors

    def _has_groups_apart(self, text: str) -> bool:
        """PubMed has commas between people, and semicolons around each group."""
        lists = (comma_parts(piece) for piece in text.split(";"))
        orders = (proven_order(parts) for parts in lists if len(parts) > 1)
        usual = self.order is Order.INITIALS_LAST and self.ends_with_stop
        return usual or Order.INITIALS_LAST in orders

    def _people_and_groups(self, text: str) -> list[Author]:
        authors: list[Author] = []
        for place, piece in enumerate(filter(None, map(str.strip, text.split(";")))):
            parts = comma_parts(piece)
            if is_group(piece) or (place and Shape.INITIALS_LAST not in map(shape_of, parts)):
                authors.append({"name": piece, "organisation": True})
            else:
                authors += ({"name": part} for part in parts)
        return authors

    def _names(self, pieces: Pieces) -> list[str]:
        if len(pieces.texts) == 1:
            names = names_run_together(pieces.texts[0])
            if len(names) > 1 and (self.runs_together or _are_plainly_several(names)):
                return names
        return [name for text in pieces.texts for name in self._at_commas(text, pieces)]

    def _at_commas(self, text: str, pieces: Pieces) -> list[str]:
        commas = len(COMMA.findall(text))
        if not commas or (commas == 1 and pieces.is_separated and self._may_be_inverted(text)):
            return [text]
        commas_are_inner = self.order is Order.INVERTED and not self.gives_initials
        if (len(pieces.texts) > 1 or commas_are_inner) and is_group(text):
            return [text]
        parts = comma_parts(text)
        if len(parts) == 2 and not (self.is_firm or pieces.is_separated) and are_whole_names(parts):
            return parts
        if not self.gives_initials and has_middle_initial_apart(parts):
            return [text]
        order = order_of(parts, self.order)
        names = names_in(parts, order, gives_initials=self.gives_initials)
        if pieces.is_separated and order in (None, Order.INVERTED):
            # Another comma in "Tarbell, Ria, Lady" or "Tarbell, R., MD" starts no name.
            return names if all("," in name for name in names) else [text]
        return names

    def _may_be_inverted(self, text: str) -> bool:
        if self.order not in (Order.INITIALS_FIRST, Order.INITIALS_LAST):
            return True
        return not all(shape_of(part) in WITH_INITIALS for part in comma_parts(text))


def list_style(cells: Iterable[str]) -> ListStyle:
    """The style of a file, from all of its cells of authors, in whatever order."""
    distinct = {cell.strip()[:_SAMPLE_CHARACTERS] for cell in cells if cell} - {""}
    sample = nsmallest(_SAMPLE_CELLS, distinct, key=_sampling_key)
    lists = [cut(without_omission(cell)[0]) for cell in sample]
    plain = [each.texts[0] for each in lists if len(each.texts) == 1 and "," not in each.texts[0]]
    joined = sum(len(names_run_together(text)) > 1 for text in plain)
    stopped = [cell for cell in sample if cell.endswith(".") and not _DOTTED_INITIAL.search(cell)]
    commas = (comma_parts(each.texts[0]) for each in lists if len(each.texts) == 1)
    initialled = [has_initials_apart(parts) for parts in commas if len(parts) > 3]
    votes = Counter(filter(None, map(_vote, lists)))
    return ListStyle(
        order=_usual_order(votes),
        is_firm=votes[Order.INVERTED] >= max(FIRM_EXAMPLES, _DECISIVE_SHARE * votes.total()),
        gives_initials=sum(initialled) > _DECISIVE_SHARE * len(initialled),
        runs_together=joined > max(len(lists) - len(plain), _RUN_TOGETHER_SHARE * len(lists)),
        ends_with_stop=len(stopped) > len(sample) / 2 and any(map(_shows_stop, stopped)),
    )


def split_authors(cell: str) -> list[Author]:
    """The authors in a cell that has no file to go by."""
    return ListStyle().split(cell)


def _are_plainly_several(names: list[str]) -> bool:
    """`Ann DeLuca LaRosa Smith` is not."""
    has_particle = any(name.rpartition(" ")[2].lower() in PARTICLES for name in names)
    return len(names) > 2 and not has_particle and not any(map(COMMA.search, names))


def _sampling_key(cell: str) -> tuple[int, str]:
    return crc32(cell.encode(errors="replace")), cell


def _shows_stop(cell: str) -> bool:
    return bool(_BARE_INITIALS.search(cell)) and not _DOTTED_INITIAL.search(cell)


def _vote(pieces: Pieces) -> Order | None:
    lists = [comma_parts(text) for text in pieces.texts if not is_group(text)]
    if not pieces.is_separated:
        return likely_order(lists[0]) if lists else None
    longest = max(lists, key=len, default=[])
    if len(longest) < 2:
        return None
    return proven_order(longest) or Order.INVERTED


def _usual_order(votes: Counter[Order]) -> Order | None:
    enough = _DECISIVE_SHARE * votes.total()
    if votes and votes[Order.INVERTED] >= enough:
        return Order.INVERTED
    if votes and votes.total() - votes[Order.INVERTED] >= enough:
        return max(Order, key=lambda order: votes[order])
    return None
