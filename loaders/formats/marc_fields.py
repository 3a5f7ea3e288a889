"""A field of a MARC 21 record, from either of its forms."""

import re
from typing import NamedTuple

# Cataloguers end a subfield with the mark that introduces the next. An initial keeps its stop.
_FINAL_MARKS = re.compile(r"(?:[ ,;:/=،，]|(?<=\w\w)\.|(?<=[)\]-])\.){1,9}$")
_DIRECTION_MARKS = dict.fromkeys([0x200E, 0x200F, *range(0x202A, 0x202F)])


class MarcField(NamedTuple):
    tag: str
    subfields: list[tuple[str, str]]
    """Each code and value. A control field has one, without a code."""
    second_indicator: str = " "

    def values(self, *codes: str) -> list[str]:
        return [without_final_marks(value) for code, value in self.subfields if code in codes]


def without_final_marks(value: str) -> str:
    plain = value if value.isascii() else value.translate(_DIRECTION_MARKS)
    return _FINAL_MARKS.sub("", plain.strip())
