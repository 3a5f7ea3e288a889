"""Formats that say what RIS says, under other tags."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from graph_and.loaders.author_lists import ListStyle, list_style
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.ris.papers import paper
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.tagged import TaggedRecord, Tagging, tagged_records
from graph_and.loaders.rows import in_batches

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
        tagged = tagged_records(file, Tagging(self.syntax, self.first))
        records = [self._as_ris(record) for record in tagged if self.first in record.tags]
        names = (name for record in records for name in record.lines("AU"))
        style = list_style(filter(_SEVERAL_AUTHORS.search, names))
        split = (_with_one_author_a_line(record, style) for record in records)
        return in_batches(((record.line, paper(record, file.log)) for record in split), file.log)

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
