import csv
import io
import json
from pathlib import Path

import openpyxl
import polars as pl
import pyarrow.parquet
import pytest

from graph_and import InputError
from graph_and.export.containers import from_cell, write_table
from graph_and.export.tables import export_table
from graph_and.store import ASSIGNMENTS
from graph_and.util.files import check_destination

HEADER = ["paper_id", "position", "name", "person_id", "confidence"]


def assignments(*rows: tuple[str, int, str]) -> pl.DataFrame:
    resolved = [(*row, False, "p1", 0.5, "auto") for row in rows]
    return pl.DataFrame(resolved, schema=ASSIGNMENTS, orient="row")


def exported(table: pl.DataFrame) -> list[list[str]]:
    stream = io.BytesIO()
    write_table(export_table(table), stream)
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
    write_table(assignments(("a", 1, "Bo Lind")), link)
    assert "Bo Lind" in real.read_text()
    assert real.stat().st_mode & 0o777 == 0o600
    assert sorted(tmp_path.iterdir()) == [link, real]


def test_a_failed_write_leaves_the_old_file(tmp_path: Path) -> None:
    out = tmp_path / "people.csv"
    out.write_text("old")
    unwritable = assignments(("a", 1, "Bo Lind")).with_columns(confidence=pl.lit([1]))
    with pytest.raises(pl.exceptions.PolarsError):
        write_table(unwritable, out)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("out", "fault"),
    [(".", "is a folder"), ("missing/people.csv", "does not exist"), ("input.bib", "overwrite")],
)
def test_a_bad_destination_is_refused(tmp_path: Path, out: str, fault: str) -> None:
    with pytest.raises(InputError, match=fault):
        check_destination(tmp_path / out, keep=[tmp_path / "input.bib"])


def test_only_the_apostrophe_before_a_formula_is_taken_off():
    assert [from_cell(cell) for cell in ("'=1", "'t Hart", "a'=")] == ["=1", "'t Hart", "a'="]


def from_workbook(path):
    cells = list(openpyxl.load_workbook(path).active.rows)
    assert not any(cell.data_type == "f" or cell.hyperlink for row in cells for cell in row)
    header, *rows = ([cell.value for cell in row] for row in cells)
    return [dict(zip(header, row, strict=True)) for row in rows]


READERS = {
    "people.XLSX": from_workbook,
    "people.parquet": lambda path: pyarrow.parquet.read_table(path).to_pylist(),
    "people.jsonl": lambda path: list(map(json.loads, path.read_text("utf-8").splitlines())),
    "people.json": lambda path: json.loads(path.read_text("utf-8")),
}
TEXTS = [
    "=1+1",
    "{=A1}",
    "007",
    "1E5",
    "https://example.org",
    "<r>&</r>",
    'a\t"b"\nc',
    "王小明",
    None,
]


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("texts", [TEXTS, []])
def test_the_extension_picks_a_container_in_which_text_stays_text(tmp_path, name, texts):
    rows = [{"name": text, "papers": number, "share": 0.5} for number, text in enumerate(texts)]
    schema = {"name": pl.String, "papers": pl.Int64, "share": pl.Float64}
    write_table(pl.DataFrame(rows, schema), tmp_path / name)
    assert READERS[name](tmp_path / name) == rows


def test_tab_separated_text_is_quoted_and_holds_no_formula(tmp_path):
    write_table(pl.DataFrame({"name": ["=1", 'a\t"b"'], "n": [1, None]}), out := tmp_path / "a.tsv")
    with out.open(newline="") as file:
        assert list(csv.reader(file, delimiter="\t")) == [
            ["name", "n"],
            ["'=1", "1"],
            ['a\t"b"', ""],
        ]


@pytest.mark.parametrize(
    ("name", "column", "fault"),
    [
        ("a.xlsx", range(2**20), "a sheet holds 1,048,575 rows, and there are 1,048,576"),
        ("a.xlsx", ["", "x" * 40_000], "the name in row 3 has more"),
        ("a.xls", [1], r"a table can be \.csv"),
        ("a.csv.gz", [1], r"a table can be \.csv"),
    ],
)
def test_what_a_container_cannot_hold_is_refused(tmp_path, name, column, fault):
    with pytest.raises(InputError, match=fault):
        write_table(pl.DataFrame({"name": column}), tmp_path / name)
    assert not list(tmp_path.iterdir())
