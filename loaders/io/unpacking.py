"""The one place where files are opened: folders, archives and compression, down to plain bytes."""

import bz2
import gzip
import lzma
import os
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BufferedReader, RawIOBase
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile
from typing import IO, Any

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.parquet import PARQUET_MAGIC, write_as_text
from graph_and.loaders.io.workbook import OLD_OFFICE_MAGIC, is_old_workbook, is_workbook, sheets
from graph_and.util.library_files import is_library, is_side_file, looks_like_library_file
from graph_and.util.progress import Progress

Input = str | os.PathLike[str] | IO[bytes]

_DECOMPRESSORS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"BZh": bz2.open,
}
_TAR_MAGIC = slice(257, 263)
_BUFFER_BYTES = 1 << 16
_DAMAGED = (lzma.LZMAError, zlib.error, zipfile.BadZipFile, tarfile.TarError, NotImplementedError)


@dataclass(frozen=True)
class FoundFile:
    """One plain file."""

    name: str
    content: "BufferedReader[Any]"
    tell_progress: Callable[[], None]
    is_named: bool
    """The user named it, and not just a folder, archive or workbook that holds it."""
    encoding: str | None = None


def members(item: Input, progress: Progress) -> Iterator[FoundFile]:
    """Each plain file in or behind an input. Read one before asking for the next."""
    if not isinstance(item, str | os.PathLike):
        name = str(getattr(item, "name", "<stream>")).replace("<stdin>", "<standard input>")
        yield from _Unpacker(item, name, progress).members(is_named=True)
        return
    for path, is_named in _files(os.fspath(item)):
        real_path = Path(os.path.realpath(path))
        if is_side_file(real_path) or is_library(real_path):
            _refuse_library_if_named(path, is_named)
            continue
        with _explained(path):
            file = Path(path).open("rb")  # noqa: SIM115 (a reader's errors are not this file's)
        with file:
            yield from _Unpacker(file, path, progress).members(is_named)


def _refuse_library_if_named(name: str, is_named: bool) -> None:
    """A library that only lies in a folder or an archive is passed over without a word."""
    if is_named:
        raise InputError(
            f"{name} is a graph-and library or one of its side files, and cannot be read as input. "
            "To use a library, name it with --db"
        )


def _files(path: str) -> Iterator[tuple[str, bool]]:
    if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on an unreadable folder)
        yield path, True
        return

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename} cannot be read: {error.strerror}")

    for folder, folders, names in os.walk(path, onerror=refuse):
        folders[:] = sorted(name for name in folders if not _is_hidden(name))
        files = (Path(folder, name) for name in sorted(names) if not _is_hidden(name))
        yield from ((str(file), False) for file in files if file.is_file() or not file.exists())


def _is_hidden(path: str) -> bool:
    """What systems and editors leave beside the real files."""
    return any(
        part.startswith((".", "~$", "__MACOSX")) and part != ".."
        for part in PurePosixPath(path).parts
    )


class _Unpacker:
    """Unpacks one file, and counts how much it has grown."""

    def __init__(self, file: IO[bytes], name: str, progress: Progress) -> None:
        self._file, self._name, self._progress = file, name, progress
        self._packed = self._unpacked = self._size = 0
        with _explained(name):
            if file.seekable():
                start = file.tell()
                self._size = file.seek(0, os.SEEK_END) - start
                file.seek(start)

    def members(self, is_named: bool) -> Iterator[FoundFile]:
        return self._inside(self._file, self._name, depth=0, is_named=is_named)

    def _inside(self, stream: Any, name: str, depth: int, is_named: bool) -> Iterator[FoundFile]:
        if depth > limits.NESTED_ARCHIVES:
            raise InputError(f"{name} is packed more than {limits.NESTED_ARCHIVES} times over")
        count = self._grow if depth else self._advance
        content = BufferedReader(_Counted(stream, name, count), _BUFFER_BYTES)
        start = content.peek()
        decompress = next(
            (d for magic, d in _DECOMPRESSORS.items() if start.startswith(magic)), None
        )
        with _explained(name):
            if decompress:
                yield from self._inside(decompress(content), name, depth + 1, is_named)
            elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                yield from self._in_zip(content, name, depth, is_named)
            elif start.startswith(OLD_OFFICE_MAGIC):
                yield from self._in_old_office_file(content, name, is_named)
            elif start.startswith(PARQUET_MAGIC):
                yield from self._in_parquet(content, name, is_named)
            elif start[_TAR_MAGIC] in (b"ustar\x00", b"ustar "):
                yield from self._in_tar(content, name, depth)
            elif looks_like_library_file(name, start):
                _refuse_library_if_named(name, is_named)
            else:
                yield FoundFile(name, content, self._tell_progress, is_named)

    def _in_zip(
        self, content: IO[bytes], name: str, depth: int, is_named: bool
    ) -> Iterator[FoundFile]:
        with _seekable(content) as copy:
            archive = zipfile.ZipFile(copy)
            entries = sorted(archive.infolist(), key=lambda entry: entry.filename)
            self._check(self._unpacked + sum(entry.file_size for entry in entries))
            if is_workbook(archive):
                size = sum(entry.file_size for entry in entries)
                yield from self._in_workbook(copy, name, size, is_named)
                return
            for entry in entries:
                if entry.flag_bits & 1:
                    raise InputError(f"{name} has a password: unpack it first")
                if not entry.is_dir() and not _is_hidden(entry.filename):
                    inner = f"{name}/{entry.filename}"
                    yield from self._inside(archive.open(entry), inner, depth + 1, False)

    def _in_old_office_file(
        self, content: IO[bytes], name: str, is_named: bool
    ) -> Iterator[FoundFile]:
        with _seekable(content) as copy:
            if is_old_workbook(copy):
                yield from self._in_workbook(copy, name, os.fstat(copy.fileno()).st_size, is_named)
            else:
                whole = BufferedReader(_Counted(copy, name, lambda _: None), _BUFFER_BYTES)
                yield FoundFile(name, whole, self._tell_progress, is_named)

    def _in_workbook(
        self, file: IO[bytes], name: str, size: int, is_named: bool
    ) -> Iterator[FoundFile]:
        for sheet, text, is_only in sheets(file, name, size):
            yield self._converted(text, sheet, is_named and is_only)

    def _in_parquet(self, content: IO[bytes], name: str, is_named: bool) -> Iterator[FoundFile]:
        with _seekable(content) as copy, TemporaryFile() as text:
            write_as_text(copy, text, name, lambda size: self._check(self._unpacked + size))
            yield self._converted(text, name, is_named)

    def _converted(self, text: IO[bytes], name: str, is_named: bool) -> FoundFile:
        content = BufferedReader(_Counted(text, name, self._grow), _BUFFER_BYTES)
        return FoundFile(name, content, self._tell_progress, is_named, "utf-8")

    def _in_tar(self, content: IO[bytes], name: str, depth: int) -> Iterator[FoundFile]:
        with tarfile.open(fileobj=content, mode="r|") as archive:
            for entry in archive:
                if entry.isfile() and not _is_hidden(entry.name):
                    inner = f"{name}/{entry.name}"
                    yield from self._inside(archive.extractfile(entry), inner, depth + 1, False)

    def _advance(self, count: int) -> None:
        self._packed += count

    def _grow(self, count: int) -> None:
        self._unpacked += count
        self._check(self._unpacked)

    def _check(self, unpacked: int) -> None:
        most = limits.UNPACKED_BYTES + limits.UNPACKED_RATIO * self._packed
        if unpacked > most:
            raise InputError(
                f"{self._name} unpacks to more than {most:,} bytes, too much for its size. "
                "If that is right, unpack it first"
            )

    def _tell_progress(self) -> None:
        self._progress(f"Reading {Path(self._name).name}", self._packed, self._size or None)


class _Counted(RawIOBase):
    """A stream that reports what it reads, and fills each read even from a pipe."""

    def __init__(self, stream: IO[bytes], name: str, count: Callable[[int], None]) -> None:
        self._stream, self._name, self._count = stream, name, count

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        with _explained(self._name):
            data = self._stream.read(len(buffer))
        self._count(len(data))
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def _seekable(content: IO[bytes]) -> Iterator[IO[bytes]]:
    """A copy, for a file whose index is at its end, which a pipe cannot skip to."""
    with TemporaryFile() as copy:
        shutil.copyfileobj(content, copy)
        copy.seek(0)
        yield copy


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{name} does not exist") from None
    except EOFError:
        raise InputError(f"{name} is cut short: download or compress it again") from None
    except (OSError, *_DAMAGED) as error:
        if not isinstance(error, OSError) or error.errno is None:
            raise InputError(f"{name} is a damaged archive: {error}") from None
        raise InputError(f"{name} cannot be read: {error.strerror}") from None
