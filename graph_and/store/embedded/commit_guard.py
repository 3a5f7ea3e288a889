"""Makes a commit of the embedded store all or nothing.

Ladybug logs a transaction's deletions when it commits, but saves the rows of its COPYs only in the
checkpoint that follows. After a kill or a full disk in between, it would replay the deletions
alone. So a note says where the log ended before the commit, and the log is cut back to there.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from graph_and.util.library_files import log_file

# A record of the log is its length in eight bytes, its type, its content and a checksum.
_START_OF_COMMIT = (9).to_bytes(8, "little") + b"\x02"
_COMMIT_BYTES, _CHECKPOINT_BYTES = 25, 33


class CommitGuard:
    def __init__(self, library: Path) -> None:
        self._note = Path(f"{library}.committing")
        self._log, self._frozen_log = log_file(library), Path(f"{library}.wal.checkpoint")

    @contextmanager
    def committing(self) -> Iterator[None]:
        with self._note.open("w") as note:
            print(self._log.stat().st_size if self._log.exists() else 0, file=note, flush=True)
            os.fsync(note.fileno())
        try:
            yield
        except KeyboardInterrupt:  # Python raises it only once Ladybug has returned.
            self._note.unlink()
            raise
        self._note.unlink()

    def needs_undoing(self) -> bool:
        return self._note.exists() and any(map(stops_at_a_commit, (self._log, self._frozen_log)))

    def undo(self) -> None:
        """Forget a commit that was cut short. Call it under the lock, before Ladybug opens."""
        # A note that is itself cut short was never followed by its commit.
        if self.needs_undoing() and (size := self._note.read_text()).endswith("\n"):
            with suppress(FileNotFoundError):
                self._frozen_log.replace(self._log)
            with self._log.open("r+b") as log:
                log.truncate(int(size))
                os.fsync(log.fileno())
        self._note.unlink(missing_ok=True)


def stops_at_a_commit(log: Path) -> bool:
    """Whether no whole checkpoint record follows the last commit. With one, Ladybug recovers."""
    if not log.exists():
        return False
    with log.open("rb") as file:
        file.seek(max(log.stat().st_size - _COMMIT_BYTES - _CHECKPOINT_BYTES + 1, 0))
        return _START_OF_COMMIT in file.read()
