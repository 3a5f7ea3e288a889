"""Records whose lines start with a tag, as in RIS, MEDLINE and Web of Science."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile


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


def tagged_records(
    file: InputFile,
    syntax: re.Pattern[str],
    first: str,
    last: str | None,
    outside: Container[str] = (),
) -> Iterator[TaggedRecord]:
    """A record starts at any tag after `last` but those `outside` records, or at a second `first`.

    So `first` need not lead its record, and a record whose `last` is missing still ends.
    """
    record, size, has_first = None, 0, False
    for number, printed in file.lines:
        line = printed.replace("\N{NO-BREAK SPACE}", " ").replace("\ufeff", "")
        found = syntax.match(line)
        tag = found[1].upper() if found else None
        if record and tag and (tag == last or (tag == first and (has_first or not last))):
            yield record
            record, has_first = None, False
        has_first = has_first or tag == first
        if found and tag and tag != last and tag not in outside:
            if record is None:
                record, size = TaggedRecord(number), 0
            record.fields.append((tag, [line[found.end() :].strip()]))
        elif record and not found:
            record.fields[-1][1].append(line.strip())
        size += len(line)
        if record and size > limits.RECORD_CHARACTERS:
            raise limits.too_long(file.log.file, record.line)
    if record and last:
        file.log.warn(record.line, f"the last record has no {last} line, and may be cut short")
    if record:
        yield record
