"""EndNote's tagged text, saved as .enw, which Google Scholar and CNKI also write."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.translation import TaggedFormat
from graph_and.loaders.io.input_file import InputFile

_START = re.compile(r"^%0[^\S\n]+\w.*\n+%[!-~]\s", re.MULTILINE)
_FORMAT = TaggedFormat(
    syntax=r"%([!-~])(?:\s|$)",
    first="0",
    tags={
        "0": "TY",
        "A": "AU",
        "+": "AD",
        "T": "TI",
        "D": "PY",
        "8": "DA",
        "J": "JF",
        "B": "T2",
        "O": "J2",
        "I": "PB",
        "V": "VL",
        "N": "IS",
        "P": "SP",
        "]": "C7",
        "R": "DO",
        "U": "UR",
        "X": "AB",
        "K": "KW",
        "M": "AN",
        "9": "M3",
        "2": "C2",
        "#": "C5",
        "Z": "N1",
        "~": "DB",
        "W": "DP",
    },
)


def recognises(file: InputFile) -> bool:
    return bool(_START.search(file.head[:20_000]))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return _FORMAT.read(file)
