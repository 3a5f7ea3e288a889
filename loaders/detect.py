"""The formats, and which of them a file is in."""

from collections.abc import Iterator
from typing import Protocol

from graph_and.errors import InputError
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats import (
    bibtex,
    crossref,
    csl,
    dblp,
    jsonl,
    marc,
    marcxml,
    medline,
    oai,
    openalex,
    pubmed,
    ris,
    scopus,
    spreadsheet,
    wos,
)
from graph_and.loaders.io.decoding import NotRecognisedError
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import is_json


class Format(Protocol):
    """What a format's module provides."""

    NAME: str

    def recognises(self, file: InputFile) -> bool: ...

    def read(self, file: InputFile) -> Iterator[RecordBatch]: ...


FORMATS: tuple[Format, ...] = (
    *(marc, pubmed, marcxml, oai, dblp),
    *(ris, medline, bibtex),
    *(openalex, jsonl, crossref, csl),
    *(wos, scopus, spreadsheet),
)
"""The first that recognises a file reads it."""

_ALIASES = {"bib": "bibtex", "biblatex": "bibtex", "nbib": "medline", "tsv": "csv", "xlsx": "csv"}


def format_named(name: str) -> Format:
    """The format behind `--format`. What follows a hyphen, as in `csl-json`, is ignored."""
    key = name.lower().replace("_", "-").partition("-")[0]
    for candidate in FORMATS:
        if _ALIASES.get(key, key) == candidate.NAME:
            return candidate
    raise InputError(f"There is no format {name!r}. Choose from: {_names()}.")


def format_of(file: InputFile) -> Format:
    for candidate in FORMATS:
        if candidate.recognises(file):
            return candidate
    if is_json(file):  # Its records lack authors, which reading them will say.
        return jsonl
    raise NotRecognisedError(
        f"{file.log.file} is not in a known format ({_names()}). "
        "For a table, name its column of authors: --column authors=NAME"
    )


def _names() -> str:
    return ", ".join(sorted(candidate.NAME for candidate in FORMATS))
