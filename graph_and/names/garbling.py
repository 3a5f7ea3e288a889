"""Names that a wrong encoding has damaged."""

import re

LOST_LETTER = "?"
"""Stands in a parsed name for a letter that an encoding lost."""
MOJIBAKE = r"[Â-ï√][\x{80}-\x{bf}ŒœŠšŸŽžƒˆ˜–-›€™]|√|[ÃÅ] "
"""The start of UTF-8 that was read as Windows-1252 or Mac Roman, as a pattern for Polars."""

_MOJIBAKE = re.compile(re.sub(r"\\x\{(..)\}", r"\\x\1", MOJIBAKE))
_LOST = re.compile(r"[?\ufffd]+")
_LOST_APOSTROPHE = re.compile(r"\b([DO])\?(?=[A-Z][a-z])")
_LOST_HYPHEN = re.compile(r"(?<=[a-z])\?(?=[A-Z])")
_NOT_IN_A_WORD = re.compile(r"(?<![^\W\d])\?(?![^\W\d])")


def repair(printed: str) -> str:
    """Undo mojibake, and leave one `LOST_LETTER` wherever a word has lost letters."""
    if not printed.isascii() and _MOJIBAKE.search(printed):
        from ftfy import fix_encoding  # Slow to import, and seldom needed.

        printed = fix_encoding(printed)
    if not _LOST.search(printed):
        return printed
    if "," not in printed:
        printed = printed.rstrip("? ")  # After a whole name, it is a cataloguer's doubt.
    text = _LOST_APOSTROPHE.sub(r"\1", _LOST.sub(LOST_LETTER, printed))
    return _NOT_IN_A_WORD.sub("", _LOST_HYPHEN.sub("-", text))
