"""MARC 21 in its binary form, in UTF-8 or MARC-8."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.marc_fields import MarcField
from graph_and.loaders.formats.marc_papers import paper_of
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.rows import Record, in_batches

_LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*\d{5}[a-z ]{2}[^\x1d\x1e]{5}\d{5}[^\x1d\x1e]{7}\d{12}")
_END = b"\x1d"
_LONGEST_RECORD = 99_999


def recognises(file: InputFile) -> bool:
    return bool(_LEADER.match(file.start))


def read(file: InputFile) -> Iterator[RecordBatch]:
    file.log.unit = "record"
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    import pymarc

    for number, data in enumerate(_cut(file), start=1):
        try:
            # Many systems write UTF-8 and leave the mark of MARC-8.
            is_utf8 = _is_utf8_beyond_ascii(data)
            record = pymarc.Record(data, force_utf8=is_utf8, hide_utf8_warnings=True)
        except (pymarc.PymarcException, ValueError, IndexError) as error:
            file.log.skip(number, f"not valid MARC: {error or 'its directory is damaged'}")
        else:
            fields = [_field(field) for field in record.fields]
            if paper := paper_of(number, str(record.leader), fields, file.log):
                yield number, paper


def _field(field: Any) -> MarcField:
    if field.control_field:
        return MarcField(field.tag, [("", field.data or "")])
    return MarcField(field.tag, list(field.subfields), field.indicator2)


def _cut(file: InputFile) -> Iterator[bytes]:
    """Split at the record terminators, so that a wrong length spoils only its own record."""
    rest = b""
    while data := file.content.read(1 << 20):
        *records, rest = (rest + data).split(_END)
        yield from (record.lstrip(b"\xef\xbb\xbf \r\n\0") + _END for record in records)
        rest = rest[: 2 * _LONGEST_RECORD]
        file.tell_progress()
    if rest.strip(b" \r\n\0\x1a"):
        yield rest


def _is_utf8_beyond_ascii(data: bytes) -> bool:
    return not data.isascii() and "\ufffd" not in data.decode(errors="replace")
