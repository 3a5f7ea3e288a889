"""A library's address, and the store that it opens on first use."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

import polars as pl

from graph_and.errors import StoreError
from graph_and.library.inputs import PathLike
from graph_and.store import Store, open_store
from graph_and.util.files import check_destination
from graph_and.util.progress import Progress, silent

DEFAULT_DB = "graph-and.db"


class Base:
    def __init__(
        self,
        db: PathLike | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        self._db = (os.environ.get("GRAPH_AND_DB") or DEFAULT_DB) if db is None else db
        self._login = {"username": username, "password": password, "database": database}
        self._progress = progress or silent
        self._store: Store | None = None

    def close(self) -> None:
        """Release the file or the connection. A later call opens it again."""
        store, self._store = self._store, None
        if store is not None:
            store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _open(self, *, create: bool = False, to_fill: bool = False) -> Store:
        if self._store is None:
            self._store = open_store(self._db, create=create, to_fill=to_fill, **self._login)
        return self._store

    @contextmanager
    def _writing(self, *, create: bool = False) -> Iterator[Store]:
        store = self._open(create=create)
        try:
            with store.locked():
                yield store
        except StoreError:
            with suppress(StoreError):  # Opening it again is what recovers from a failed write.
                self.close()
            raise

    def _check_out(self, out: PathLike, inputs: Iterable[Path] = ()) -> Path:
        check_destination(Path(out), keep=[Path(self._db).expanduser(), *inputs])
        return Path(out)

    def _read_assignments(self) -> pl.DataFrame:
        self._progress("Reading the library", 0, None)
        return self._open().read_assignments()


def as_path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def as_texts(one_or_many: str | Iterable[str]) -> list[str]:
    return [one_or_many] if isinstance(one_or_many, str) else list(one_or_many)
