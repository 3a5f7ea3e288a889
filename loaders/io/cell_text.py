"""The typed values of Parquet and of data frames, as the text that a file would have."""

import json
from collections.abc import Mapping


def cell_text(value: object) -> str:
    """A list is written as JSON, and the whole number 7.0 as 7."""
    if isinstance(value, list):
        return json.dumps([_item_text(item) for item in value], ensure_ascii=False)
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if isinstance(value, float):
        value = str(value).removesuffix(".0")
    return "" if value is None else str(value)


def json_line(row: Mapping[str, object]) -> str:
    return json.dumps(row, ensure_ascii=False, default=cell_text) + "\n"


def _item_text(item: object) -> str:
    """On one line. A list within a list, such as one author's addresses, gets semicolons."""
    if isinstance(item, list):
        return "; ".join(filter(None, map(_item_text, item)))
    return " ".join(cell_text(item).split())
