"""Records whose lines start with a tag, as in RIS, MEDLINE and Web of Science."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import polars as pl

from graph_and.loaders.columns import SPACES, each_distinct, where_found
from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile

_TAG, _TEXT, _RECORD = pl.col("tag"), pl.col("text"), pl.col("record")
_GROUP = re.compile(r"(?<!\\)\((?!\?)")


@dataclass(frozen=True)
class Tagging:
    """A record starts at any tag after `last` but those `outside` records, or at a second `first`.

    So `first` need not lead its record, and a record whose `last` is missing still ends.
    """

    tag: str
    """A pattern for the start of a line that has a tag, with a group around the tag."""
    first: str
    last: str | None = None
    outside: tuple[str, ...] = ()


@dataclass
class TaggedRecord:
    line: int
    fields: list[tuple[str, list[str]]] = field(default_factory=list)
    """In order: each tag, with its line and those that continue it."""

    @cached_property
    def tags(self) -> set[str]:
        return {tag for tag, _ in self.fields}

    def all(self, *tags: str) -> list[str]:
        if self.tags.isdisjoint(tags):
            return []
        return [" ".join(lines).strip() for tag, lines in self.fields if tag in tags]

    def first(self, *tags: str) -> str | None:
        """The value of the first of these tags that has one."""
        return next((value for tag in tags for value in self.all(tag) if value), None)

    def lines(self, *tags: str) -> list[str]:
        return [line for tag, lines in self.fields if tag in tags for line in lines if line]


def tagged_lines(file: InputFile, tagging: Tagging) -> Iterator[pl.DataFrame]:
    """The lines of some whole records at a time.

    Each has its `record` from 0, its `line`, its field's `tag` in capitals, whether it `starts`
    that field, and its `text` without the tag.
    """
    held = pl.DataFrame()
    for chunk in file.chunks:
        lines = _with_tags(chunk.lines, tagging)
        lines = _with_records(pl.concat([held.drop("record", strict=False), lines]), tagging)
        _check_sizes(lines, file)
        last = lines["record"][-1]  # It may go on in the next chunk.
        is_held = last == _RECORD if last is not None else pl.lit(False)
        held = lines.filter(is_held)
        if not (whole := lines.filter(_RECORD.is_not_null() & ~is_held)).is_empty():
            yield _as_fields(whole, tagging)
    if not held.is_empty():
        if tagging.last:
            cause = f"the last record has no {tagging.last} line, and may be cut short"
            file.log.warn(held["line"][0], cause)
        yield _as_fields(held.with_columns(_RECORD * 0), tagging)


def tagged_records(file: InputFile, tagging: Tagging) -> Iterator[TaggedRecord]:
    for lines in tagged_lines(file, tagging):
        yield from as_records(lines)


def as_records(lines: pl.DataFrame) -> list[TaggedRecord]:
    records = [TaggedRecord(line) for line in first_lines(lines)["line"]]
    columns = (lines[name].to_list() for name in ("record", "starts", "tag", "text"))
    for record, starts, tag, text in zip(*columns, strict=True):
        if starts:
            records[record].fields.append((tag, [text]))
        else:
            records[record].fields[-1][1].append(text)
    return records


def first_lines(lines: pl.DataFrame) -> pl.DataFrame:
    """Each `record`, and the `line` at which it starts."""
    return lines.select("record", "line").filter(_RECORD.ne_missing(_RECORD.shift()))


def _with_tags(lines: pl.DataFrame, tagging: Tagging) -> pl.DataFrame:
    spaced = where_found(lines["text"], "\xa0", lambda texts: texts.str.replace_all("\xa0", " "))
    lines = lines.with_columns(spaced)
    # A pattern is several times faster without groups, and few starts differ.
    starts = lines["text"].str.extract(f"^(?:{_GROUP.sub('(?:', tagging.tag)})", 0)

    def tag_in(start: str) -> str:
        return "".join(re.findall(tagging.tag, start)[0]).upper()

    text = _TEXT.str.strip_prefix(starts.fill_null(""))
    return lines.with_columns(text, tag=each_distinct(starts, tag_in))


def _with_records(lines: pl.DataFrame, tagging: Tagging) -> pl.DataFrame:
    """Number the records from 0. The lines between them get null."""
    tagged = lines.select("tag").with_row_index("row").drop_nulls()
    tagged = tagged.filter(~_TAG.is_in(tagging.outside))
    is_first, is_last = tagging.first == _TAG, _TAG.eq_missing(pl.lit(tagging.last, pl.String))
    is_further = is_first
    if tagging.last:
        latest = pl.when(is_first | is_last).then(is_first).forward_fill()
        is_further &= latest.shift().fill_null(False)
    starts = ~is_last & (is_last.shift(fill_value=True) | is_further)
    numbers = tagged.select(
        pl.when(is_last).then(-1).otherwise(starts.cum_sum().cast(pl.Int64) - 1)
    )
    records = pl.repeat(None, len(lines), dtype=pl.Int64, eager=True)
    records = records.scatter(tagged["row"], numbers.to_series()).forward_fill()
    return lines.with_columns(record=records.set(records < 0, None))


def _check_sizes(lines: pl.DataFrame, file: InputFile) -> None:
    if lines["text"].str.len_bytes().sum() + len(lines) > limits.RECORD_CHARACTERS:
        size = (_TEXT.str.len_chars().cast(pl.Int64) + 1).sum().over("record")
        if len(over := lines.drop_nulls("record").filter(size > limits.RECORD_CHARACTERS)):
            raise limits.too_long(file.log.file, over["line"][0])


def _as_fields(lines: pl.DataFrame, tagging: Tagging) -> pl.DataFrame:
    return lines.filter(~_TAG.is_in(tagging.outside).fill_null(False)).with_columns(
        _TAG.forward_fill(), _TEXT.str.strip_chars(SPACES), starts=_TAG.is_not_null()
    )
