"""Formats that say what RIS says, under other tags."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import polars as pl

from graph_and.loaders.author_lists import ListStyle, list_style
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.papers import batches, paper
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.tagged import TaggedRecord, Tagging, tagged_lines, tagged_records

_SEVERAL_AUTHORS = re.compile(r"[;；、]|[\u3400-\u9fff]{2}[,，]")
_WIDE_SEMICOLON = str.maketrans("；", ";")


@dataclass(frozen=True)
class TaggedFormat:
    syntax: str
    """Matches the start of a field, with the tag as its first group."""
    first: str
    """The tag that starts each record, in capitals."""
    tags: Mapping[str, str]
    """RIS's tag for each of the format's, in capitals. The others are not read."""
    database: str | None = None

    def read(self, file: InputFile) -> Iterator[RecordBatch]:
        # The style is the whole file's, so its lines wait in columns, which take little memory.
        waiting = deque(tagged_lines(file, Tagging(self.syntax, self.first)))
        style = list_style(name for lines in waiting for name in self._lists_of_authors(lines))
        tagged = (each for _ in range(len(waiting)) for each in tagged_records(waiting.popleft()))
        records = (self._as_ris(record) for record in tagged if self.first in record.tags)
        split = (_with_one_author_a_line(record, style) for record in records)
        return batches(((record.line, paper(record, file.log)) for record in split), file.log)

    def _lists_of_authors(self, lines: pl.DataFrame) -> list[str]:
        tag = pl.col("tag")
        of_authors = tag.is_in([own for own, in_ris in self.tags.items() if in_ris == "AU"])
        names = lines.filter(of_authors & (tag == self.first).any().over("record"))["text"]
        return names.filter(names.str.contains(_SEVERAL_AUTHORS.pattern)).to_list()

    def _as_ris(self, record: TaggedRecord) -> TaggedRecord:
        fields = [(self.tags[tag], lines) for tag, lines in record.fields if tag in self.tags]
        fields = [
            (
                tag,
                [line.translate(_WIDE_SEMICOLON) for line in lines]
                if tag in ("AD", "KW")
                else lines,
            )
            for tag, lines in fields
        ]
        if self.database:
            fields.append(("DP", [self.database]))
        return TaggedRecord(record.line, fields)


def _with_one_author_a_line(record: TaggedRecord, style: ListStyle) -> TaggedRecord:
    fields = [
        (tag, list(_names(lines, style)) if tag == "AU" else lines) for tag, lines in record.fields
    ]
    return TaggedRecord(record.line, fields)


def _names(lines: Iterable[str], style: ListStyle) -> Iterator[str]:
    # CNKI has written all the authors on one line, each with EndNote's tag.
    for name in (name for line in lines for name in line.split(" %A ")):
        if _SEVERAL_AUTHORS.search(name):
            yield from (author["name"] for author in style.split(name))
        else:
            yield name
