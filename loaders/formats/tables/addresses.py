"""The ways in which a cell says whose each address is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from graph_and.loaders.byline import EMAIL, Author, Byline, add
from graph_and.loaders.values import items_of

# A list may leave out a few authors, such as groups.
_MOST_LEFT_OUT = 3
_MOST_WITH_ONE_START = 200
_BETWEEN_ADDRESSES = re.compile(r"[\n\x1f]| , ?(?=\()|(?<=\.)[,;] ?(?=\()")
_NAMES_THEN_ADDRESS = re.compile(r"\(((?:[^()]|\([^()]*+\))*+)\)(.*)", re.DOTALL)


def after_names(names: Sequence[Sequence[str]], cell: str, listed: list[str]) -> list[list[str]]:
    """Each author's addresses, from Scopus's `Lee, A., Ice Lab, Oslo, Sea Lab, Cork; Ek, B., …`.

    `names` has the forms in which each may be printed. Only the paper's `listed` addresses tell
    where one of an author's ends.
    """
    known = _KnownAddresses(listed)
    found: list[list[str]] = [[] for _ in names]
    parts = items_of(cell)
    current: int | None = None
    following = 0
    for number, part in enumerate(parts):
        near = range(following, min(following + _MOST_LEFT_OUT, len(names)))
        named = ((place, _after_name(name, part)) for place in near for name in names[place])
        place, text = next(((p, rest) for p, rest in named if rest is not None), (None, part))
        if place is None and len(parts) == len(names) and _has_surname(part, names[number]):
            place, text = number, known.from_first(part)
        if place is not None:
            current, following = place, place + 1
        elif listed and known.from_first(part) != part:
            current = None  # It may be an author's whose name is printed otherwise.
        if current is not None:
            found[current] += known.cut(text)
    return found


def in_brackets(authors: Sequence[Author], cell: str) -> Iterator[tuple[Author, list[str]]]:
    """Authors with their addresses, from Dimensions's `Lee, Ann (Ice; Sea); Ek, Bo ()`."""
    places = defaultdict(list)
    for author in reversed(authors):
        places[author["name"]].append(author)
    entries: list[tuple[Author, list[str]]] = []
    for part in items_of(cell):
        openings = (found.start() for found in re.finditer(r" ?\(|$", part[:300]))
        if end := next((end for end in openings if places.get(part[:end])), None):
            entries.append((places[part[:end]].pop(), [part[end:].strip().removeprefix("(")]))
        elif entries and _is_open(entries[-1][1]):
            entries[-1][1].append(part)
    for author, (*first, last) in entries:
        addresses = (address.strip(" .,") for address in [*first, last.removesuffix(")")])
        yield author, list(filter(None, addresses))


def give_before_addresses(byline: Byline, cell: str) -> None:
    """Embase's `(Lee A., lee@example.org; Ek B.) Ice Lab, Oslo. , (Ek B.) Sea Lab, Cork.`"""
    unattributed = []
    for entry in filter(None, map(str.strip, _BETWEEN_ADDRESSES.split(cell))):
        if not (found := _NAMES_THEN_ADDRESS.match(entry)):
            unattributed.append(entry.strip(" ."))
            continue
        people = [(EMAIL.sub("", each).strip(" ,"), each) for each in items_of(found[1])]
        counts = Counter(name for name, _ in people)
        for name, printed in people:
            owners = byline.called(name) if name else []
            if len(owners) != counts[name]:  # Of two namesakes, it does not say which.
                continue
            for owner in owners if (address := found[2].strip(" .,")) else ():
                add(owner, "affiliation", address)
            for email in EMAIL.findall(printed) if len(owners) == 1 else ():
                add(owners[0], "email", email)
    if not any(author.get("affiliation") for author in byline.authors):
        byline.share_affiliations(unattributed)


class _KnownAddresses:
    """A paper's addresses, to be found again in text that has only commas between them."""

    def __init__(self, addresses: list[str]) -> None:
        self._whole = set(addresses)
        self._by_start: dict[str, list[list[str]]] = defaultdict(list)
        for address in sorted(self._whole, key=lambda address: (-len(address), address)):
            pieces = address.split(", ")
            self._by_start[pieces[0]].append(pieces)

    def cut(self, text: str) -> list[str]:
        """Whatever lies between known addresses is one address."""
        if text in self._whole:
            return [text]
        pieces, addresses = text.split(", "), []
        start = place = 0
        while place < len(pieces):
            if length := self._length_at(pieces, place):
                addresses += [pieces[start:place], pieces[place : place + length]]
                start = place + length
            place += length or 1
        return list(filter(None, map(", ".join, [*addresses, pieces[start:]])))

    def from_first(self, text: str) -> str:
        """The text from its first known address on."""
        pieces = text.split(", ")
        starts = (place for place in range(len(pieces)) if self._length_at(pieces, place))
        return ", ".join(pieces[next(starts, len(pieces)) :])

    def _length_at(self, pieces: list[str], place: int) -> int:
        candidates = self._by_start.get(pieces[place], [])[:_MOST_WITH_ONE_START]
        return next((len(c) for c in candidates if pieces[place : place + len(c)] == c), 0)


def _after_name(name: str, text: str) -> str | None:
    """What follows a name at the start of a text, where either may have commas in the name."""
    place = 0
    for word in name.replace(",", " ").split():
        if place:
            place += text.startswith(",", place)
            place += text.startswith(" ", place)
        if not text.startswith(word, place):
            return None
        place += len(word)
    return text[place + 1 :].strip() if place and text[place : place + 1] in ("", ",") else None


def _has_surname(text: str, forms: Sequence[str]) -> bool:
    first_words = {re.split("[ ,]", each, maxsplit=1)[0] for each in forms}
    return re.split("[ ,]", text, maxsplit=1)[0] in first_words


def _is_open(parts: list[str]) -> bool:
    """Whether an author's brackets are still open. An address may end in brackets of its own."""
    last = parts[-1]
    return bool(last) and not (last.endswith(")") and last.count(")") > last.count("("))
