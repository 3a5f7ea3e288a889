"""Many readers or one writer on an embedded library, among processes and among threads.

Ladybug's own lock is not enough: its readers take none, and POSIX drops a writer's as soon as
the process closes any other handle on the file. The lock is on a hidden file beside the library,
because on macOS and NFS one on the library itself would collide with Ladybug's. That file is never
removed, since two commands could then lock two files of the same name.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from graph_and.store.embedded.file_locks import LockableFile
from graph_and.store.waiting import Wait
from graph_and.util.library_files import HEADER_BYTES, lock_file, queue_file


class LibraryLock:
    """Held from its creation until `release`. The library's path must have its links resolved."""

    def __init__(self, library: Path, wait: Wait, *, exclusive: bool) -> None:
        self._library, self._wait, self._exclusive = library, wait, exclusive
        self._lock_file, self._queue_file = lock_file(library), queue_file(library)
        self._held = ExitStack()
        self.first_bytes = b""
        """Of the library, read here because a second handle would drop Ladybug's kind of lock."""
        try:
            if not self._lock_file.exists():
                self._create_lock_file_or_lock_folder()
            if self._lock_file.exists():
                self._take_lock()
            if library.is_file():
                self._take_ladybug_lock()
        except BaseException:
            self.release()
            raise

    def release(self) -> None:
        self._held.close()

    def is_awaited(self) -> bool:
        """Whether someone is waiting for the library."""
        with suppress(OSError), LockableFile(self._queue_file) as queue:
            return not queue.try_lock(exclusive=False)
        return False

    def _create_lock_file_or_lock_folder(self) -> None:
        """Where the file cannot be made, a lock on the folder keeps others from making it."""
        folder, may_create = self._open_folder(), os.access(self._library.parent, os.W_OK)

        def attempt() -> bool:
            if may_create and (folder is None or folder.try_lock(exclusive=True)):
                with suppress(OSError):
                    self._lock_file.touch()
            if folder is None or self._lock_file.exists():
                return True
            return folder.try_lock(exclusive=self._exclusive)

        self._wait.until(attempt)

    def _open_folder(self) -> LockableFile | None:
        """None if it cannot be opened, as on Windows, where no handle drops Ladybug's lock."""
        try:
            return self._held.enter_context(LockableFile(self._library.parent, read_only=True))
        except OSError:
            return None

    def _take_lock(self) -> None:
        self._held.close()  # The folder, if it was locked.
        file = self._held.enter_context(LockableFile(self._lock_file))
        if self.is_awaited() or not file.try_lock(exclusive=self._exclusive):
            with self._first_in_queue():
                self._wait.until(lambda: file.try_lock(exclusive=self._exclusive))

    @contextmanager
    def _first_in_queue(self) -> Iterator[None]:
        """Newcomers wait behind this command, or overlapping readers could starve a writer."""
        with ExitStack() as held:
            with suppress(OSError):
                self._queue_file.touch()
            with suppress(OSError):
                queue = held.enter_context(LockableFile(self._queue_file))
                self._wait.until(lambda: queue.try_lock(exclusive=True))
            yield

    def _take_ladybug_lock(self) -> None:
        """Wait for those who do not know the lock file: Ladybug's tools, and older releases."""
        file = self._held.enter_context(LockableFile(self._library, read_only=not self._exclusive))
        self._wait.until(lambda: file.try_ladybug_lock(exclusive=self._exclusive))
        self.first_bytes = file.read(HEADER_BYTES)
        if self._exclusive and sys.platform == "win32":
            file.close()  # It would keep out Ladybug's own handle.
