"""Workbooks and Parquet."""

import datetime
import io
import struct
import sys
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.workbook import OLD_OFFICE_MAGIC
from graph_and.loaders.read import parse_files


def read(content):
    [file] = parse_files([io.BytesIO(content)])
    [batch] = file.batches
    return batch.papers.to_dict(as_series=False) | batch.authorships.to_dict(as_series=False)


def xlsx(cells):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for place, value in cells.items():
        book.active[place] = value
    book.save(content)
    return content.getvalue()


def ods(rows):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(map(cell.format, r))}</table:table-row>" for r in rows
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="A">{body}</table:table>')
    return content.getvalue()


def xls(rows):
    """BIFF8 records, as the one stream of a compound file with sectors of 512 bytes."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def start(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def entry(name, kind, child, first, size):
        name = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBxiii36xiQ", name, len(name), kind, -1, -1, child, first, size)

    labels = b"".join(
        record(0x204, struct.pack("<HHHHB", y, x, 0, len(text), 0) + text.encode())
        for y, row in enumerate(rows)
        for x, text in enumerate(row)
    )
    book = start(5) + record(0x85, struct.pack("<IHBB1s", 37, 0, 1, 0, b"A")) + record(10)
    stream = (book + start(16) + labels + record(10)).ljust(4096, b"\0")
    header = OLD_OFFICE_MAGIC + struct.pack(
        "<16x5H10xii4xiiiiii", 62, 3, 0xFFFE, 9, 6, 1, 1, 4096, -2, 0, -2, 0, 0
    )
    chains = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    folder = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return (
        header.ljust(512, b"\xff") + chains.ljust(512, b"\xff") + folder.ljust(512, b"\0") + stream
    )


def parquet(rows):
    content = io.BytesIO()
    pq.write_table(pa.Table.from_pylist(rows), content)
    return content.getvalue()


@pytest.mark.parametrize("write", [ods, xls])
def test_other_kinds_of_workbook(write):
    found = read(write([["Authors", "EID"], ["Lee A.; Ek B.", "2-s2.0-7"]]))
    assert (found["id"], found["name"]) == (["2-s2.0-7"], ["Lee A.", "Ek B."])


def test_a_workbooks_numbers_dates_and_row_numbers_stay():
    header = {"B3": "id", "C3": "Author", "D3": "Date", "E3": "Title"}
    row = {"B5": 123456789012345, "C5": "Ann Lee", "D5": datetime.date(2019, 3, 1), "E5": 1.5}
    found = read(xlsx(header | row))
    values = [found[name] for name in ("id", "year", "title", "line")]
    assert values == [["123456789012345"], [2019], ["1.5"], [5]]


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on memory")
@pytest.mark.parametrize("corner", ["XFD1048576", "CA1048576"])
def test_a_vast_empty_sheet_is_refused(corner):
    with pytest.raises(InputError, match="Delete any cells far from the table"):
        read(xlsx({"A1": "Authors", corner: "x"}))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xls([["Authors"]])[:1400], "damaged workbook"),
        (OLD_OFFICE_MAGIC + bytes(range(256)) * 9, "not a text file"),
        (parquet([{"Authors": "Ann Lee"}])[:-9], "damaged Parquet file"),
    ],
    ids=["xls", "document", "parquet"],
)
def test_what_cannot_be_read_says_why(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "row",
    [
        {"id": "2-s2.0-7", "year": 2019, "authors": [{"name": "Lee, Ann", "affiliation": "Ice"}]},
        {"EID": "2-s2.0-7", "Year": 2019.0, "Authors": "Lee, Ann", "Affiliations": "Ice"},
        {"Key": "2-s2.0-7", "Date": datetime.date(2019, 3, 1), "Authors": ["Lee, Ann"]}
        | {"Institutions": ["Ice"]},
    ],
)
def test_parquet_nested_or_flat(row):
    found = read(parquet([row]))
    values = [found[name] for name in ("id", "year", "name", "affiliation")]
    assert values == [["2-s2.0-7"], [2019], ["Lee, Ann"], ["Ice"]]


def test_parquet_that_grows_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="too much for its size"):
        read(parquet([{"Authors": "Ann Lee", "Title": "x" * 2000}] * 2000))
