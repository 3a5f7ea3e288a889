"""Importing LightGBM without its optional integrations.

`import lightgbm` also imports scikit-learn, and pandas if it is there, which takes longer than
resolving a small library. Hiding them from that import would break `LGBMClassifier` for the rest of
the process, and hiding them in `sys.modules` would affect other threads. So the package is imported
under a private name, and only that copy is told that they are not installed.
"""

import builtins
import sys
import threading
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from types import ModuleType
from typing import Any

from graph_and.errors import GraphAndError

_PRIVATE_NAME = "_graph_and_lightgbm"
_OPTIONAL = {"cffi", "dask", "datatable", "graphviz", "matplotlib", "pandas", "pyarrow", "sklearn"}
# Other wheels' copies of OpenMP cannot stand in. On Linux they are renamed, and on macOS a process
# with two copies can crash: https://github.com/lightgbm-org/LightGBM/issues/6595
_INSTALL_OPENMP = {
    "darwin": "Run: brew install libomp",
    "win32": "Install the Microsoft Visual C++ Redistributable.",
}
_INSTALL_LIBGOMP = "Install libgomp, as with: apt install libgomp1, or: dnf install libgomp"
_lock = threading.Lock()


def import_lightgbm() -> Any:
    """LightGBM's package, for `Booster`, `Dataset` and `train`. Any thread may call this."""
    try:
        with _lock:
            return _package()
    except OSError as error:
        cause = str(error).partition("\n")[0]
        remedy = _INSTALL_OPENMP.get(sys.platform, _INSTALL_LIBGOMP)
        raise GraphAndError(
            f"LightGBM cannot be loaded ({cause}). It needs the OpenMP runtime. {remedy}"
        ) from error


@cache
def _package() -> ModuleType:
    installed = None if "lightgbm" in sys.modules else find_spec("lightgbm")
    spec = installed and spec_from_file_location(_PRIVATE_NAME, installed.origin)
    if spec is None:
        return import_module("lightgbm")
    package = _new_module(spec)
    # LightGBM tries all its optional imports in this one module.
    if compat_spec := find_spec(f"{_PRIVATE_NAME}.compat"):
        compat = _new_module(compat_spec)
        vars(compat)["__builtins__"] = vars(builtins) | {"__import__": _import_unless_optional}
        _execute(compat)
    _execute(package)
    return package


def _new_module(spec: ModuleSpec) -> ModuleType:
    module = sys.modules[spec.name] = module_from_spec(spec)
    return module


def _execute(module: Any) -> None:
    module.__spec__.loader.exec_module(module)


def _import_unless_optional(name: str, *arguments: Any, **options: Any) -> ModuleType:
    if name.partition(".")[0] in _OPTIONAL:
        raise ModuleNotFoundError(name)
    return builtins.__import__(name, *arguments, **options)
