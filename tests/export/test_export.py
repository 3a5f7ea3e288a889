import csv
import io
from pathlib import Path

import polars as pl
import pytest

from graph_and import ExportResult, InputError
from graph_and.export.tables import write_csv
from graph_and.store import ASSIGNMENTS
from graph_and.util.files import check_destination

HEADER = ["paper_id", "position", "name", "person_id", "confidence"]


def assignments(*rows: tuple[str, int, str]) -> pl.DataFrame:
    resolved = [(*row, False, "p1", 0.5, "auto") for row in rows]
    return pl.DataFrame(resolved, schema=ASSIGNMENTS, orient="row")


def exported(table: pl.DataFrame) -> list[list[str]]:
    stream = io.BytesIO()
    write_csv(table, stream)
    return list(csv.reader(io.StringIO(stream.getvalue().decode())))


def test_rows_are_sorted_and_quoted() -> None:
    table = assignments(("b", 1, 'Lind, "Bo"'), ("a", 10, "王小明"), ("a", 2, "Ada Obi"))
    assert exported(table) == [
        HEADER,
        ["a", "2", "Ada Obi", "p1", "0.5"],
        ["a", "10", "王小明", "p1", "0.5"],
        ["b", "1", 'Lind, "Bo"', "p1", "0.5"],
    ]


def test_an_empty_library_gives_a_header() -> None:
    assert exported(assignments()) == [HEADER]


@pytest.mark.parametrize("formula", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1"])
def test_a_formula_is_written_as_text(formula: str) -> None:
    assert exported(assignments((formula, 1, formula)))[1][:3] == [
        f"'{formula}",
        "1",
        f"'{formula}",
    ]


def test_a_negative_number_is_not_a_formula() -> None:
    assert exported(assignments(("-12", 1, "Bo Lind")))[1][0] == "-12"


def test_replacing_a_file_keeps_its_link_and_its_permissions(tmp_path: Path) -> None:
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)
    assert write_csv(assignments(("a", 1, "Bo Lind")), link) == ExportResult(rows=1, unresolved=0)
    assert "Bo Lind" in real.read_text()
    assert real.stat().st_mode & 0o777 == 0o600
    assert sorted(tmp_path.iterdir()) == [link, real]


def test_a_failed_write_leaves_the_old_file(tmp_path: Path) -> None:
    out = tmp_path / "people.csv"
    out.write_text("old")
    unwritable = assignments(("a", 1, "Bo Lind")).with_columns(confidence=pl.lit([1]))
    with pytest.raises(pl.exceptions.PolarsError):
        write_csv(unwritable, out)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("out", "fault"),
    [(".", "is a folder"), ("missing/people.csv", "does not exist"), ("input.bib", "overwrite")],
)
def test_a_bad_destination_is_refused(tmp_path: Path, out: str, fault: str) -> None:
    with pytest.raises(InputError, match=fault):
        check_destination(tmp_path / out, keep=[tmp_path / "input.bib"])
