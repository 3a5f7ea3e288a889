"""Starting quickly."""

import os
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from graph_and.util.heap import collecting_seldom

_OPTIONAL = ("matplotlib", "pandas", "plotly")


class _FinderOfTheRest(PathFinder):
    """Python's own finder of modules, to which the optional ones are not installed."""

    @classmethod
    def find_spec(cls, fullname: str, *place: Any, **more: Any) -> ModuleSpec | None:
        return None if fullname in _OPTIONAL else super().find_spec(fullname, *place, **more)


@contextmanager
def as_a_program(*, draws: bool = False) -> Iterator[None]:
    """Settings that save time but are the whole process's, and so are not for the API."""
    if "numpy" not in sys.modules:
        # The work is shared out by blocks. OpenBLAS's own threads would only spin beside it.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with collecting_seldom(), nullcontext() if draws else _without_optional_imports():
        yield


@contextmanager
def _without_optional_imports() -> Iterator[None]:
    """Hide the libraries that igraph and Ladybug would spend seconds on importing, and not use."""
    _swap_finders(PathFinder, _FinderOfTheRest)
    try:
        yield
    finally:
        _swap_finders(_FinderOfTheRest, PathFinder)


def _swap_finders(old: Any, new: Any) -> None:
    sys.meta_path[:] = [new if finder is old else finder for finder in sys.meta_path]


def on_first_use(package: str, modules: Container[str]) -> Callable[[str], ModuleType]:
    """A `__getattr__` for a package, which imports each of these modules when it is asked for."""

    def module(name: str) -> ModuleType:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return module
