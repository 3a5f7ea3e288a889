"""JSON Lines: one paper a line.

Polars decodes the regular lines, but would coerce or refuse odd ones without saying where.
Those go through Python's decoder and are checked value by value.
"""

import json
import re
from collections.abc import Iterable, Iterator

import polars as pl

from graph_and.loaders.batch import (
    AUTHORSHIP_TEXTS,
    PAPER_LISTS,
    PAPER_TEXTS,
    RAW_AUTHORSHIPS,
    RAW_PAPERS,
    Batch,
    concat,
    conform,
)
from graph_and.loaders.log import Log
from graph_and.loaders.rows import Record, gather
from graph_and.loaders.source import Source

NAME = "JSON Lines"

_OBJECT_ON_A_LINE = re.compile(r'^[ \t]*\{[ \t]*["}]', re.MULTILINE)
# An array, or an object spread over lines, may hold lines that look like records.
_ONE_DOCUMENT = re.compile(r"\s*(?:\[\s*\{|\{[ \t]*\n)")
# Not strict: a raw tab inside a string does no harm.
_DECODER = json.JSONDecoder(strict=False)

# Escaped surrogates are left to Python, since one may lack its other half.
_STRING = r'"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-ce-fA-CE-F][0-9a-fA-F]{3})*"'
_TEXT = f"(?:{_STRING}|null)"
_AUTHOR_OBJECT = pl.Struct({name: RAW_AUTHORSHIPS[name] for name in AUTHORSHIP_TEXTS})


def recognises(head: str) -> bool:
    """Whether a file that starts with this text is JSON Lines, even if its first line is bad."""
    return not _ONE_DOCUMENT.match(head) and bool(_OBJECT_ON_A_LINE.search(head))


def read(source: Source) -> Iterator[Batch]:
    """Yield the file's records, and log the lines that are not records."""
    author_object = _object({"|".join(AUTHORSHIP_TEXTS): _TEXT})
    for chunk in source.chunks:
        lines = pl.DataFrame({"text": chunk.text.split("\n")}).with_row_index("line", chunk.line)
        batches = []
        for author, kind in (author_object, _AUTHOR_OBJECT), (_STRING, pl.String()):
            regular = lines["text"].str.contains(_regular_line(author))
            batches.append(_decode_regular(lines.filter(regular), kind))
            lines = lines.filter(~regular)
        yield concat([*batches, gather(_records(lines.iter_rows(), source.log), source.log)])


def _regular_line(author: str) -> str:
    paper = {
        "|".join(name for name in PAPER_TEXTS if name != "year"): _TEXT,
        "year": "(?:[1-9][0-9]{3}|null)",
        "|".join(PAPER_LISTS): _array(_STRING),
        "authors": _array(author),
    }
    return f"^{_object(paper)}$"


def _object(values: dict[str, str]) -> str:
    member = "(?:" + "|".join(f'"(?:{keys})": ?{value}' for keys, value in values.items()) + ")"
    return rf"\{{{member}(?:, ?{member})*\}}"


def _array(item: str) -> str:
    return rf"\[(?:{item}(?:, ?{item})*)?\]"


def _decode_regular(lines: pl.DataFrame, author: pl.DataType) -> Batch:
    fields = {name: RAW_PAPERS[name] for name in PAPER_TEXTS + PAPER_LISTS}
    paper = pl.Struct({**fields, "year": pl.Int64(), "authors": pl.List(author)})
    papers = lines.select("line", pl.col("text").str.json_decode(paper), record="line").unnest(
        "text"
    )
    authors = papers.select(
        "record", name="authors", position=pl.int_ranges(1, pl.col("authors").list.len() + 1)
    ).explode("name", "position", keep_nulls=False)
    if author == _AUTHOR_OBJECT:
        authors = authors.unnest("name")
    return Batch(conform(papers, RAW_PAPERS), conform(authors, RAW_AUTHORSHIPS))


def _records(lines: Iterable[tuple[int, str]], log: Log) -> Iterator[tuple[int, Record]]:
    for line, text in lines:
        if not text.strip():
            continue
        try:
            record = _DECODER.decode(text)
        except json.JSONDecodeError as error:
            log.skip(line, f"invalid JSON at column {error.colno}: {error.msg.removesuffix(' at')}")
        except (RecursionError, ValueError):
            log.skip(line, "the JSON is nested too deeply or has too long a number")
        else:
            if isinstance(record, dict):
                yield line, record
            else:
                log.skip(line, 'a line must be one JSON object, such as {"authors": ["Ann Lee"]}')
