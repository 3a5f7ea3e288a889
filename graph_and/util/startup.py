"""Starting quickly."""

import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

_OPTIONAL = ("matplotlib", "pandas", "plotly")


class _Hider:
    """An import hook, to which the optional libraries are not installed."""

    def find_spec(self, name: str, *_: object, **__: object) -> None:
        if name in _OPTIONAL:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)


@contextmanager
def without_optional_imports() -> Iterator[None]:
    """Hide the libraries on which igraph and Ladybug would spend seconds, just to see if they can.

    igraph then cannot draw for the rest of the process, so this is for programs, not for the API.
    """
    sys.meta_path.insert(0, hider := _Hider())
    try:
        yield
    finally:
        sys.meta_path.remove(hider)


def on_first_use(package: str, modules: Container[str]) -> Callable[[str], ModuleType]:
    """A `__getattr__` for a package, which imports each of these modules when it is asked for."""

    def module(name: str) -> ModuleType:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return module
