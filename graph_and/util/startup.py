"""Starting quickly."""

import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

_DRAWING = ("matplotlib", "plotly")


@contextmanager
def without_drawing() -> Iterator[None]:
    """Hide the drawing libraries, which igraph would spend seconds on importing.

    igraph then cannot draw for the rest of the process, so this is for programs, not for the API.
    """
    hidden = dict.fromkeys(name for name in _DRAWING if name not in sys.modules)
    sys.modules.update(hidden)  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name in hidden:
            del sys.modules[name]


def on_first_use(package: str, modules: Container[str]) -> Callable[[str], ModuleType]:
    """A `__getattr__` for a package, which imports each of these modules when it is asked for."""

    def module(name: str) -> ModuleType:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return module
