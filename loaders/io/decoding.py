"""The one place where bytes become text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from io import BufferedReader, StringIO, TextIOWrapper
from typing import NamedTuple

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.floods import FloodGuard
from graph_and.loaders.io.log import Log, quote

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
_DECLARATION = re.compile(rb"""(?:^% Encoding: |<\?xml [^>]*encoding=["'])([\w-]+)""", re.MULTILINE)
# A file that is not valid UTF-8, or that is readable byte by byte, is not what these say.
_IGNORED_DECLARATIONS = ("utf-8", "utf-16", "utf-32", "ascii")
_PIECE_BYTES = 1 << 15
_MARK_IN_UTF8 = re.compile(codecs.BOM_UTF8)
_SURROGATE = re.compile("[\ud800-\udfff]")
_LONE_RETURN = re.compile(rb"\r[^\n]")
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
# Western text has accents here and there; in Chinese or Russian whole words are not ASCII.
_LONGEST_WESTERN_RUN = 3
_COMMON_GBK_ROWS = {0xA1, 0xA3, 0xA8, *range(0xB0, 0xD8)}
_ROWS_THAT_KOREAN_LACKS = range(0xC9, 0xD8)
_CHINESE_SHARE = 0.8
_ADVICE = "save it as UTF-8, or give its encoding (--encoding gbk, cp1251, ...)"


class Chunk(NamedTuple):
    """Lines of text, with every kind of line end made a line feed."""

    content: str | bytes
    """Bytes are UTF-8, which Polars takes as it is."""
    line: int
    """The number of the first."""
    is_cut: bool = False
    """The last line is very long, and goes on in the next chunk."""

    @property
    def text(self) -> str:
        content = self.content
        return content if isinstance(content, str) else content.decode(errors="surrogateescape")

    @property
    def lines(self) -> pl.DataFrame:
        """Each line's number, `line`, and its `text` without the end."""
        content = self.content if isinstance(self.content, bytes) else self.content.encode()
        # As a table of one column, since that reader is many times faster than splitting a text.
        texts = pl.read_csv(
            b"text\n" + content, separator="\0", quote_char=None, infer_schema=False
        )
        numbers = pl.int_range(self.line, self.line + len(texts), eager=True)
        return pl.DataFrame({"line": numbers, "text": texts["text"].fill_null("").rechunk()})

    @property
    def numbered_lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, and with its end."""
        return enumerate(StringIO(self.text), self.line)


class NotRecognisedError(InputError):
    """A file is not one of records. In a folder or an archive, that is no fault."""


def decode(content: BufferedReader, encoding: str | None, log: Log) -> Iterator[Chunk]:
    """Decode by the byte-order mark, else `encoding`, else what the file declares, else UTF-8."""
    start = content.peek()
    known = _marked(start) or encoding or _declared(start)
    try:
        for chunk in _chunks(content, known or "utf-8", log.file):
            read = chunk.content
            if _is_utf8(read) if isinstance(read, bytes) else _is_decoded(read):
                yield _without_padding(chunk)
            elif encoding and known == encoding:
                raise UnicodeError
            else:
                text = chunk._replace(content=chunk.text)
                yield _without_padding(_as_gbk(text, log) or _as_windows_1252(text, log))
    except UnicodeError:
        raise InputError(f"{log.file} is not valid {known}: {_ADVICE}") from None
    except LookupError:
        raise InputError(f"{quote(known)} is not an encoding: try utf-8, cp1252 or gbk") from None


def encodable(name: str, text: str, line: int, log: Log) -> str:
    """For a value from JSON or from memory, which may hold what UTF-8 cannot."""
    text, replaced = _SURROGATE.subn("\N{REPLACEMENT CHARACTER}", text)
    if replaced:
        log.warn(line, f"{name} has half a character, which is replaced by U+FFFD")
    return text


def _marked(start: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)


def _declared(start: bytes) -> str | None:
    for name, pattern in _UNMARKED_UTF16.items():
        if re.match(pattern, start):
            return name
    if (declaration := _DECLARATION.search(start)) and not _is_utf8_beyond_ascii(start):
        with suppress(LookupError):
            name = codecs.lookup(declaration[1].decode()).name
            return None if name in _IGNORED_DECLARATIONS else name
    return None


def _is_utf8_beyond_ascii(start: bytes) -> bool:
    """Whether an editor has converted the file and left its declaration behind."""
    return not start.isascii() and _is_decoded(start[:-3].decode(errors="surrogateescape"))


def _chunks(content: BufferedReader, encoding: str, file: str) -> Iterator[Chunk]:
    is_utf8 = codecs.lookup(encoding).name == "utf-8" and not _LONE_RETURN.search(content.peek())
    line, guard = 1, FloodGuard(file)
    for block, is_cut in (
        _blocks_of_utf8(content) if is_utf8 else _blocks_of_text(content, encoding)
    ):
        lines = block.count("\n") if isinstance(block, str) else block.count(b"\n")
        guard.check(block, line, lines)
        yield Chunk(block, line, is_cut)
        line += lines


def _blocks_of_text(content: BufferedReader, encoding: str) -> Iterator[tuple[str, bool]]:
    """Leave each byte that cannot be decoded in the text, as a lone surrogate."""
    reader = TextIOWrapper(content, encoding, errors="surrogateescape")
    try:
        while text := reader.read(CHUNK_CHARACTERS):
            rest = reader.readline(limits.RECORD_CHARACTERS)
            yield text + rest, len(rest) == limits.RECORD_CHARACTERS
    finally:
        # The file stays its opener's to close.
        if not content.closed:
            reader.detach()


def _blocks_of_utf8(content: BufferedReader) -> Iterator[tuple[bytes, bool]]:
    """The usual case, which needs no decoding."""
    if content.peek().startswith(codecs.BOM_UTF8):
        content.read(len(codecs.BOM_UTF8))
    while start := content.read(CHUNK_CHARACTERS):
        rest = content.readline(limits.RECORD_CHARACTERS)
        is_cut = len(rest) == limits.RECORD_CHARACTERS
        for _ in range(3 if is_cut else 0):  # Never within a character or a line end.
            following = content.peek()[:1]
            if b"\x80" <= following < b"\xc0" or rest[-1:] + following == b"\r\n":
                rest += content.read(1)
        block = start + rest
        if b"\r" in block:
            block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield block, is_cut


def _is_utf8(content: bytes) -> bool:
    # Decoding a little at a time stays within the processor's cache.
    pieces = (content[at : at + _PIECE_BYTES] for at in range(0, len(content), _PIECE_BYTES))
    try:
        return content.isascii() or all(codecs.iterdecode(pieces, "utf-8"))
    except UnicodeError:
        return False


def _without_padding(chunk: Chunk) -> Chunk:
    """Drop NULs, and byte-order marks: files joined end to end have them in the middle too."""
    content = chunk.content
    if isinstance(content, str):
        return chunk._replace(content=content.replace("\ufeff", "").replace("\0", ""))
    if codecs.BOM_UTF8[:1] in content:  # One byte is found far faster than three.
        content = _MARK_IN_UTF8.sub(b"", content)
    return chunk._replace(content=content.replace(b"\0", b"") if b"\0" in content else content)


def _is_decoded(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _as_gbk(chunk: Chunk, log: Log) -> Chunk | None:
    """Decode as GBK, if that gives mostly common Chinese characters. Other encodings do not."""
    try:
        text = chunk.text.encode(errors="surrogateescape").decode("gb18030")
    except UnicodeError:
        return None
    codes = [each.encode("gb18030") for each in "".join(_NON_ASCII_RUN.findall(text)[:1000])]
    rows = [code[0] if code[1] > 0xA0 else 0 for code in codes]
    common = sum(row in _COMMON_GBK_ROWS for row in rows)
    if common < max(_CHINESE_SHARE * len(rows), 2) or set(rows).isdisjoint(_ROWS_THAT_KOREAN_LACKS):
        return None
    log.warn_once(chunk.line, f"not UTF-8, so read as GBK; if names look wrong, {_ADVICE}")
    return chunk._replace(content=text)


def _as_windows_1252(chunk: Chunk, log: Log) -> Chunk:
    """Decode what UTF-8 could not, if it looks Western; a file may well mix the two."""
    if "\0" in chunk.text or chunk.text.startswith("%PDF-"):
        raise NotRecognisedError(f"{log.file} is not a text file")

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
    return chunk._replace(content=_NON_ASCII_RUN.sub(repair, chunk.text))
