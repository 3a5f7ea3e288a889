"""Cutting BibTeX into pieces that can be parsed apart.

A line that starts like an entry starts a piece, so a broken entry cannot swallow the next one.
"""

import re
from collections.abc import Iterable, Iterator

import polars as pl

from graph_and.loaders.formats.bibtex.syntax import ENTRY_START, braced
from graph_and.loaders.io import limits
from graph_and.loaders.io.decoding import Chunk

_DEEPEST_INDENT = 80
_BOUNDARY = re.compile(rf"\n(?=[ \t]*{ENTRY_START})")
_COMMENT = re.compile(rf"@[ \t]*(?i:comment)\s*(?=\{{)({braced(12, possessive=True)})?")


def cut(chunks: Iterable[Chunk], file: str) -> Iterator[pl.DataFrame]:
    """Yield frames of pieces, each piece with its `text` and its first `line`."""
    rest: Chunk | None = None
    for chunk in chunks:
        if rest is not None:
            chunk = Chunk(rest.text + chunk.text, rest.line)
        text, open_comment = _without_comments(chunk.text)
        texts = _BOUNDARY.split(text[:open_comment])
        pieces = _numbered(texts, chunk.line)
        # The last piece may go on in the next chunk.
        rest = Chunk(texts[-1] + text[open_comment:], pieces["line"][-1])
        if len(rest.text) > limits.RECORD_CHARACTERS:
            raise limits.too_long(file, rest.line)
        if pieces.height > 1:
            yield pieces.head(-1)
    if rest is not None:
        yield _numbered(_BOUNDARY.split(rest.text), rest.line)


def _without_comments(text: str) -> tuple[str, int]:
    """Blank the comments that start a line, since they may hold whole entries.

    Also say where the first one starts that is still open at the end of the text.
    """
    kept, copied, length, first_open = [], 0, 0, None
    for comment in _COMMENT.finditer(text):
        start = comment.start()
        if text[max(0, start - _DEEPEST_INDENT) : start].rpartition("\n")[2].strip():
            continue
        if comment[1] is not None:
            kept.append(text[copied:start] + "\n" * comment[0].count("\n"))
            copied, length = comment.end(), length + len(kept[-1])
        elif first_open is None:
            first_open = length + start - copied
    text = "".join([*kept, text[copied:]])
    return text, len(text) if first_open is None else first_open


def _numbered(texts: list[str], first_line: int) -> pl.DataFrame:
    pieces = pl.Series(texts, dtype=pl.String)
    lines = pieces.str.count_matches("\n", literal=True).cast(pl.Int64) + 1
    return pl.DataFrame({"text": pieces, "line": lines.cum_sum() - lines + first_line})
