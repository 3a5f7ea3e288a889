"""A table in memory, as normalised records."""

from collections.abc import Mapping
from io import BytesIO
from typing import NamedTuple

from graph_and.errors import InputError
from graph_and.loaders.detect import format_of, tables_named
from graph_and.loaders.formats.frame import FrameReader, RowPlaces
from graph_and.loaders.formats.tables.dialects import DIALECTS
from graph_and.loaders.io.cell_text import json_line
from graph_and.loaders.io.decoding import NotRecognisedError
from graph_and.loaders.io.frame import Frame
from graph_and.loaders.io.input_file import open_file
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.parquet import AUTHOR_COLUMNS, are_fields_of_json_lines
from graph_and.loaders.read import ParsedFile, finish_file
from graph_and.loaders.rows import in_batches

_ROWS_TO_RECOGNISE = 100
_IDS_IN_JSON = ("paper_id", "id", "paperId", "DOI")


class ParsedFrame(NamedTuple):
    file: ParsedFile
    places: RowPlaces


def parse_frame(
    frame: Frame,
    name: str = "<table>",
    *,
    strict: bool = False,
    format: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> ParsedFrame:
    """Check and normalise a table. Its problems name their rows, counted from 1."""
    log = Log(name)
    log.unit = "row"
    if nested := None if columns else _json_format(frame, name, format):
        return _parse_as_json(frame, log, strict, nested)
    dialects = tables_named(format)
    if not dialects:
        raise InputError(f"{name} cannot be read as {format}.")
    if not frame.height and not frame.names:
        return ParsedFrame(finish_file([], log, strict, "csv"), RowPlaces(None))
    reader = FrameReader(frame, log, columns or {}, dialects)
    records, places = reader.read()
    # Lists and rows that the user has divided are theirs, as in JSON Lines.
    lists = "kept" if places.authorships else "jsonl" if reader.has_lists else None
    batches = in_batches(iter(records), log)
    return ParsedFrame(finish_file(batches, log, strict, reader.format, lists), places)


def _json_format(frame: Frame, name: str, given: str | None) -> str | None:
    """The format of rows that are records of JSON Lines or of an API, such as OpenAlex's works."""
    authors = [frame.values(n) for n, each in enumerate(frame.names) if each in AUTHOR_COLUMNS]
    kinds = {type(cell) for column in authors for cell in column if cell is not None}
    if kinds != {list}:
        return None
    if are_fields_of_json_lines(frame.names):
        return "jsonl" if given in (None, "jsonl") else None
    if not any(isinstance(cell[0], dict) for column in authors for cell in column if cell):
        return None
    try:
        with open_file(_as_json_lines(frame, name, _ROWS_TO_RECOGNISE), "utf-8") as file:
            found = format_of(file, given)[0]
    except NotRecognisedError:
        return None
    return None if found == "jsonl" or found in DIALECTS else found


def _parse_as_json(frame: Frame, log: Log, strict: bool, format: str) -> ParsedFrame:
    with open_file(_as_json_lines(frame, log.file, frame.height), "utf-8") as file:
        file.log = log
        parsed = finish_file(format_of(file, format)[1].read(file), log, strict, format)
    ids = (frame.names.index(name) for name in _IDS_IN_JSON if name in frame.names)
    return ParsedFrame(parsed, RowPlaces(next(ids, None)))


def _as_json_lines(frame: Frame, name: str, height: int) -> BytesIO:
    text = BytesIO()
    text.name = name
    for row in zip(*(frame.values(n)[:height] for n in range(len(frame.names))), strict=True):
        text.write(json_line(dict(zip(frame.names, row, strict=True))).encode(errors="replace"))
    text.seek(0)
    return text
