"""What a load read and what went wrong, in a few lines however many files there were."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from graph_and.model.results.loading import LoadedFile, LoadResult, Problem
from graph_and.util.counting import count

_LINES_OF_WARNINGS = 20
_PLACES_SHOWN = 3
_DATABASES_SHOWN = 4
# What differs between problems of one kind: a quoted value, which may be cut short, or a number.
_VALUE = re.compile(
    r"""(?<!\w)(?:'(?:[^'\\…]|\\.)*['…]|"(?:[^"\\…]|\\.)*["…]|[\[{].*[\]}…])|\d+(?:[,.]\d+)*"""
)


def describe_files(files: Sequence[LoadedFile]) -> Iterator[str]:
    """Two lines for each format: its size, and the evidence that arrived."""
    by_format: dict[str, list[LoadedFile]] = defaultdict(list)
    for file in files:
        by_format[file.format].append(file)
    for format, group in by_format.items():
        records = sum(file.records for file in group)
        authorships = sum(file.authorships for file in group)
        name = group[0].file if len(group) == 1 else count(len(group), "file")
        size = f"{count(records, 'record')}, {count(authorships, 'authorship')}"
        yield f"{name}: format {format}{_origin(group)}, {size}."
        if records:
            yield (
                f"  Authorships: affiliation {_share(group, 'affiliation', 'authorships')}, "
                f"ORCID {_share(group, 'orcid', 'authorships')}, "
                f"e-mail {_share(group, 'email', 'authorships')}. "
                f"Records: abstract {_share(group, 'abstract', 'records')}, "
                f"references {_share(group, 'references', 'records')}."
            )


def _origin(files: Sequence[LoadedFile]) -> str:
    databases = sorted({database for file in files for database in file.databases})
    if databases in ([], [files[0].format]):
        return ""
    more = ", …" if len(databases) > _DATABASES_SHOWN else ""
    return f" (from {', '.join(databases[:_DATABASES_SHOWN])}{more})"


def _share(files: Sequence[LoadedFile], evidence: str, unit: str) -> str:
    """A percentage that is 0 only for none, and 100 only for all."""
    total = sum(getattr(file, unit) for file in files)
    having = sum(round(getattr(file, evidence) * getattr(file, unit)) for file in files)
    percentage = f"{having / total:.0%}"
    if 0 < having < total:
        return {"0%": "<1%", "100%": ">99%"}.get(percentage, percentage)
    return percentage


def load_warnings(result: LoadResult) -> Iterator[str]:
    """A line for each kind of problem: skipped records, then whole files, then the rest."""
    kinds: dict[tuple[bool, str], list[Problem]] = defaultdict(list)
    for problem in sorted(result.problems, key=lambda each: (not each.skipped, each.line > 0)):
        kinds[problem.skipped, _VALUE.sub("", problem.cause)].append(problem)
    lines = [line for problems in kinds.values() for line in _lines_of_kind(problems)]
    renamings = [
        f"The id {paper.id} belongs to a different paper; this one is kept as {paper.stored_as}"
        for paper in result.renamed[:_PLACES_SHOWN]
    ]
    if len(result.renamed) > _PLACES_SHOWN:
        renamings = [f"{renamings[0]}. {len(result.renamed):,} like this; --json lists them all"]
    yield from lines[:_LINES_OF_WARNINGS]
    yield from renamings
    if len(lines) > _LINES_OF_WARNINGS:
        yield f"And {len(lines) - _LINES_OF_WARNINGS:,} more; --json lists them all"


def _lines_of_kind(problems: Sequence[Problem]) -> list[str]:
    """A few are each given in full, and many as the first with a count."""
    lines = [f"{each}{' (skipped)' if each.skipped else ''}" for each in problems[:_PLACES_SHOWN]]
    if len(problems) <= _PLACES_SHOWN:
        return lines
    files = len({problem.file for problem in problems})
    spread = f" in {files:,} files" if files > 1 else ""
    places = " and ".join(_place(problems[n], problems[n - 1]) for n in range(1, _PLACES_SHOWN))
    return [f"{lines[0]}. {len(problems):,} like this{spread}, the next at {places}"]


def _place(problem: Problem, previous: Problem) -> str:
    if not problem.line:
        return problem.file
    line = f"{problem.unit} {problem.line}"
    return line if problem.file == previous.file else f"{problem.file}, {line}"
