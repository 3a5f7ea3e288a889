"""LaTeX as it appears in names and titles, turned into plain Unicode."""

import logging
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

MARKUP = r"[\\{}~]"
"""Text in which this pattern is not found needs no decoding."""

_ACCENTS = {
    "`": "\N{COMBINING GRAVE ACCENT}",
    "'": "\N{COMBINING ACUTE ACCENT}",
    "^": "\N{COMBINING CIRCUMFLEX ACCENT}",
    "~": "\N{COMBINING TILDE}",
    "=": "\N{COMBINING MACRON}",
    ".": "\N{COMBINING DOT ABOVE}",
    '"': "\N{COMBINING DIAERESIS}",
    "c": "\N{COMBINING CEDILLA}",
    "H": "\N{COMBINING DOUBLE ACUTE ACCENT}",
    "k": "\N{COMBINING OGONEK}",
    "r": "\N{COMBINING RING ABOVE}",
    "u": "\N{COMBINING BREVE}",
    "v": "\N{COMBINING CARON}",
}
_ACCENTED_LETTER = re.compile(
    r"""\\(?P<accent>[`'^~=."]|[cHkruv](?![A-Za-z]))\ ?
        (?P<brace>\{)? (?:(?P<letter>[A-Za-z])|\\(?P<dotless>[ij])(?![A-Za-z])\ ?) (?(brace)\})""",
    re.VERBOSE,
)
_MARKUP = re.compile(MARKUP)
# A tilde elsewhere, as in "~5 nm", means "about".
_TIE = re.compile(r"(?<=[\w.,}])~(?=[\w{\\])")
_COMMAND_OR_MATHS = re.compile(r"\\|\$.*\$")
# Exports leave these bare, and to LaTeX they would start a comment or a table cell.
_BARE_SPECIAL = re.compile(r"(?<!\\)[%&#]")
# These would print the date, and so make the same text decode differently tomorrow.
_DATED_COMMAND = re.compile(r"\\(today|maketitle)")


def decode_latex(text: str) -> str:
    r"""Turn `M{\"u}ller` into `Müller`. Plain text is returned as it is, and nothing raises."""
    if not _MARKUP.search(text):
        return text
    text = _TIE.sub(" ", text)
    # Accents and braces are nearly all that occurs, and a full parse is far slower.
    plain = _without_braces(_ACCENTED_LETTER.sub(_accented, text))
    if _COMMAND_OR_MATHS.search(plain):
        plain = _parsed(text)
    return unicodedata.normalize("NFC", plain)


def _accented(match: re.Match[str]) -> str:
    return (match["letter"] or match["dotless"]) + _ACCENTS[match["accent"]]


def _without_braces(text: str) -> str:
    return text.replace("{", "").replace("}", "")


@lru_cache(maxsize=1 << 14)
def _parsed(text: str) -> str:
    escaped = _BARE_SPECIAL.sub(r"\\\g<0>", _DATED_COMMAND.sub(r"\1", text))
    try:
        return str(_converter().latex_to_text(escaped))
    except Exception:  # pylatexenc fails in many ways on a command that lacks its arguments.
        return _without_braces(text)


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text, MacroTextSpec, get_default_latex_context_db

    # Without a handler, its remarks on odd input would be printed to standard error.
    logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
    context = get_default_latex_context_db()
    logos = [MacroTextSpec(logo, logo) for logo in ("TeX", "LaTeX", "BibTeX")]
    wrappers = [MacroTextSpec(name, discard=False) for name in ("mbox", "texttt", "textsf")]
    context.add_context_category("titles", macros=logos + wrappers, prepend=True)
    return LatexNodes2Text(latex_context=context)
