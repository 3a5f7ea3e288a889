"""The files that make up an embedded library, so that none is taken for input or output."""

import re
from pathlib import Path

SIGNATURE_BYTES, HEADER_BYTES = 12, 4096
CACHE_SIGNATURE = b"graph-and cache".ljust(64, b"\0")  # Its length keeps the arrays aligned.
# Four letters, and then Ladybug's storage version in eight bytes.
_SIGNATURE = re.compile(rb"LBUG..\0{6}", re.DOTALL)
_RECOVERY_SUFFIXES = (".wal", ".wal.checkpoint", ".shadow", ".committing")
_SIDE_FILE = re.compile(
    r"(?P<before_suffix>.+?)\.(wal|former-wal|wal\.checkpoint|shadow|committing|tmp|[a-z-]+\.cache"
    r"|checkpoint\.(intent|apply)\.lock|pk_validator\..*\.tmp)"
    r"|\.(?P<hidden>.+)\.(lock|queue|sealed)"
)
_BYTE_ORDER_MARKS = (b"\xff\xfe", b"\xfe\xff")


def lock_file(library: Path) -> Path:
    return library.with_name(f".{library.name}.lock")


def queue_file(library: Path) -> Path:
    return library.with_name(f".{library.name}.queue")


def log_file(library: Path) -> Path:
    return Path(f"{library}.wal")


def former_log_file(library: Path) -> Path:
    return Path(f"{library}.former-wal")


def seal_file(library: Path) -> Path:
    return library.with_name(f".{library.name}.sealed")


def recovery_files(library: Path) -> list[Path]:
    """The side files that hold writes which are not in the library's own file, if there are any."""
    files = (Path(f"{library}{suffix}") for suffix in _RECOVERY_SUFFIXES)
    return [file for file in files if file.exists()]


def library_beside(side_file: Path) -> Path | None:
    """The library whose side file would have this name, whether or not either exists."""
    found = _SIDE_FILE.fullmatch(side_file.name)
    name = found and (found["before_suffix"] or found["hidden"])
    return side_file.parent / name if name else None


def has_signature(start: bytes) -> bool:
    return bool(_SIGNATURE.match(start))


def is_library(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            start = file.read(SIGNATURE_BYTES)
    except OSError:
        start = b""
    # One that is being made is still empty, and Windows lets nobody read one that is being written.
    return has_signature(start) if start else _has_lock_file(path)


def _has_lock_file(path: Path) -> bool:
    try:
        return lock_file(path).exists()
    except OSError:
        return False


def is_side_file(path: Path) -> bool:
    library = library_beside(path)
    return library is not None and is_library(library)


def looks_like_library_file(name: str, start: bytes) -> bool:
    """Tell by name and first bytes alone, as for a member of an archive.

    A side file is empty, a number or binary, so text that only has such a name is not one.
    """
    if has_signature(start) or start.startswith(CACHE_SIGNATURE):
        return True
    is_binary = b"\0" in start and not start.startswith(_BYTE_ORDER_MARKS)
    has_no_text = is_binary or not start.strip(b"0123456789\r\n")
    return has_no_text and library_beside(Path(name)) is not None
