"""JSON Lines: one paper a line.

Polars decodes the regular lines, but would coerce or refuse odd ones without saying where.
Those go through Python's decoder and are checked value by value.
"""

from collections.abc import Iterator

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
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    has_field,
    has_one_on_each_line,
    objects,
    objects_on_lines,
)
from graph_and.loaders.rows import gather, in_batches
from graph_and.loaders.values import join_addresses

# Escaped surrogates are left to Python, since one may lack its other half.
_STRING = r'"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-ce-fA-CE-F][0-9a-fA-F]{3})*"'
_TEXT = f"(?:{_STRING}|null)"
_AUTHOR_OBJECT = pl.Struct(
    {name: RAW_AUTHORSHIPS[name] for name in [*AUTHORSHIP_TEXTS, *AUTHORSHIP_FLAGS]}
    | {"affiliations": pl.List(pl.String)}
)
_AUTHOR_VALUES = {
    "|".join([*AUTHORSHIP_TEXTS, "person_id"]): _TEXT,
    "|".join(AUTHORSHIP_FLAGS): "(?:true|false|null)",
    "affiliations": rf"(?:\[(?:{_STRING}(?:, ?{_STRING})*)?\]|null)",
    "confidence": r"(?:[01](?:\.[0-9]{1,20})?|null)",
}


def recognises(file: InputFile) -> bool:
    return has_field(file, "authors")


def read(file: InputFile) -> Iterator[RecordBatch]:
    """Yield the file's records, and log the lines that are not records. A JSON list does too."""
    if not has_one_on_each_line(file):
        yield from in_batches(objects(file), file.log)
        return
    author_object, log = _object(_AUTHOR_VALUES), file.log
    for chunk in file.chunks:
        lines = pl.DataFrame({"text": chunk.text.split("\n")}).with_row_index("line", chunk.line)
        batches = []
        for author, kind in (author_object, _AUTHOR_OBJECT), (_STRING, pl.String()):
            regular = lines["text"].str.contains(_regular_line(author))
            batches.append(_decode_regular(lines.filter(regular), kind))
            lines = lines.filter(~regular)
        yield concat(
            [*batches, gather(objects_on_lines(lines.iter_rows(), log), log, by_line=True)]
        )


def _regular_line(author: str) -> str:
    paper = {
        "|".join(name for name in PAPER_TEXTS if name != "year"): _TEXT,
        "year": "(?:[1-9][0-9]{3}|null)",
        "|".join(PAPER_LISTS): _array(_STRING),
        "authors": _array(author),
    }
    return f"^{_object(paper)}$"


def _object(values: dict[str, str]) -> str:
    member = "(?:" + "|".join(f'"(?:{keys})": ?{value}' for keys, value in values.items()) + ")"
    return rf"\{{{member}(?:, ?{member})*\}}"


def _array(item: str) -> str:
    return rf"\[(?:{item}(?:, ?{item})*)?\]"


def _decode_regular(lines: pl.DataFrame, author: pl.DataType) -> RecordBatch:
    fields = {name: RAW_PAPERS[name] for name in PAPER_TEXTS + PAPER_LISTS}
    paper = pl.Struct({**fields, "year": pl.Int64(), "authors": pl.List(author)})
    papers = lines.select("line", pl.col("text").str.json_decode(paper), record="line").unnest(
        "text"
    )
    authors = papers.select(
        "record", name="authors", position=pl.int_ranges(1, pl.col("authors").list.len() + 1)
    ).explode("name", "position", keep_nulls=False)
    if author == _AUTHOR_OBJECT:
        authors = _with_joined_addresses(authors.unnest("name"))
    return RecordBatch(conform(papers, RAW_PAPERS), conform(authors, RAW_AUTHORSHIPS))


def _with_joined_addresses(authors: pl.DataFrame) -> pl.DataFrame:
    """An export has both forms, so there is seldom anything to join."""
    lacks_text = (pl.col("affiliation").fill_null("") == "") & (
        pl.col("affiliations").list.len() > 0
    )
    rows = authors.select(lacks_text.arg_true()).to_series()
    if rows.is_empty():
        return authors
    joined = [join_addresses(each) for each in authors["affiliations"].gather(rows).to_list()]
    return authors.with_columns(authors["affiliation"].scatter(rows, joined))
