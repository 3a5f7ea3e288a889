"""JSON Lines: one paper a line."""

import json
import re
from collections.abc import Iterator

from graph_and.loaders.batch import Batch
from graph_and.loaders.decoding import Chunk
from graph_and.loaders.log import Log
from graph_and.loaders.rows import Record, gather
from graph_and.loaders.source import Source

NAME = "JSON Lines"

_OBJECT_ON_A_LINE = re.compile(r'^[ \t]*\{[ \t]*["}]', re.MULTILINE)
# An array, or an object spread over lines, may hold lines that look like records.
_ONE_DOCUMENT = re.compile(r"\s*(?:\[\s*\{|\{[ \t]*\n)")
# Not strict: a raw tab inside a string does no harm.
_DECODER = json.JSONDecoder(strict=False)


def recognises(head: str) -> bool:
    """Whether a file that starts with this text is JSON Lines, even if its first line is bad."""
    return not _ONE_DOCUMENT.match(head) and bool(_OBJECT_ON_A_LINE.search(head))


def read(source: Source) -> Iterator[Batch]:
    """Yield the file's records, and log the lines that are not records."""
    for chunk in source.chunks:
        yield gather(_records(chunk, source.log), source.log)


def _records(chunk: Chunk, log: Log) -> Iterator[tuple[int, Record]]:
    for line, text in enumerate(chunk.text.split("\n"), start=chunk.line):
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
