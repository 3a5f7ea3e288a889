"""JSON Lines: one paper a line.

Polars decodes the regular lines, but would coerce or refuse odd ones without saying where.
Those go through Python's decoder and are checked value by value.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

import polars as pl

from graph_and.loaders.batch import (
    AUTHORSHIP_FLAGS,
    AUTHORSHIP_TEXTS,
    PAPER_LISTS,
    PAPER_TEXTS,
    RAW_AUTHORSHIPS,
    RAW_PAPERS,
    RecordBatch,
    concat,
    conform,
)
from graph_and.loaders.drafts import with_joined_addresses
from graph_and.loaders.io.decoding import Chunk
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    has_field,
    has_one_on_each_line,
    objects,
    objects_on_lines,
)
from graph_and.loaders.io.parallel import in_parallel
from graph_and.loaders.rows import gather, in_batches

Value = TypeVar("Value")

# Escaped surrogates are left to Python, since one may lack its other half.
_STRING = r'"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-ce-fA-CE-F][0-9a-fA-F]{3})*"'
_TEXT = f"(?:{_STRING}|null)"
_PAPER_KINDS = {name: RAW_PAPERS[name] for name in PAPER_TEXTS + PAPER_LISTS} | {"year": pl.Int64()}
_AUTHOR_KINDS = {name: RAW_AUTHORSHIPS[name] for name in [*AUTHORSHIP_TEXTS, *AUTHORSHIP_FLAGS]} | {
    "affiliations": pl.List(pl.String)
}
_KEY = re.compile(r'"(\w+)":')
_SAMPLE_CHARACTERS = 200_000


def _array(item: str) -> str:
    return rf"\[(?:{item}(?:, ?{item})*)?\]"


_PAPER_VALUES = {
    **dict.fromkeys(PAPER_TEXTS, _TEXT),
    "year": "(?:[1-9][0-9]{3}|null)",
    **dict.fromkeys(PAPER_LISTS, _array(_STRING)),
}
_AUTHOR_VALUES = {
    **dict.fromkeys([*AUTHORSHIP_TEXTS, "person_id"], _TEXT),
    **dict.fromkeys(AUTHORSHIP_FLAGS, "(?:true|false|null)"),
    "affiliations": f"(?:{_array(_STRING)}|null)",
    "confidence": r"(?:[01](?:\.[0-9]{1,20})?|null)",
}
_ALL_FIELDS = frozenset([*_PAPER_VALUES, *_AUTHOR_VALUES])


def recognises(file: InputFile) -> bool:
    return has_field(file, "authors")


def read(file: InputFile) -> Iterator[RecordBatch]:
    """Yield the file's records, and log the lines that are not records. A JSON list does too."""
    if not has_one_on_each_line(file):
        yield from in_batches(objects(file), file.log)
        return
    log, usual = file.log, _Shape.of(file.head)
    shapes = [usual, _Shape(_ALL_FIELDS, has_objects=True), _Shape(_ALL_FIELDS, has_objects=False)]
    for batches, others in in_parallel(partial(_regular_lines, shapes), file.chunks):
        rest = gather(objects_on_lines(others.iter_rows(), log), log, by_line=True)
        filled = [batch for batch in (*batches, rest) if not batch.papers.is_empty()]
        yield concat(filled) if len(filled) > 1 else (*filled, rest)[0]


class _Shape(NamedTuple):
    """A kind of regular line. One with few fields is quicker to decode."""

    fields: frozenset[str]
    has_objects: bool
    """Its authors are objects, and not just names."""

    @classmethod
    def of(cls, head: str) -> "_Shape":
        fields = _ALL_FIELDS.intersection(_KEY.findall(head, 0, _SAMPLE_CHARACTERS))
        return cls(fields | {"authors"}, "name" in fields)

    def pattern(self) -> str:
        author = _object(self._only(_AUTHOR_VALUES)) if self.has_objects else _STRING
        return f"^{_object({**self._only(_PAPER_VALUES), 'authors': _array(author)})}$"

    def kind(self) -> pl.Struct:
        author = pl.Struct(self._only(_AUTHOR_KINDS)) if self.has_objects else pl.String()
        return pl.Struct({**self._only(_PAPER_KINDS), "authors": pl.List(author)})

    def _only(self, by_field: Mapping[str, Value]) -> dict[str, Value]:
        return {name: value for name, value in by_field.items() if name in self.fields}


def _regular_lines(shapes: list[_Shape], chunk: Chunk) -> tuple[list[RecordBatch], pl.DataFrame]:
    """The records of the lines that have one of the shapes, and the other lines."""
    lines, batches = chunk.lines, []
    for shape in shapes:
        if not lines["text"].str.starts_with("{").any():
            break
        regular = lines["text"].str.contains(shape.pattern())
        if regular.any():
            batches.append(_decode_regular(lines.filter(regular), shape))
            lines = lines.filter(~regular)
    return batches, lines


def _object(values: dict[str, str]) -> str:
    keys: dict[str, list[str]] = defaultdict(list)
    for name, value in values.items():
        keys[value].append(name)
    member = "|".join(f'"(?:{"|".join(names)})": ?{value}' for value, names in keys.items())
    return rf"\{{(?:{member})(?:, ?(?:{member}))*\}}"


def _decode_regular(lines: pl.DataFrame, shape: _Shape) -> RecordBatch:
    decoded = pl.col("text").str.json_decode(shape.kind())
    papers = lines.select("line", decoded, record="line").unnest("text")
    authors = papers.select(
        "record", name="authors", position=pl.int_ranges(1, pl.col("authors").list.len() + 1)
    ).explode("name", "position", keep_nulls=False)
    if shape.has_objects:
        authors = authors.unnest("name")
    return RecordBatch(
        conform(papers, RAW_PAPERS), conform(with_joined_addresses(authors), RAW_AUTHORSHIPS)
    )
