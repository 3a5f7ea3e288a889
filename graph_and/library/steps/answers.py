"""Reading a file of answers to the question whether two are one person."""

from dataclasses import dataclass
from pathlib import Path

from graph_and.errors import InputError
from graph_and.export.containers import from_cell
from graph_and.loaders.io.input_file import open_file
from graph_and.loaders.io.table import read_rows
from graph_and.model.results.people import NOT_SURE
from graph_and.people.kinds import DIFFERENT, SAME

_ANSWERS = dict.fromkeys([SAME, "s", "yes", "y"], SAME) | dict.fromkeys(
    [DIFFERENT, "d", "no", "n"], DIFFERENT
)


@dataclass(frozen=True)
class Request:
    kind: str
    one: str
    other: str
    place: str = ""
    """The file and line that it came from."""


def read_requests(path: Path, kind: str | None, encoding: str | None) -> tuple[list[Request], int]:
    """The rows of a table with the columns one, other and, unless `kind` is given, answer.

    Those that say "not sure" are only counted.
    """
    required = ("one", "other") if kind else ("one", "other", "answer")
    requests, unsure = [], 0
    with open_file(path, encoding) as source:
        for line, row in read_rows(source, required):
            place = f"{source.log.file}, line {line}"
            answer = " ".join(row.get("answer", "").lower().split()) or kind
            if answer in NOT_SURE:
                unsure += 1
            elif answer in _ANSWERS and kind in (None, _ANSWERS[answer]):
                one, other = (from_cell(row.get(side, "").strip()) for side in ("one", "other"))
                requests.append(Request(_ANSWERS[answer], one, other, place))
            elif answer:
                allowed = f"{kind or 'same, different'}, not sure or empty"
                raise InputError(f"{place}: the answer must be {allowed}, and is {answer!r}.")
    return requests, unsure
