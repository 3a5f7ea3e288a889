"""RIS, in the dialects of the databases and reference managers that write it."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.papers import paper
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.tagged import Tagging, tagged_records
from graph_and.loaders.rows import in_batches

_TAG = r"\s?([A-Z][A-Z0-9])\s{1,2}[-\u2013\u2014](?:\s|$)|\s?(TY)  -"
_TYPE = re.compile(r"^ ?TY[^\S\n]{1,2}[-\u2013\u2014][^\S\n]{0,3}[A-Za-z]", re.MULTILINE)
_END = re.compile(r"^ER  - *$", re.MULTILINE)


def recognises(file: InputFile) -> bool:
    start = file.head[:20_000]
    return bool(_TYPE.search(start) or (_END.search(start) and re.match(_TAG, start.lstrip())))


def read(file: InputFile) -> Iterator[RecordBatch]:
    records = tagged_records(file, Tagging(_TAG, "TY", "ER"))
    return in_batches(((record.line, paper(record, file.log)) for record in records), file.log)
