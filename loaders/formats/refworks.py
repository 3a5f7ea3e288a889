"""RefWorks's tagged text, which CNKI also writes."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.translation import TaggedFormat
from graph_and.loaders.io.input_file import InputFile

_START = re.compile(r"^RT[^\S\n]\w.*\n+[A-Z][A-Z0-9]\s", re.MULTILINE)
_FORMAT = TaggedFormat(
    syntax=r"([A-Z][A-Z0-9]|vo|URL|PMID|PMCID)(?:\s|$)",
    first="RT",
    tags={
        "RT": "TY",
        "A1": "AU",
        "AD": "AD",
        "T1": "TI",
        "YR": "PY",
        "FD": "DA",
        "JF": "JF",
        "T2": "T2",
        "JO": "JO",
        "PB": "PB",
        "VO": "VL",
        "IS": "IS",
        "SP": "SP",
        "OP": "EP",
        "DO": "DO",
        "UL": "UR",
        "LK": "UR",
        "URL": "UR",
        "AB": "AB",
        "K1": "KW",
        "AN": "AN",
        "PMID": "PM",
        "NO": "N1",
        "CR": "CR",
        "DB": "DB",
        "DS": "DP",
    },
)


def recognises(file: InputFile) -> bool:
    return bool(_START.search(file.head[:20_000]))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return _FORMAT.read(file)
