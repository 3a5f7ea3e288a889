"""Copying, dumping and restoring a whole library."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from graph_and.errors import InputError
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.results.output import Counts
from graph_and.store import MEMORY, is_same_address
from graph_and.store.tables import Tables
from graph_and.util.files import write_file


class BackupMethods(Base):
    def copy(self, to: PathLike | BackupMethods) -> Counts:
        """Copy everything, with ids and corrections, into a new library.

        Args:
            to: A path or an address, or a `Library`, which may be in memory or have its own login.
        """
        if to == MEMORY:
            raise InputError(
                f'A copy to "{MEMORY}" would be lost at once. In Python, make a '
                f'Library("{MEMORY}") and copy to that.'
            )
        if not isinstance(to, BackupMethods):
            with BackupMethods(to, progress=self._progress, **self._login) as target:
                return self.copy(target)
        if is_same_address(to._db, self._db):
            raise InputError("A library cannot be copied onto itself.")
        with self._open().locked(), to._connection.call():
            return to._fill(self._open().read_table)

    def dump(self, out: PathLike) -> Counts:
        """Write everything to one file, which `restore` reads into either store.

        Args:
            out: The file to write.
        """
        from graph_and.export.dump import write_dump

        path, store = self._check_out(out), self._open()
        with store.locked():
            write_file(path, partial(write_dump, store.read_table, self._progress))
            return store.counts()

    def restore(self, dump: PathLike) -> Counts:
        """Make this library from a dump. It must not hold anything yet.

        Args:
            dump: A file that `dump` wrote.
        """
        from graph_and.export.dump import read_dump

        self._progress("Reading the dump", 0, None)
        return self._fill(read_dump(Path(dump)))

    def _fill(self, tables: Tables) -> Counts:
        self.close()
        try:
            store = self._open(create=True, to_fill=True)
            with store.locked():
                store.fill(tables, self._progress)
            return store.counts()
        finally:
            self.close()
