"""The records of an XML file, one at a time. No DTD is read, and no declared entity is expanded."""

import re
from collections.abc import Iterator
from functools import cache
from html.entities import html5
from typing import Any

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log

Element = Any

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]{0,200}\?>")
_ENTITY = re.compile(r"&(?!amp;|lt;|gt;|quot;|apos;)([A-Za-z][A-Za-z0-9]{1,31};)")
_UNFINISHED_ENTITY = re.compile(r"&[A-Za-z0-9]{0,32}\Z")
_STEP = re.compile(r"(\.//)?([\w*-]+)(?:\[@(\w+)='([^']*)'\])?")
_CHARACTERS_AT_ONCE = 1 << 18


def is_xml(file: InputFile) -> bool:
    return file.head.lstrip().startswith("<")


def has_element(file: InputFile, names: str) -> bool:
    """Whether a file is XML with one of these elements, given as a pattern, near its start."""
    return is_xml(file) and bool(re.search(rf"<(?:[\w.-]+:)?(?:{names})[\s>/]", file.head))


def elements(file: InputFile, *names: str) -> Iterator[Element]:
    """Each element with one of these names, in any namespace. Reading the next empties it."""
    from lxml import etree

    file_name, since_last, line = file.log.file, 0, 1
    if "<!ENTITY" in file.head:
        raise InputError(f"{file_name} declares entities of its own, which are never expanded")
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{name}" for name in names],
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        for text in _texts(file):
            parser.feed(text)
            if (since_last := since_last + len(text)) > limits.RECORD_CHARACTERS:
                raise limits.too_long(file_name, line)
            for _, element in parser.read_events():
                since_last, line = 0, element.sourceline
                yield element
                _forget(element)
        parser.close()
    except etree.XMLSyntaxError as error:
        cause = re.sub(
            r",? (?:use XML_PARSE_HUGE|try XML_PARSE_HUGE|line \d+, col).*",
            "",
            error.msg,
            flags=re.S,
        )
        raise InputError(f"{file_name}, line {error.lineno}: not valid XML: {cause}") from None


def text(element: Element | None, path: str = ".") -> str | None:
    """All the text in the first element at a path, without its markup."""
    return _whole_text(first[0]) if (first := found(element, path)) else None


def texts(element: Element | None, path: str) -> list[str]:
    return list(map(_whole_text, found(element, path)))


def found(element: Element | None, path: str) -> list[Element]:
    """The elements at a path such as `.//a/b[@c='d']`, whose steps may be in any namespace."""
    # lxml's own paths run in Python, and are several times slower.
    reached = [] if element is None else [element]
    for is_deep, tag, attribute, value in _steps(path):
        reached = [
            each
            for parent in reached
            for each in (parent.iterdescendants(tag) if is_deep else parent.iterchildren(tag))
            if not attribute or each.get(attribute) == value
        ]
    return reached


def offer_elements(log: Log, record: Element, **paths: str) -> None:
    """Note each kind of evidence for which the record has text at the path."""
    for evidence, path in paths.items():
        if any(map(_whole_text, found(record, path))):
            log.offer(evidence, f"the element {path.rpartition('/')[2].partition('[')[0]}")


@cache
def _steps(path: str) -> list[tuple[str, str, str, str]]:
    return [(deep, f"{{*}}{name}", key, value) for deep, name, key, value in _STEP.findall(path)]


def _whole_text(element: Element) -> str:
    return ("".join(element.itertext()) if len(element) else element.text or "").strip()


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _texts(file: InputFile) -> Iterator[str]:
    """The text with HTML's named entities, which include all of dblp's, made into numbers."""
    rest: str | None = None
    for piece in file.pieces:
        if rest is None:  # The text is decoded already, whatever it declares.
            whole = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), piece.text)
        else:
            whole = rest + piece.text
        unfinished = _UNFINISHED_ENTITY.search(whole, max(len(whole) - 40, 0))
        rest = unfinished[0] if unfinished else ""
        whole = _ENTITY.sub(_numbered, whole[: len(whole) - len(rest)])
        for start in range(0, len(whole), _CHARACTERS_AT_ONCE):
            yield whole[start : start + _CHARACTERS_AT_ONCE]
    yield rest or ""


def _numbered(entity: re.Match[str]) -> str:
    return "".join(f"&#{ord(each)};" for each in html5.get(entity[1], "")) or entity[0]


def _forget(element: Element) -> None:
    """Free the element and the siblings that were read before it, to keep memory flat."""
    element.clear()
    while (before := element.getprevious()) is not None and before.tag == element.tag:
        element.getparent().remove(before)
