"""BibTeX and BibLaTeX.

The text is cut into pieces, each starting at an entry. Regular pieces, which in an export are
nearly all, are taken apart by column operations, and the rest by a parser written in Python.
"""

import re
from collections.abc import Iterator

import polars as pl

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.bibtex.entries import inherit, tabulate
from graph_and.loaders.formats.bibtex.papers import to_batch
from graph_and.loaders.formats.bibtex.parser import Parser
from graph_and.loaders.formats.bibtex.pieces import cut
from graph_and.loaders.formats.bibtex.regular import is_regular, regular_fields
from graph_and.loaders.formats.bibtex.syntax import ENTRY_START
from graph_and.loaders.io.input_file import InputFile


def recognises(file: InputFile) -> bool:
    return bool(re.search(rf"\n[ \t]*{ENTRY_START}", "\n" + file.head))


def read(file: InputFile) -> Iterator[RecordBatch]:
    """Yield the file's entries, and log the broken ones."""
    log, parser, tables = file.log, Parser(file.log), []
    is_child = pl.col("crossref").is_not_null()
    for pieces in cut(file.chunks, log.file):
        regular = is_regular(pieces["text"])
        fields = [regular_fields(pieces.filter(regular)), parser.fields(pieces.filter(~regular))]
        tables.append(tabulate(pl.concat(fields), log))
        yield to_batch(tables[-1].filter(~is_child), log)
    # A parent may stand anywhere in the file, so its children wait for the end.
    entries = pl.concat(tables)
    if not (children := entries.filter(is_child)).is_empty():
        yield to_batch(inherit(children, entries, log), log)
