"""Where the problems of one file gather while it is read."""

from collections import Counter
from threading import Lock

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.model.results.loading import Problem

_LONGEST_QUOTE = 60
_COUNTING = Lock()  # Several batches are read at once.


class Log:
    """The problems of one file."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.unit = "line"
        self.faults: list[Problem] = []
        """The bad records, in the order in which they were found."""
        self.deletions: dict[str, str | None] = {}
        """The ids of the records that a feed says are deleted, each with when, if it says."""
        self.offered: Counter[tuple[str, str]] = Counter()
        """For each kind of evidence and place in the file, how many records have some there."""
        self._problems: list[Problem] = []
        self._said: set[str] = set()

    @property
    def problems(self) -> list[Problem]:
        """Everything reported so far, by line."""
        return sorted(self._problems, key=lambda problem: problem.line)

    def skip(self, line: int, cause: str) -> None:
        """Report a bad record, which is left out."""
        self.pass_over(line, cause)
        self.faults.append(Problem(self.file, line, cause, unit=self.unit))
        if len(self.faults) > limits.BAD_LINES_IN_A_ROW:
            first = self.faults[-limits.BAD_LINES_IN_A_ROW - 1]
            if line - first.line == limits.BAD_LINES_IN_A_ROW:
                raise InputError(
                    f"{first} (the next {limits.BAD_LINES_IN_A_ROW:,} are bad too, "
                    "so the file is taken to be broken)"
                )

    def pass_over(self, line: int, cause: str) -> None:
        """Report a record that is left out because it is not a work."""
        self._problems.append(Problem(self.file, line, cause, unit=self.unit))

    def delete(self, record_id: str, when: str | None = None) -> None:
        """Note that the source has withdrawn a record, which an earlier file or load may hold.

        `when` sorts among the record's `revised` texts. Without it, the files' names decide.
        """
        self.deletions[record_id] = max(when or "", self.deletions.get(record_id) or "") or None

    def offer(self, evidence: str, place: str, records: int = 1) -> None:
        """Note that records have evidence in a column or tag, to be set against what arrives.

        `evidence` is `affiliation`, `orcid`, `email`, `abstract` or `references`.
        """
        if records:
            with _COUNTING:
                self.offered[evidence, place] += records

    def warn(self, line: int, cause: str) -> None:
        """Report a flaw in a record that is kept."""
        self._problems.append(Problem(self.file, line, cause, skipped=False, unit=self.unit))

    def warn_once(self, line: int, cause: str) -> None:
        """Report a flaw that is likely to run through the file, at its first place only."""
        if cause not in self._said:
            self._said.add(cause)
            self.warn(line, cause)

    def warn_each(self, rows: pl.DataFrame, cause: str, *columns: str) -> None:
        """Warn at each row's `line`, filling the `{}` in `cause` from `columns`."""
        for line, *values in rows.select("line", *columns).iter_rows():
            self.warn(line, cause.format(*map(quote, values)))


def quote(value: object) -> str:
    """Show a value from the input on one short line that is safe to print."""
    text = repr(value)
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
