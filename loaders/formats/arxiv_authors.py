"""arXiv's line of authors: `A. Lee (1), B. Ek (1 and 2) ((1) Ice Lab, (2) Sea Lab)`."""

import re
from collections.abc import Iterator

from graph_and.loaders.byline import Author
from graph_and.text.latex import decode_latex

_SEPARATOR = re.compile(r"[,;:]|(?<!\S)(?:and|&)(?!\S)")
_SUFFIX = re.compile(r"[JS]r\.?|I{2,3}|IV")
_NUMBERED = re.compile(r"\((\d{1,3})\)")
_NUMBERS = re.compile(r"(?:\d|,|and|&| )+")


def authors_in(line: str) -> list[Author]:
    """Names are given name first. A bracket holds the affiliation of the name before it."""
    authors: list[Author] = []
    addresses: dict[str, str] = {}
    for part, is_bracketed in _parts(decode_latex(" ".join(line.split()))):
        if not is_bracketed:
            for name in filter(None, map(str.strip, _SEPARATOR.split(part))):
                if authors and _SUFFIX.fullmatch(name):
                    authors[-1]["name"] += f" {name}"
                else:
                    authors.append({"name": name, "affiliations": []})
        elif _NUMBERED.match(part):
            _, *pieces = _NUMBERED.split(part)
            for number, address in zip(pieces[::2], pieces[1::2], strict=True):
                addresses[number] = address.strip(" ,;").removesuffix(" and").rstrip(",")
        elif authors:
            is_numbers = _NUMBERS.fullmatch(part)
            authors[-1]["affiliations"] += re.findall(r"\d+", part) if is_numbers else [part]
    for author in authors:
        listed = author["affiliations"]
        author["affiliations"] = [addresses.get(a, "") if a.isdigit() else a for a in listed]
    return authors


def _parts(line: str) -> Iterator[tuple[str, bool]]:
    """The text outside and inside the outermost brackets."""
    depth = start = 0
    for bracket in re.finditer(r"[()]", line):
        opens = bracket[0] == "("
        if depth == (0 if opens else 1):
            yield line[start : bracket.start()].strip(), not opens
            start = bracket.end()
        depth = max(depth + (1 if opens else -1), 0)
    yield line[start:].strip(), depth > 0
