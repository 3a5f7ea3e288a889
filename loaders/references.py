"""The works that a paper cites, from a printed list of references."""

import re
from collections.abc import Iterable, Iterator

from graph_and.loaders.values import dois_in

LONGEST_ENTRY = 2000
LONGEST_NAME = 60
_DIGIT = re.compile(r"\d")
CAPITAL = r"[A-ZÀ-ÖØ-ÞĀ-ſА-Я]"
YEAR = r"(?:1[5-9]|20)\d\d"
_SURNAME = r"[^\W\d_][^,;.()\d:]{0,40}"
_INITIALS = rf"(?:-?{CAPITAL}[a-z]?\.[ -]?){{1,5}}+(?:Jr\.?|III?)?"
_BARE_INITIALS = rf"{CAPITAL}(?:-?{CAPITAL}){{0,3}}"
_ET_AL = r"(?:[Ee]t al\.?,? ?)?"
_NEXT = r"(?:[,;] ?(?:& |and )?|& |and |(?=\()|$)"

# Ways to print one author and what follows the name.
_AUTHOR_STYLES = [
    re.compile(rf"({_SURNAME}, {_INITIALS})(?:, Jr\.?)?{_NEXT}"),  # Lee, A.B.,
    # Lee A.B.; or Lee AB,
    re.compile(rf"({_SURNAME} (?:{_INITIALS}(?={_NEXT})|{_BARE_INITIALS}(?=[,.;] )))(?:[,.;] ?)?"),
    re.compile(rf"({_INITIALS}{_SURNAME}), (?:and )?"),  # A. B. Lee,
]
_LEADING = re.compile(_ET_AL)
_GIVEN = rf"{CAPITAL}[^\s,;:]{{0,20}}(?: {CAPITAL}[^\s,;:]{{0,20}}){{0,2}}"
_FULL_NAME = re.compile(rf"((?:[a-z]{{2,3}} ){{0,2}}{_GIVEN}, {_GIVEN})[,;] (?=[^\d(]{{12}})")
_ONLY_A_NAME = re.compile(
    rf"{_SURNAME},? (?:{_INITIALS}|{_BARE_INITIALS})|{_GIVEN}(?:, {_GIVEN})?|[Ee]t al\.?"
)
_WEB_OF_SCIENCE = re.compile(
    rf"(?:([^,]*+(?:, [^,\d]{{1,30}}+)?), )?({YEAR})(?:, (?![VP]\d)([^,]*+)|,|$)"
)
_UNDATED_WEB_OF_SCIENCE = re.compile(r"([^,]++), ([^,.a-z]{4,}+)(?:, [VPp]\w++)*+")
_YEAR_IN_BRACKETS = re.compile(rf"\(({YEAR})[a-z]?(?:, [^()]{{1,20}})?\)")
_BARE_YEAR = re.compile(rf"(?<![\w/-])({YEAR})[a-z]?(?![\w/-])")
# Each branch starts with a plain character, which makes the search several times faster.
_END_OF_TITLE = re.compile(
    r", (?:pp?\. |\d|,|\()|\.(?<=\w{2}[a-z)]\.) (?=[A-Z])|\. ,|, ?https?://| https?://|https?://"
)
_NUMBERING = re.compile(r"\[\d{1,4}\] ?|\d{1,4}\. ")
HAS_DOI = re.compile(r"10\.[0-9]{4,9}/")
_SEPARATOR = re.compile(r";\s+")
NOBODY = {"[Anonymous]", "Anonymous", "ANONYMOUS", "[No title captured]", "undefined"}


def cited_work(authors: Iterable[str], year: object, title: str | None) -> str | None:
    """An item of `cited_works`: `Lee A; Ek B (2008) Tides`. A source may stand in for the title."""
    names = "; ".join(name for author in authors if (name := author.strip().replace(";", ",")))
    if not (names or title):
        return None
    return f"{names} ({year or 'n.d.'}) {title or ''}".strip()


def references_in(printed: str | Iterable[str] | None) -> dict[str, list[str]]:
    """A record's `references` and `cited_works`.

    `printed` is the separate entries, or one text with semicolons or line ends between them.
    """
    entries = split_references(printed) if isinstance(printed, str) else printed or ()
    with_dois: list[str] = []
    works: list[str | None] = []
    for entry in entries:
        if HAS_DOI.search(entry):
            with_dois.append(entry)
        else:
            works.append(work_in(entry[:LONGEST_ENTRY].strip(" ;\n")))
    return {
        "references": dois_in([" ".join(with_dois)]),
        "cited_works": list(dict.fromkeys(filter(None, works))),
    }


def split_references(text: str) -> Iterator[str]:
    """A list's entries. Scopus also puts semicolons between authors, and titles have their own."""
    for line in text.splitlines():
        if "; " not in line:
            yield line
            continue
        entry: list[str] = []
        is_open = False
        for piece in _SEPARATOR.split(line):
            if entry and not is_open and not continues(entry[-1], piece):
                yield "; ".join(entry)
                entry = []
            entry.append(piece)
            is_open = is_only_a_name(piece)
        yield "; ".join(entry)


def is_only_a_name(piece: str) -> bool:
    if len(piece) > LONGEST_NAME or _DIGIT.search(piece):
        return False
    return bool(_ONLY_A_NAME.fullmatch(piece)) and not _UNDATED_WEB_OF_SCIENCE.fullmatch(piece)


def continues(before: str, piece: str) -> bool:
    """Whether the semicolon between two pieces is within a title."""
    if "(" not in piece or before.endswith(")") or "10." in before or _BARE_YEAR.search(before):
        return False
    is_new = _WEB_OF_SCIENCE.match(piece) or any(style.match(piece) for style in _AUTHOR_STYLES)
    return not is_new and bool(_YEAR_IN_BRACKETS.search(piece))


def work_in(entry: str) -> str | None:
    """The item of `cited_works` for an entry in any style."""
    if found := _NUMBERING.match(entry):
        entry = entry[found.end() :]
    is_scopus = entry.endswith(")") and entry[-6:-5] == "("
    if not is_scopus and (found := _WEB_OF_SCIENCE.match(entry)) and "(" not in (found[1] or ""):
        return _without_placeholders(*found.groups())
    authors, rest = _authors(entry)
    if len(authors) < 2 and (found := _UNDATED_WEB_OF_SCIENCE.fullmatch(entry)) and not is_scopus:
        return _without_placeholders(found[1], None, found[2])
    if is_scopus and entry[-5:-1].isdigit():
        if not authors:
            authors, rest = _names_in(entry, _FULL_NAME)
        return cited_work(authors, entry[-5:-1], _before_source(_title(rest[:-6])))
    if found := _YEAR_IN_BRACKETS.search(rest):
        title = rest[: found.start()].strip(" ,.") or _title(rest[found.end() :].lstrip(" ,."))
        return cited_work(authors, found[1], title)
    years = _BARE_YEAR.findall(rest)
    if not (authors or years):
        return None if rest in NOBODY else cited_work([], None, _title(rest))
    return cited_work(authors, years[-1] if years else None, _title(rest))


def _without_placeholders(author: str | None, year: str | None, source: str | None) -> str | None:
    authors = [author.lstrip("*")] if author and author not in NOBODY else []
    return cited_work(authors, year, None if source in NOBODY else source)


def _authors(entry: str) -> tuple[list[str], str]:
    """The names at the start of an entry, and the rest of it."""
    for style in _AUTHOR_STYLES:
        names, rest = _names_in(entry, style)
        if names:
            return names, rest
    return [], entry


def _names_in(entry: str, style: re.Pattern[str]) -> tuple[list[str], str]:
    names, start = [], 0
    while found := style.match(entry, start):
        names.append(found[1].strip())
        start = found.end()
    return names, _LEADING.sub("", entry[start:], count=1)


def _title(text: str) -> str | None:
    """The text before the volume, the pages or the next sentence."""
    end = _END_OF_TITLE.search(text, 10)
    title = text[: end.start() if end else None].strip(' ,."“”')
    return None if title in NOBODY or title.startswith(("pp. ", "http")) else title


def _before_source(text: str | None) -> str | None:
    """Scopus has only a comma between a title and its source, which starts with a capital."""
    title, _, source = (text or "").rpartition(", ")
    return title.rstrip(".") if " " in title and source[:1].isupper() else text
