"""LaTeX as it appears in names and titles, turned into plain Unicode."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

_MARKUP = re.compile(r"[\\{}]")


def decode_latex(text: str) -> str:
    r"""Turn `M{\"u}ller` into `Müller`. Text with no backslash or brace is returned as it is."""
    if not _MARKUP.search(text):
        return text
    return unicodedata.normalize("NFC", _convert(text))


@lru_cache(maxsize=1 << 14)
def _convert(text: str) -> str:
    return str(_converter().latex_to_text(re.sub(r"(?<!\\)([%&#])", r"\\\1", text)))


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()
