"""A Parquet file as text: JSON Lines if its records are nested, and otherwise CSV."""

import csv
from collections.abc import Callable, Iterable, Iterator
from io import StringIO
from typing import IO, Any

from graph_and.errors import InputError
from graph_and.loaders.batch import PAPER_LISTS, PAPER_TEXTS
from graph_and.loaders.io.cell_text import cell_text, json_line

AUTHOR_COLUMNS = ("authors", "authorships", "author")
PARQUET_MAGIC = b"PAR1\x15"
_ROWS_AT_ONCE = 200


def write_as_text(
    file: IO[bytes], text: IO[bytes], name: str, check: Callable[[int], None]
) -> None:
    """`check` is told each size that the text reaches, and raises if that is too much."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        table = pq.ParquetFile(file)
        groups = map(table.metadata.row_group, range(table.num_row_groups))
        check(sum(group.total_byte_size for group in groups))
        lines = _json_lines if _is_nested(table.schema_arrow) else _csv_lines
        for part in lines(table):
            text.write(part.encode(errors="replace"))
            check(text.tell())
    except (pa.ArrowException, OSError, UnicodeError, OverflowError) as error:
        raise InputError(f"{name} is a damaged Parquet file: {error}") from None
    text.seek(0)


def are_fields_of_json_lines(columns: Iterable[str]) -> bool:
    return {"authors", *PAPER_TEXTS, *PAPER_LISTS} >= set(columns)


def _is_nested(schema: Any) -> bool:
    """Whether the authors are objects, or a list of names among the fields of JSON Lines."""
    import pyarrow as pa

    for field in schema:
        if field.name in AUTHOR_COLUMNS and pa.types.is_nested(field.type):
            is_of_objects = pa.types.is_struct(getattr(field.type, "value_type", field.type))
            return is_of_objects or are_fields_of_json_lines(schema.names)
    return False


def _rows(table: Any) -> Iterator[dict[str, Any]]:
    for batch in table.iter_batches(_ROWS_AT_ONCE):
        yield from batch.to_pylist(maps_as_pydicts="lossy")


def _json_lines(table: Any) -> Iterator[str]:
    return map(json_line, _rows(table))


def _csv_lines(table: Any) -> Iterator[str]:
    yield _csv_line(table.schema_arrow.names)
    for row in _rows(table):
        yield _csv_line(list(row.values()))


def _csv_line(cells: list[Any]) -> str:
    line = StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(_on_one_line, cells))
    return line.getvalue()


def _on_one_line(value: object) -> str:
    return "\x1f".join(cell_text(value).splitlines())
