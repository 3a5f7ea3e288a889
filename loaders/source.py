"""The one place where a file is opened and decompressed."""

import bz2
import gzip
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from io import BufferedReader
from itertools import chain
from pathlib import Path
from typing import Any

from graph_and.errors import InputError
from graph_and.loaders.decoding import Chunk, decode
from graph_and.loaders.log import Log
from graph_and.progress import Progress, silent

_DECOMPRESSORS: dict[bytes, Callable[[BufferedReader], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"BZh": bz2.open,
}
_TAR_MAGIC = slice(257, 263)


@dataclass(frozen=True)
class Source:
    """An open file, as text."""

    head: str
    """The first chunk, by which a format recognises its files."""
    chunks: Iterator[Chunk]
    """All the text, from the start."""
    log: Log


@contextmanager
def open_source(
    path: str | os.PathLike[str], encoding: str | None = None, progress: Progress = silent
) -> Iterator[Source]:
    """Open a plain or compressed text file. Whatever stops the reading is an `InputError`."""
    log = Log(os.fspath(path))
    with ExitStack() as stack:
        with _explained(log.file):
            file = stack.enter_context(Path(path).open("rb"))
            content = stack.enter_context(_decompressed(file))
            _refuse_archives(content.peek(), log.file)
        worker = stack.enter_context(ThreadPoolExecutor(max_workers=1))
        chunks = _read_ahead(decode(content, encoding, log), worker, log.file)
        first = next((chunk for chunk in chunks if chunk.text.strip()), None)
        if first is None:
            raise InputError(f"{log.file} is empty")
        yield Source(first.text, _with_progress(chain([first], chunks), file, progress), log)


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{name} does not exist") from None
    except IsADirectoryError:
        raise InputError(f"{name} is a folder: name the files in it") from None
    except EOFError:
        raise InputError(f"{name} is cut short: download or compress it again") from None
    except (OSError, lzma.LZMAError, zlib.error) as error:
        if not isinstance(error, OSError) or error.errno is None:
            raise InputError(f"{name} is a damaged archive: {error}") from None
        raise InputError(f"{name} cannot be read: {error.strerror}") from None


def _decompressed(file: BufferedReader) -> BufferedReader:
    start = file.peek()
    for magic, decompress in _DECOMPRESSORS.items():
        if start.startswith(magic):
            return BufferedReader(decompress(file))
    return file


def _refuse_archives(start: bytes, name: str) -> None:
    if start.startswith(b"PK\x03\x04"):
        raise InputError(f"{name} is a zip archive or a workbook: unpack it, or save it as text")
    if start[_TAR_MAGIC] in (b"ustar\x00", b"ustar "):
        raise InputError(f"{name} is a tar archive: unpack it first")


def _read_ahead(chunks: Iterator[Chunk], worker: ThreadPoolExecutor, name: str) -> Iterator[Chunk]:
    """Decompress the next chunk while this one is parsed: the two take about as long."""

    def fetch() -> Chunk | None:
        with _explained(name):
            return next(chunks, None)

    coming = worker.submit(fetch)
    while chunk := coming.result():
        coming = worker.submit(fetch)
        yield chunk


def _with_progress(
    chunks: Iterator[Chunk], file: BufferedReader, progress: Progress
) -> Iterator[Chunk]:
    stage = f"Reading {Path(file.name).name}"
    size = os.fstat(file.fileno()).st_size if file.seekable() else None
    progress(stage, 0, size)
    for chunk in chunks:
        yield chunk
        # A pipe has neither a size nor a position, so it counts lines.
        progress(stage, file.tell() if size else chunk.line, size)
