"""A table of papers in, and their authors' people out, with no library."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from graph_and.errors import InputError
from graph_and.library import steps
from graph_and.library.base import as_path
from graph_and.library.inputs import AnyTable, PathLike, listed
from graph_and.loaders.io.frame import Frame, ListFrame
from graph_and.model.results.loading import Problem

if TYPE_CHECKING:
    from graph_and.methods import Method

_PROBLEMS_SHOWN = 10


def disambiguate(
    table: AnyTable,
    *,
    columns: Mapping[str, str] | None = None,
    method: str | Method = "auto",
    settings: Mapping[str, object] | None = None,
    model: PathLike | None = None,
    jobs: int | None = None,
    strict: bool = False,
) -> Any:
    """Tell who wrote what in a table. Nothing is stored.

    The result is the same kind of table, with a row for each authorship and the columns
    `paper_id`, `position`, `name`, `person_id` and `confidence`. `paper_id` has the values and the
    type of the table's ids. Without such a column it is the index of pandas, or the row's number
    from 0. If the table has a row for each authorship, the result has the same rows in the same
    order, with their own names, positions and index. Otherwise positions count from 1.

    Args:
        table: Of pandas, Polars or Arrow, or a list of dictionaries, with a row for each paper or
            for each authorship.
        columns: The table's own column for each field, such as `{"authors": "Creator"}`, and for
            an author's `position`.
        method: A method's name, or an object from `graph_and.methods`.
        settings: The method's settings, by name.
        model: A model file from `Library.train`, or for `hac` from `Library.topics`.
        jobs: How many threads to use. By default one for each core.
        strict: Raise `InputError` if any row is bad. By default one warning names the bad rows,
            and they get no person.
    """
    from graph_and.library.steps.disambiguate import people_of

    frames = listed(table) or [ListFrame([])]
    if len(frames) > 1 or not isinstance(frame := frames[0], Frame):
        raise InputError(
            "disambiguate takes one table: of pandas, Polars or Arrow, or a list of dictionaries. "
            "For files and Paper objects, use Library.run."
        )
    chosen = steps.resolve.choose_method(method, as_path(model), None, settings, jobs, None)
    people, problems = people_of(frame, chosen, columns, jobs, strict=strict)
    if problems:
        warnings.warn(_described(problems), stacklevel=2)
    return people


def _described(problems: Sequence[Problem]) -> str:
    """The rows that were left out come first."""
    worst = sorted(problems, key=lambda each: (not each.skipped, each.line))[:_PROBLEMS_SHOWN]
    lines = [f"{each}{' (left out)' if each.skipped else ''}" for each in worst]
    if more := len(problems) - len(worst):
        lines.append(f'And {more:,} more: Library(":memory:").load(table).problems has them.')
    return "\n  ".join(["The table has problems. Its rows are counted from 1.", *lines])
