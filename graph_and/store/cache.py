"""Where a library keeps what was derived from its graph. docs/cache.md describes it."""

import os
import secrets
import zlib
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from hashlib import blake2s
from pathlib import Path
from typing import Any, Protocol

import polars as pl

from graph_and.util.array_file import ArrayFile, Contents, DamagedFileError

_PACKAGE = Path(__file__).parents[1]
_DERIVING_CODE = ("graph", "ingest", "methods/auto", "model", "names", "text", "util")


class Cache(Protocol):
    """Parts by name. A `stamp` tells what a part was derived from. It never raises an error."""

    def read(self, part: str, stamp: str) -> ArrayFile | None:
        """The part, if it is whole and has this stamp."""

    def write(
        self, part: str, stamp: str, contents: Contents, notes: Mapping[str, Any]
    ) -> ArrayFile:
        """Keep a part if there is room for it, and return it either way."""


class MemoryCache:
    def __init__(self) -> None:
        self._parts: dict[str, tuple[str, ArrayFile]] = {}

    def read(self, part: str, stamp: str) -> ArrayFile | None:
        kept_stamp, kept = self._parts.get(part, (None, None))
        return kept if kept_stamp == stamp else None

    def write(
        self, part: str, stamp: str, contents: Contents, notes: Mapping[str, Any]
    ) -> ArrayFile:
        self._parts[part] = stamp, ArrayFile.of(contents, notes)
        return self._parts[part][1]


class FileCache:
    """A file for each part: beside an embedded library if it can be, or in the user's folder."""

    def __init__(self, address: str, library: Path | None = None) -> None:
        self._address, self._library = address, library

    def read(self, part: str, stamp: str) -> ArrayFile | None:
        for path in self._paths(part):
            with suppress(OSError, DamagedFileError):
                if (found := ArrayFile.open(path)).notes["stamp"] == _with_version(stamp):
                    return found
        return None

    def write(
        self, part: str, stamp: str, contents: Contents, notes: Mapping[str, Any]
    ) -> ArrayFile:
        arrays = ArrayFile.of(contents, {**notes, "stamp": _with_version(stamp)})
        for path in self._paths(part):
            with suppress(OSError, DamagedFileError):
                return self._saved(arrays, path)
        return arrays

    def _paths(self, part: str) -> list[Path]:
        chosen = os.environ.get("GRAPH_AND_CACHE")
        name = f"{blake2s(os.fsencode(self._address)).hexdigest()[:16]}.{part}.cache"
        if chosen:
            return [Path(chosen).expanduser() / name]
        from platformdirs import user_cache_path

        beside = [Path(f"{self._library}.{part}.cache")] if self._library else []
        return [*beside, user_cache_path("graph-and", appauthor=False) / name]

    def _saved(self, arrays: ArrayFile, path: Path) -> ArrayFile:
        """Replace the file whole, so that those who are reading the old one can go on."""
        path.parent.mkdir(parents=True, exist_ok=True)
        prefix = f".graph-and-{zlib.crc32(os.fsencode(path.name)):08x}"
        for left_by_a_kill in path.parent.glob(f"{prefix}-*.tmp"):
            left_by_a_kill.unlink(missing_ok=True)
        draft = path.with_name(f"{prefix}-{secrets.token_hex(4)}.tmp")
        try:
            # It holds names and addresses, so it is no more open to others than the library is.
            draft.touch(self._library.stat().st_mode & 0o666 | 0o600 if self._library else 0o600)
            with draft.open("wb") as file:
                arrays.save(file)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        return ArrayFile.open(path, is_just_saved=True)


def _with_version(stamp: str) -> str:
    return f"{stamp} {_code_version()}"


@cache
def _code_version() -> str:
    """A checksum of the code and the models that derive things, and Polars' version."""
    checksum = 0
    for folder in _DERIVING_CODE:
        for pattern in "*.py", "data/*":
            for file in sorted((_PACKAGE / folder).glob(pattern)):
                checksum = zlib.crc32(file.read_bytes(), checksum)
    return f"{checksum:08x} {pl.__version__} {pl.Series(['probe']).hash().item():x}"
