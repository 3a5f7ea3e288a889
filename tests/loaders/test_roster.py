"""Staff lists as people save them. Everyone here is invented."""

import pytest
from xlsxwriter import Workbook

from graph_and import InputError
from graph_and.loaders.roster import cells, read_roster

ORCID = "0000-0002-1825-0097"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (path := tmp_path / "staff.csv").write_bytes(text.encode(encoding))
        return read_roster(path, **options)

    return read


def causes(file):
    return [(problem.line, problem.cause) for problem in file.problems]


def test_a_personnel_office_s_list(read):
    file = read(
        "Academic staff, 2024;;\n\n"
        "No.;Staff ID;Title;First name;Last name;Maiden name;E-mail;ORCID iD;Scopus Author ID;"
        "ResearcherID;Faculty;Department;Start date (dd/mm/yyyy);End;DOIs\n"
        "1;00417;Dr;Ana María;García López;Ek;Ana <AGL@Example.org>, ana@example.net;"
        f'https://orcid.org/{ORCID};"5719, 5720.0";a-1234-2010;Science;Physics;01/09/2015;present;'
        '"https://doi.org/10.5555/A1\ndoi:10.5555/b2,10.5555/c3"\n',
        "utf-16",
    )
    assert file.members.row(0, named=True) == {
        "id": "00417",
        "name": "Ana María García López",
        "other_names": ["García López, Ana María", "Ek, Ana María"],
        "orcids": [ORCID],
        "emails": ["agl@example.org", "ana@example.net"],
        "source_ids": ["scopus:5719", "scopus:5720", "researcherid:A-1234-2010"],
        "dois": ["10.5555/a1", "10.5555/b2", "10.5555/c3"],
        "affiliation": None,
        "department": "Physics",
        "start_year": 2015,
        "end_year": None,
        "line": 4,
    }
    assert file.ignored == ("No.", "Title", "Faculty")
    assert file.columns["Scopus Author ID"] == "scopus"
    assert not file.problems


def test_the_sheet_with_the_members_is_found(tmp_path):
    with Workbook(path := tmp_path / "staff.xlsx") as book:
        book.add_worksheet("Notes").write(0, 0, "Updated in March")
        for title in "Staff", "Leavers":
            sheet = book.add_worksheet(title)
            sheet.write_row(1, 1, ["Employee number", "Name", "Surname", "ORCID", "Hire date"])
            sheet.write_row(2, 1, [417, title, "Na", 218250097, 42248])
    file = read_roster(path)
    columns = "id", "name", "orcids", "start_year"
    assert file.members.select(columns).rows() == [("417", "Staff Na", [ORCID], 2015)]
    assert [problem.file.rpartition(" ")[2] for problem in file.problems] == ["Leavers"]


def test_flaws_are_told_with_their_lines(read):
    file = read(
        "id,name,orcid,email,scopus,years,dept\n"
        "1,Ann Lee,0000-0002-1825,ann at example,5.72E+10,soon,Law\n"
        ",Bo Ek\n"
        "Total,\n"
        "3,Cy Orr,0000-0002-1825-0098,n/a,-,2010-2012,Law\n"
        "3,C. Orr,,,,2014-2016,History\n"
    )
    kept = "the member is kept without it"
    assert causes(file) == [
        (2, f"'0000-0002-1825' is not an ORCID; {kept}"),
        (2, f"'ann at example' is not an e-mail address; {kept}"),
        (2, f"'5.72E+10' was rounded by a spreadsheet (format the column as text); {kept}"),
        (2, f"'soon' is not a span of years, such as 2015-2020; {kept}"),
        (3, "'Bo Ek' has no id"),
        (4, "'Total' has no name"),
        (5, "the ORCID 0000-0002-1825-0098 fails its check digit: is it mistyped?"),
        (6, "'3' is on line 5 too; the rows are read as one member"),
    ]
    columns = "other_names", "department", "start_year", "end_year"
    assert file.members.select(columns).row(1) == (["C. Orr"], "Law; History", 2010, 2016)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n1,Ann Lee\n1,Bo Ek\n", "line 3: 'Bo Ek' has the id '1', which 'Ann Lee' has on"),
        ("id,name\n1.23E+11,Ann Lee\n", "line 2: the id '1.23E\\+11' was rounded"),
        ("id,name\n1,Lee, Ann\n", "line 2: not valid CSV"),
        ("id,name\n", "has a header but no members"),
        ("Key,Who\n1,Ann Lee\n", "needs a header line .* but has 'Key', 'Who'"),
    ],
)
def test_a_list_that_cannot_be_used(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Name,Initials\n1,Ann Lee,AL", ["Ann Lee"]),
        ("Name,First name\n1,Johnson,Jo", ["Jo Johnson"]),
        ("Faculty name,First,Last,Known as\n1,Law,Ann,Lee,Nan", ["Ann Lee", "Lee, Nan"]),
        ("Name (Chinese),Name (English)\n1,王伟,Wei Wang", ["王伟", "Wei Wang"]),
    ],
)
def test_names_in_several_columns(read, text, names):
    name, others = read(f"id,{text}").members.select("name", "other_names").row(0)
    assert [name, *others] == names


def test_columns_can_be_named(read):
    text = "ID,Key,Who\n1,k7,Ann Lee\n"
    file = read(text, columns={"id": "key", "name": "Who"})
    assert (file.members["id"].item(), file.ignored) == ("k7", ("ID",))
    with pytest.raises(InputError, match="no field 'nom'"):
        read(text, columns={"nom": "Who"})
    with pytest.raises(InputError, match="and the column 'Mail'"):
        read(text, columns={"name": "Who", "emails": "Mail"})


def test_years_and_names_in_a_cell():
    spans = {
        "2015-2020": (2015, 2020),
        "1998–02": (1998, 2002),
        "2015 - present": (2015, None),
        "since 2015": (2015, None),
        "until 2020": (None, 2020),
        "2015": (2015, 2015),
        "2558-2563": (2015, 2020),
    }
    assert {text: cells.years(text) for text in spans} == spans
    dates = ["2015-09-01 00:00:00", "9/1/15", "1-Sep-15", "20150901", "Sept 2015", "42248"]
    assert set(map(cells.year, dates)) == {2015}
    assert cells.year("9999-12-31") is None
    names = cells.names_in("Ann Lee, Ann Ek; Garcia Lopez, Ana Maria | Lee, A.")
    assert names == ["Ann Lee", "Ann Ek", "Garcia Lopez, Ana Maria", "Lee, A."]
