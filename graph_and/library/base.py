"""A library's address, and how its methods reach the store."""

import copy
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from functools import partial, wraps
from inspect import isfunction
from pathlib import Path
from typing import Any, Self

import polars as pl

from graph_and.errors import InputError, NoLibraryError, StoreError
from graph_and.library.connection import StoreConnection
from graph_and.library.inputs import PathLike
from graph_and.store import MEMORY, Address, InMemory, Store, open_store
from graph_and.util.display import ResultList, as_html
from graph_and.util.files import check_destination
from graph_and.util.progress import Progress, silent

DEFAULT_DB = "graph-and.db"


class Base:
    def __init_subclass__(cls) -> None:
        """Make each feature's public methods let go of the store, and return lists that display."""
        if cls.__module__.startswith(f"{__package__}."):
            for name, method in list(vars(cls).items()):
                if isfunction(method) and not name.startswith("_"):
                    setattr(cls, name, _as_one_call(method))

    def __init__(
        self,
        db: PathLike | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        db = (os.environ.get("GRAPH_AND_DB") or DEFAULT_DB) if db is None else db
        self._db: Address = InMemory() if db == MEMORY else db
        self._login: dict[str, Any] = {
            "username": username,
            "password": password,
            "database": database,
        }
        self._progress = progress or silent
        self._connection = self._new_connection()

    def close(self) -> None:
        """Release the file or the connection. A later call opens it again.

        A library in memory keeps its content, until nothing refers to this object.
        """
        self._connection.close()

    def __repr__(self) -> str:
        # An address with a password is refused, but only once it is opened.
        address = re.sub(r"://.*@", "://…@", str(self._db))
        return f"Library({address!r})"

    def _repr_html_(self) -> str:
        """Only a library in memory is counted, since opening another may wait for a lock."""
        counts = {}
        if isinstance(self._db, InMemory):
            with suppress(NoLibraryError), self._connection.call():
                counts = asdict(self._open().counts())
        return as_html(repr(self), counts)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _new_connection(self) -> StoreConnection:
        return StoreConnection(
            partial(open_store, self._db, progress=self._progress, **self._login)
        )

    def _another(self, progress: Progress) -> Self:
        """The same library, for another thread. In memory there is no lock, so both take turns."""
        other = copy.copy(self)
        other._progress = progress
        if not isinstance(self._db, InMemory):
            other._connection = other._new_connection()
        return other

    def _open(self, *, create: bool = False, to_fill: bool = False) -> Store:
        """The store, until the public method returns. Without `create` it is only for reading."""
        return self._connection.open(write=create, create=create, to_fill=to_fill)

    def _check_store(self) -> None:
        """Show a wrong address or password before long work, and keep nobody out during it."""
        with suppress(NoLibraryError):
            self._open()
        self._connection.unlock()

    @contextmanager
    def _writing(self, *, create: bool = False) -> Iterator[Store]:
        store = self._connection.open(write=True, create=create)
        try:
            with store.locked():
                yield store
        except StoreError:
            with suppress(StoreError):  # Opening it again is what recovers from a failed write.
                self.close()
            raise

    def _check_out(self, out: PathLike, inputs: Iterable[Path] = ()) -> Path:
        own = None if isinstance(self._db, InMemory) else Path(self._db).expanduser()
        check_destination(Path(out), keep=inputs, library=own)
        return Path(out)

    def _read_assignments(self) -> pl.DataFrame:
        self._progress("Reading the library", 0, None)
        return self._open().read_assignments()


def _as_one_call(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def call(self: Base, /, *arguments: Any, **options: Any) -> Any:
        with self._connection.call():
            result = method(self, *arguments, **options)
        return ResultList(result) if type(result) is list else result

    return call


def as_path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def check_limit(limit: int) -> int:
    if limit < 1:
        raise InputError(f"The limit must be at least 1, not {limit}.")
    return limit


def as_texts(one_or_many: str | Iterable[str]) -> list[str]:
    return [one_or_many] if isinstance(one_or_many, str) else list(one_or_many)
