"""The records of a JSON file: one on each line, a list of them, or a page of an API's answer."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log, quote

Object = dict[str, Any]

# Not strict: a raw tab inside a string does no harm.
_DECODER = json.JSONDecoder(strict=False)
_TOO_DEEP = "the JSON is nested too deeply or has too long a number"
_LISTS, _WRAPPER = ("items", "results"), "message"
_OBJECT_ON_A_LINE = re.compile(r'\n[ \t]*\{[ \t]*["}]')
_TOKEN = re.compile(r'"((?:[^"\\\n]|\\.)*+)(?:"(\s*+:)?)?|[{}]|\n\{')
_SPACE = re.compile(r"\s*")


def has_key(file: InputFile, keys: str) -> bool:
    """Whether a file is JSON with one of these keys, given as a pattern, near its start."""
    return is_json(file) and bool(re.search(rf'"(?:{keys})"\s*:', file.head))


def has_field(file: InputFile, keys: str, under: tuple[str, ...] = ()) -> bool:
    """As `has_key`, for a record's own keys. The record may be in a page, or `under` these keys."""
    if not has_key(file, keys):
        return False
    outer, is_wanted = {"", *_LISTS, _WRAPPER, *under}, re.compile(keys).fullmatch
    depth, foreign_from, key = 0, 0, ""
    is_on_lines = has_one_on_each_line(file)
    for token in _TOKEN.finditer(file.head):
        if token[2]:
            key = token[1]
            if not foreign_from and is_wanted(key):
                return True
        elif token[0] == "\n{" and is_on_lines:  # The line before may be broken.
            depth, foreign_from, key = 1, 0, ""
        elif token[0] in ("{", "\n{"):
            depth += 1
            if not foreign_from and depth > 1 and key not in outer:
                foreign_from = depth
        elif token[0] == "}":
            # The next item of a list is under the same key as this one.
            key = "?" if foreign_from else ""
            foreign_from = 0 if foreign_from == depth else foreign_from
            depth = max(depth - 1, 0)
    return False


def is_json(file: InputFile) -> bool:
    head = file.head
    if re.match(r'\s*(?:\[\s*)?\{\s*["}]', head):
        return True
    return "{" in head and bool(_OBJECT_ON_A_LINE.search(head))


def has_one_on_each_line(file: InputFile, pages: tuple[str, ...] = ()) -> bool:
    """Whether a file is JSON Lines, even if its first line is bad."""
    head = file.head.lstrip()
    if re.match(r"\[\s*(?:\{|\])|\{[ \t]*\n", head):
        return False
    wrappers = "|".join((*_LISTS, _WRAPPER, *pages))
    if re.match(rf'\{{[^\n]{{0,2000}}?"(?:{wrappers})"\s*:\s*[\[{{]', head):
        return False
    lines = list(islice(filter(None, map(str.strip, head.split("\n", 20))), 20))
    return (
        len(lines) < 2
        or any(line[0] == "{" and line[-1] == "}" for line in lines)
        or head[0] != "{"
    )


def objects(file: InputFile, pages: tuple[str, ...] = ()) -> Iterator[tuple[int, Object]]:
    """Each record with its line in JSON Lines, or its number in a JSON document.

    `pages` are further keys under which an API lists its records.
    """
    if has_one_on_each_line(file, pages):
        yield from objects_on_lines(file.lines, file.log)
        return
    file.log.unit = "record"
    for number, value in enumerate(_Document(file, (*_LISTS, *pages)).records(), start=1):
        if isinstance(value, dict):
            yield number, value
        else:
            file.log.skip(number, f"a record must be a JSON object, not {quote(value)}")


def objects_on_lines(lines: Iterable[tuple[int, str]], log: Log) -> Iterator[tuple[int, Object]]:
    for line, text in lines:
        if not text.strip():
            continue
        try:
            record = _DECODER.decode(text)
        except json.JSONDecodeError as error:
            log.skip(line, f"invalid JSON at column {error.colno}: {error.msg.removesuffix(' at')}")
        except (RecursionError, ValueError):
            log.skip(line, _TOO_DEEP)
        else:
            if isinstance(record, dict):
                yield line, record
            else:
                log.skip(line, 'a line must be one JSON object, such as {"authors": ["Ann Lee"]}')


def at(value: Any, *path: str) -> Any:
    """The value under these keys, or None. A list on the way stands for its first item."""
    for key in path:
        value = first(value)
        value = value.get(key) if isinstance(value, dict) else None
    return value


def first(value: Any) -> Any:
    while isinstance(value, list):
        value = value[0] if value else None
    return value


def text_at(value: Any, *path: str) -> str | None:
    found = first(at(value, *path))
    return str(found) if isinstance(found, str | int | float) and found != "" else None


def list_at(value: Any, *path: str) -> list[Any]:
    found = at(value, *path)
    if found is None:
        return []
    return found if isinstance(found, list) else [found]


def texts_at(items: list[Any], *path: str) -> list[str]:
    return [text for item in items if (text := text_at(item, *path))]


def offer_fields(log: Log, record: Any, **paths: str) -> None:
    """Note each kind of evidence of which the record has some at a path such as `author.ORCID`."""
    for evidence, path in paths.items():
        values = [record]
        for key in path.split("."):
            values = [item for value in values for item in list_at(value, key)]
        if any(values):
            log.offer(evidence, f"the field {path}")


class _Document:
    """Steps through the outer lists and objects, and leaves each record to Python's decoder."""

    def __init__(self, file: InputFile, lists: tuple[str, ...]) -> None:
        self._lists = lists
        self._pieces, self._file = file.pieces, file.log.file
        self._text, self._place, self._line = "", 0, 1

    def records(self) -> Iterator[Any]:
        while self._next():
            yield from self._list() if self._next() == "[" else self._object(may_wrap=True)

    def _list(self) -> Iterator[Any]:
        for _ in self._parts("[", "]"):
            yield self._value()

    def _object(self, *, may_wrap: bool) -> Iterator[Any]:
        record, is_page = {}, False
        for _ in self._parts("{", "}"):
            key = str(self._value())
            self._take(":")
            if key in self._lists and self._next() == "[":
                is_page = True
                yield from self._list()
            elif key == _WRAPPER and may_wrap and self._next() == "{":
                is_page = True
                yield from self._object(may_wrap=False)
            else:
                record[key] = self._value()
        if not is_page:
            yield record

    def _parts(self, opening: str, closing: str) -> Iterator[None]:
        self._take(opening)
        while self._next() != closing:
            yield
            if self._next() != closing:
                self._take(",")
        self._take(closing)

    def _value(self) -> Any:
        self._next()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._place)
            except json.JSONDecodeError as error:
                if not self._read_more():
                    raise self._error(error.msg.removesuffix(" at"), error.pos) from None
            except (RecursionError, ValueError):
                raise self._error(_TOO_DEEP, self._place) from None
            else:
                # A number at the very end may go on.
                if end < len(self._text) or not self._read_more():
                    self._place = end
                    return value

    def _next(self) -> str:
        """The next character that is not a space, or nothing at the end."""
        while True:
            self._place = _SPACE.match(self._text, self._place).end()  # type: ignore[union-attr]
            if self._place < len(self._text) or not self._read_more():
                return self._text[self._place : self._place + 1]

    def _take(self, mark: str) -> None:
        if self._next() != mark:
            cause = f"Expecting {mark!r}" if self._next() else "the file is cut short"
            raise self._error(cause, self._place)
        self._place += 1

    def _read_more(self) -> bool:
        if len(self._text) - self._place > limits.RECORD_CHARACTERS:
            raise limits.too_long(self._file, self._line_at(self._place))
        if (piece := next(self._pieces, None)) is None:
            return False
        self._line = self._line_at(self._place)
        self._text, self._place = self._text[self._place :] + piece.text, 0
        return True

    def _line_at(self, place: int) -> int:
        return self._line + self._text.count("\n", 0, place)

    def _error(self, cause: str, place: int) -> InputError:
        return InputError(f"{self._file}, line {self._line_at(place)}: invalid JSON: {cause}")
