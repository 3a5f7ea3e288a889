"""Which format a file is in."""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Protocol

from graph_and.errors import InputError
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.tables.dialects import DIALECTS
from graph_and.loaders.formats.tables.reader import TableReader
from graph_and.loaders.io.decoding import NotRecognisedError
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import is_json
from graph_and.loaders.registry import ALIASES, FORMATS, NAMES


class Format(Protocol):
    """What a format's module provides."""

    def recognises(self, file: InputFile) -> bool: ...

    def read(self, file: InputFile) -> Iterator[RecordBatch]: ...


def format_of(file: InputFile, given: str | None = None) -> tuple[str, Format]:
    """The name and reader of a file's format, which `--format` may have `given`."""
    if given:
        named = _readers_named(given)
        fitting = (each for each in named if len(named) > 1 and each[1].recognises(file))
        return next(fitting, min(named, key=lambda each: len(each[0])))
    for name, reader in _readers():
        if reader.recognises(file):
            return name, reader
    advice = (
        'In JSON of your own, each paper needs a list of "authors"'
        if is_json(file)
        else "For a table, name its column of authors: --column authors=NAME"
    )
    raise NotRecognisedError(
        f"{file.log.file} is not in a known format ({', '.join(NAMES)}). {advice}"
    )


def tables_named(given: str | None) -> list[str]:
    """The dialects that a format's name may mean, or without one all, in the order to try them."""
    if not given:
        return list(DIALECTS)
    return [name for name, reader in _readers_named(given) if isinstance(reader, TableReader)]


def _readers(is_wanted: Callable[[str], bool] = bool) -> Iterator[tuple[str, Format]]:
    yield from ((name, _module(name)) for name in FORMATS if is_wanted(name))
    yield from ((name, TableReader(each)) for name, each in DIALECTS.items() if is_wanted(name))


def _readers_named(given: str) -> list[tuple[str, Format]]:
    """`pubmed` also means `pubmed-csv`. An unknown ending, as in `csl-json`, is ignored."""
    key = given.lower().replace("_", "-")
    if "-" in key and key in NAMES:
        return list(_readers(lambda name: name == key))
    key = key.partition("-")[0]
    key = ALIASES.get(key, key)
    if not (found := list(_readers(lambda name: name.partition("-")[0] == key))):
        raise InputError(f"There is no format {given!r}. Choose from: {', '.join(NAMES)}.")
    return found


def _module(name: str) -> Format:
    return import_module(f"graph_and.loaders.formats.{FORMATS[name]}")
