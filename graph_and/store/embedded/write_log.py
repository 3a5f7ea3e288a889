"""The log of small writes that stays beside a large library.

A checkpoint rewrites the tables that were touched, which takes seconds in a large file, however
little has changed. So small writes stay in Ladybug's write-ahead log, which every opening replays,
until that costs more than it saves.

Ladybug cannot tell that a log is missing, or was written for another state of the file. So a
writer that leaves one seals it: it puts the log's size at the unused end of the file's header,
which the next checkpoint overwrites, and leaves a hidden file, which stays if the library is
replaced. A log with no seal is an unfinished write.
"""

import os
from contextlib import suppress
from pathlib import Path

from graph_and.errors import StoreError
from graph_and.store.environment import amount_in
from graph_and.util.library_files import (
    HEADER_BYTES,
    former_log_file,
    log_file,
    recovery_files,
    seal_file,
)

_SETTING, _DEFAULT_MEGABYTES = "GRAPH_AND_LOG_ABOVE_MB", 64
# Replaying a byte of the log costs about as much as a checkpoint of a dozen bytes of the file.
_LOG_SHARE, _LEAST_BYTES, _MOST_BYTES = 1 / 64, 1 << 21, 12 << 20
_BYTES_FOR_A_ROW = 400
_MARK, _SIZE_BYTES = b"graph-and log", 8
_SEAL_AT = HEADER_BYTES - len(_MARK) - _SIZE_BYTES
_UNSEALED = 0


class WriteLog:
    """Make it under the library's lock, from the first bytes of the library."""

    def __init__(self, library: Path, header: bytes) -> None:
        self._library, self._file = library, log_file(library)
        seal = header[_SEAL_AT:]
        self._is_marked = seal.startswith(_MARK)
        self._sealed_size = int.from_bytes(seal[len(_MARK) :]) if self._is_marked else _UNSEALED
        library_bytes = _size(library)
        self._most_bytes = min(max(int(library_bytes * _LOG_SHARE), _LEAST_BYTES), _MOST_BYTES)
        self.is_allowed = library_bytes > amount_in(_SETTING, "megabytes", _DEFAULT_MEGABYTES) * 1e6
        """Whether the library is large enough to keep a log."""
        self.most_rows = self._most_bytes // _BYTES_FOR_A_ROW if self.is_allowed else 0
        """The size of the largest transaction that is worth logging."""
        may_stay = [self._file] if self.is_allowed and self._is_sealed() else []
        self.needs_checkpoint = recovery_files(library) != may_stay

    def require_own(self, location: str) -> None:
        """Refuse a library whose log is missing, and set aside a log whose library is."""
        is_given_up = self._file.exists() and not _size(self._file)
        if is_given_up or self._is_sealed():
            return
        if self._sealed_size:
            raise StoreError(
                f"The latest writes to {location} are in its log, {self._file.name}, which is"
                " missing or is another one. Copy the two files together. To go on without those"
                f" writes, make {self._file.name} an empty file."
            )
        if not self._is_marked and self._file.exists() and seal_file(self._library).exists():
            # The library was deleted, replaced, or moved away and will want its log back.
            with suppress(FileNotFoundError):  # Another reader was quicker.
                self._file.replace(former_log_file(self._library))
            self.needs_checkpoint = bool(recovery_files(self._library))

    def is_full(self) -> bool:
        return _size(self._file) > self._most_bytes

    def seal(self) -> None:
        """Call it once Ladybug has closed the library."""
        if recovery_files(self._library) == [self._file] and (size := _size(self._file)):
            _write_seal(self._library, size)
            seal_file(self._library).touch()

    def unseal(self, library: Path) -> None:
        """Call it before Ladybug opens the library, or a copy of it, to write."""
        if self._sealed_size:
            _write_seal(library, _UNSEALED)
        seal_file(library).unlink(missing_ok=True)

    def _is_sealed(self) -> bool:
        return self._sealed_size == _size(self._file) != _UNSEALED


def _write_seal(library: Path, size: int) -> None:
    # `fsync` would wait for all of a library that has just been copied.
    synced = getattr(os, "O_DSYNC", 0)
    with open(library, "r+b", 0, opener=lambda path, flags: os.open(path, flags | synced)) as file:
        file.seek(_SEAL_AT)
        file.write(_MARK + size.to_bytes(_SIZE_BYTES))
        if not synced:
            os.fsync(file.fileno())


def _size(file: Path) -> int:
    return file.stat().st_size if file.exists() else 0
