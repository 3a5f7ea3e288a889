"""Texts for a topic model: one on each line, or the articles of a Wikipedia dump."""

import re
from collections.abc import Iterator

from graph_and.loaders.io.input_file import InputFile, open_files
from graph_and.loaders.io.unpacking import Input
from graph_and.loaders.io.xml_records import elements, found, has_element, text
from graph_and.util.progress import Progress

# Innermost first, so a few passes clear the nested ones.
_NESTED = re.compile(
    r"\{\{[^{}]*\}\}|\{\|[^{}]*\|\}|\[\[(?:[^\[\]|:]*\|)?([^\[\]:]*)\]\]|\[\[[^\[\]]*\]\]"
)
_OTHER_MARKUP = re.compile(r"<ref[^<>/]*>[^<]*</ref>|<[^<>]*>|https?://\S+|&\w+;")
_DEEPEST = 6


def read_texts(item: Input, encoding: str | None, progress: Progress) -> Iterator[str]:
    with open_files(item, encoding, progress) as files:
        for file in files:
            is_dump = has_element(file, "mediawiki")
            texts = _articles(file) if is_dump else (line for _, line in file.lines)
            yield from filter(str.strip, texts)


def _articles(file: InputFile) -> Iterator[str]:
    for page in elements(file, "page"):
        if text(page, "ns") in (None, "0") and not found(page, "redirect"):
            article = text(page, "revision/text") or ""
            for _ in range(_DEEPEST):
                article = _NESTED.sub(r"\1", article)
            yield _OTHER_MARKUP.sub(" ", article)
