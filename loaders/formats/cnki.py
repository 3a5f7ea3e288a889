"""CNKI's own text, whose labels are in English and Chinese, as in `Title-题名:`."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.translation import TaggedFormat
from graph_and.loaders.io.input_file import InputFile

_START = re.compile(r"\A\s*SrcDatabase-来源库[:：]", re.MULTILINE)
_FORMAT = TaggedFormat(
    syntax=r"([A-Za-z]{2,20})-(?:[\u3400-\u9fff]{1,12}|DOI)[:：]",
    first="SRCDATABASE",
    tags={
        "SRCDATABASE": "TY",
        "AUTHOR": "AU",
        "ORGAN": "AD",
        "TITLE": "TI",
        "YEAR": "PY",
        "PUBTIME": "DA",
        "SOURCE": "JF",
        "VOLUME": "VL",
        "PERIOD": "IS",
        "PAGECOUNT": "SP",
        "DOI": "DO",
        "URL": "UR",
        "SUMMARY": "AB",
        "KEYWORD": "KW",
        "FUND": "FU",
        "CLC": "CN",
    },
    database="cnki",
)


def recognises(file: InputFile) -> bool:
    return bool(_START.search(file.head[:20_000]))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return _FORMAT.read(file)
