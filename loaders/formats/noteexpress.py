"""NoteExpress's tagged text, as CNKI and Wanfang write it."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.translation import TaggedFormat
from graph_and.loaders.io.input_file import InputFile

_START = re.compile(r"^\{Reference Type\}:", re.MULTILINE)
_FORMAT = TaggedFormat(
    syntax=r"\{([A-Za-z][\w /]{1,40})\}:",
    first="REFERENCE TYPE",
    tags={
        "REFERENCE TYPE": "TY",
        "AUTHOR": "AU",
        "AUTHOR ADDRESS": "AD",
        "TITLE": "TI",
        "YEAR": "PY",
        "DATE": "DA",
        "JOURNAL": "JF",
        "SECONDARY TITLE": "T2",
        "TERTIARY TITLE": "JO",
        "PUBLISHER": "PB",
        "VOLUME": "VL",
        "ISSUE": "IS",
        "PAGES": "SP",
        "DOI": "DO",
        "URL": "UR",
        "ABSTRACT": "AB",
        "KEYWORDS": "KW",
        "DATABASE PROVIDER": "DP",
    },
)


def recognises(file: InputFile) -> bool:
    return bool(_START.search(file.head[:20_000]))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return _FORMAT.read(file)
