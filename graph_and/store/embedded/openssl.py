"""Loading Ladybug's extension module, whose wheels link to OpenSSL 3 but do not include it."""

import ctypes
import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from operator import methodcaller
from pathlib import Path

from graph_and.errors import InputError, StoreError
from graph_and.util.files import write_file

_WINDOWS_NAMES = {"libcrypto-3.dll": "libcrypto-3-x64.dll", "libssl-3.dll": "libssl-3-x64.dll"}
"""What Python calls each library, and the name under which Ladybug looks for it."""
_HOW_TO_INSTALL = {
    "darwin": "run `brew install openssl@3`",
    "win32": "use Python 3.11.5 or later from python.org, which includes it",
}
_ON_LINUX = "install the package libssl3 (Debian, Ubuntu) or openssl-libs (Fedora, RHEL 9)"


@cache
def require_ladybug() -> None:
    """Load the extension, or raise an error that says what to install."""
    if sys.platform == "win32":
        with suppress(ImportError, OSError, InputError):  # Then the import below fails.
            _offer_pythons_openssl()
    if import_module("ladybug").get_pybind_module() is not None:
        return
    try:
        import_module("ladybug._lbug")  # Again, because Ladybug hides the cause.
    except ImportError as error:
        raise StoreError(explain_import_error(str(error), sys.platform)) from error


def explain_import_error(message: str, platform: str) -> str:
    # Windows does not say which library it missed.
    if platform == "win32" or "libssl" in message or "libcrypto" in message:
        advice = _HOW_TO_INSTALL.get(platform, _ON_LINUX)
        return f"The embedded store needs OpenSSL 3, which could not be loaded: {advice}."
    cause = message.partition("\n")[0]
    return f"The embedded store cannot load Ladybug: {cause}"


def copy_under_ladybugs_names(python_dlls: Path, cache_folder: Path) -> Path:
    """Copy Python's OpenSSL into a folder named by its content, since a loaded DLL is read-only."""
    contents = {new: (python_dlls / old).read_bytes() for old, new in _WINDOWS_NAMES.items()}
    digest = hashlib.sha256(b"".join(contents.values())).hexdigest()[:16]
    folder = cache_folder / f"openssl-{digest}"
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in contents.items():
        if not (folder / name).exists():
            write_file(folder / name, methodcaller("write", content))
    return folder


if sys.platform == "win32":

    def _offer_pythons_openssl() -> None:
        """Conda's Python needs none of this: its OpenSSL has the names that Ladybug looks for."""
        # Importing it loads libcrypto-3.dll, to which the copy of libssl still links.
        python_dlls = Path(import_module("_ssl").__file__ or "").parent
        local_data = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
        folder = copy_under_ladybugs_names(python_dlls, Path(local_data, "graph-and"))
        for name in _WINDOWS_NAMES.values():
            ctypes.WinDLL(str(folder / name))  # Windows then finds it by name among those loaded.
