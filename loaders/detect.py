"""Which format a file is in."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol

from graph_and.errors import InputError
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.io.decoding import NotRecognisedError
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import is_json
from graph_and.loaders.registry import ALIASES, FORMATS


class Format(Protocol):
    """What a format's module provides."""

    def recognises(self, file: InputFile) -> bool: ...

    def read(self, file: InputFile) -> Iterator[RecordBatch]: ...


def reader_of(name: str) -> Format:
    return import_module(f"graph_and.loaders.formats.{FORMATS[name]}")


def format_named(name: str) -> str:
    """The format behind `--format`. What follows a hyphen, as in `csl-json`, is ignored."""
    key = name.lower().replace("_", "-").partition("-")[0]
    if (key := ALIASES.get(key, key)) not in FORMATS:
        raise InputError(f"There is no format {name!r}. Choose from: {_names()}.")
    return key


def format_of(file: InputFile) -> str:
    for name in FORMATS:
        if reader_of(name).recognises(file):
            return name
    if is_json(file):  # Its records lack authors, which reading them will say.
        return "jsonl"
    raise NotRecognisedError(
        f"{file.log.file} is not in a known format ({_names()}). "
        "For a table, name its column of authors: --column authors=NAME"
    )


def _names() -> str:
    return ", ".join(sorted(FORMATS))
