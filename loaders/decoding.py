"""The one place where bytes become text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from io import BufferedReader, TextIOWrapper
from typing import NamedTuple

from graph_and.errors import InputError
from graph_and.loaders.log import Log, quote

CHUNK_CHARACTERS = 1 << 23

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UNMARKED_UTF16 = {"utf-16-le": rb"(?:[^\0]\0){4}", "utf-16-be": rb"(?:\0[^\0]){4}"}
_JABREF_DECLARATION = re.compile(rb"^% Encoding: ([\w-]+)", re.MULTILINE)
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
# Western text has accents here and there; in Chinese or Russian whole words are not ASCII.
_LONGEST_WESTERN_RUN = 3
_ADVICE = "save it as UTF-8, or give its encoding (--encoding gbk, cp1251, ...)"


class Chunk(NamedTuple):
    """Whole lines of text, with every kind of line end made a line feed."""

    text: str
    line: int
    """The number of the first."""


def decode(content: BufferedReader, encoding: str | None, log: Log) -> Iterator[Chunk]:
    """Decode by the byte-order mark, else `encoding`, else what the file declares, else UTF-8."""
    start = content.peek()
    known = _marked(start) or encoding or _declared(start)
    try:
        for chunk in _chunks(content, known or "utf-8"):
            if _is_decoded(chunk.text):
                yield _without_padding(chunk)
            elif encoding and known == encoding:
                raise UnicodeError
            else:
                yield _without_padding(_as_windows_1252(chunk, log))
    except UnicodeError:
        raise InputError(f"{log.file} is not valid {known}: {_ADVICE}") from None
    except LookupError:
        raise InputError(f"{quote(known)} is not an encoding: try utf-8, cp1252 or gbk") from None


def _marked(start: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)


def _declared(start: bytes) -> str | None:
    for name, pattern in _UNMARKED_UTF16.items():
        if re.match(pattern, start):
            return name
    if (declaration := _JABREF_DECLARATION.search(start)) and not _is_utf8_beyond_ascii(start):
        with suppress(LookupError):
            return codecs.lookup(declaration[1].decode()).name
    return None


def _is_utf8_beyond_ascii(start: bytes) -> bool:
    """Whether an editor has converted the file and left its declaration behind."""
    return not start.isascii() and _is_decoded(start[:-3].decode(errors="surrogateescape"))


def _chunks(content: BufferedReader, encoding: str) -> Iterator[Chunk]:
    """Leave each byte that cannot be decoded in the text, as a lone surrogate."""
    line = 1
    reader = TextIOWrapper(content, encoding, errors="surrogateescape")
    try:
        while text := reader.read(CHUNK_CHARACTERS) + reader.readline():
            yield Chunk(text, line)
            line += text.count("\n")
    finally:
        # The file stays its opener's to close.
        if not content.closed:
            reader.detach()


def _without_padding(chunk: Chunk) -> Chunk:
    """Drop NULs, and byte-order marks: files joined end to end have them in the middle too."""
    return Chunk(chunk.text.replace("\ufeff", "").replace("\0", ""), chunk.line)


def _is_decoded(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _as_windows_1252(chunk: Chunk, log: Log) -> Chunk:
    """Decode what UTF-8 could not, if it looks Western; a file may well mix the two."""
    if "\0" in chunk.text:
        raise InputError(f"{log.file} is not a text file")

    def line_of(run: re.Match[str]) -> int:
        return chunk.line + chunk.text.count("\n", 0, run.start())

    def repair(run: re.Match[str]) -> str:
        if _is_decoded(run[0]):
            return run[0]
        undecoded = run[0].encode(errors="surrogateescape")
        if len(undecoded) <= _LONGEST_WESTERN_RUN:
            with suppress(UnicodeDecodeError):
                return undecoded.decode("cp1252")
        raise InputError(f"{log.file}, line {line_of(run)}: the encoding is unknown; {_ADVICE}")

    first = next(run for run in _NON_ASCII_RUN.finditer(chunk.text) if not _is_decoded(run[0]))
    log.warn_once(
        line_of(first), f"not UTF-8, so read as Windows-1252; if accents look wrong, {_ADVICE}"
    )
    return Chunk(_NON_ASCII_RUN.sub(repair, chunk.text), chunk.line)
