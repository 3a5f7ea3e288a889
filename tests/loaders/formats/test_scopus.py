import pytest

from graph_and.errors import InputError


def table(cells):
    row = {"Authors": "Lee A.; Ek B.", **cells}
    return "\n".join(",".join(f'"{each}"' for each in line) for line in (row, row.values()))


@pytest.mark.parametrize(
    ("column", "cell", "field", "expected"),
    [
        ("EID", "2-s2.0-7", "id", ["2-s2.0-7"]),
        ("Title", "Tides", "title", ["Tides"]),
        ("Year", "2019", "year", [2019]),
        ("Source title", "Seas", "venue", ["Seas"]),
        ("DOI", "10.5555/a", "doi", ["10.5555/a"]),
        ("PubMed ID", "55", "pmid", ["55"]),
        ("Link", "https://example.org/1", "url", ["https://example.org/1"]),
        ("Abstract", "Ebb.", "abstract", ["Ebb."]),
        ("Abstract", "[No abstract available]", "abstract", [None]),
        ("Author Keywords", "ice; moon", "keywords", [["ice", "moon"]]),
        ("Index Keywords", "ice; moon", "subjects", [["ice", "moon"]]),
        ("References", "Ode C., 10.5555/a; Roe E., Foam", "references", [["10.5555/a"]]),
        ("Author(s) ID", "11;12;", "source_id", ["scopus:11", "scopus:12"]),
        ("Author Ids", "11; 12", "source_id", ["scopus:11", "scopus:12"]),
        ("Author(s) ID", "11", "source_id", [None, None]),
        ("Author(s) ID", "11; 5.9E+10", "source_id", [None, None]),
        ("Author full names", "Lee, Ann (11); Ek, Bo", "name", ["Lee, Ann", "Ek, Bo"]),
        ("Author full names", "Lee, Ann (11); Ek, Bo", "source_id", ["scopus:11", None]),
        ("Author full names", "Lee, Ann; Ek, Bo; Um, Di", "name", ["Lee, Ann", "Ek, Bo", "Um, Di"]),
        ("Affiliations", "Ice Lab", "affiliation", ["Ice Lab", "Ice Lab"]),
        ("Affiliations", "Ice Lab; Sea Lab", "affiliation", [None, None]),
        (
            "Authors with affiliations",
            "Lee, A., Ice; Sea; Ek B.",
            "affiliation",
            ["Ice; Sea", None],
        ),
        ("Authors with affiliations", "Ek B., Ice", "affiliation", [None, "Ice"]),
        ("Correspondence Address", "B. Ek; Lab; email: x@a.org", "email", [None, "x@a.org"]),
    ],
)
def test_columns(columns, column, cell, field, expected):
    assert columns(table({"EID": "", column: cell}))[field] == expected


@pytest.mark.parametrize("sign", ["EID", "Author(s) ID", "Author Ids", "Authors with affiliations"])
def test_any_of_its_own_columns_tells_scopus_from_another_table(columns, sign):
    assert columns(table({sign: ""}))["sources"] == [["scopus"]]


def test_a_table_that_is_said_to_be_scopus_needs_only_its_authors(columns):
    assert columns(table({}), format="scopus")["name"] == ["Lee A.", "Ek B."]
    with pytest.raises(InputError, match="needs a header line with the column Authors"):
        columns("EID,Title\n1,Tides", format="scopus")


def test_the_users_own_columns_win_over_the_dialects(columns):
    found = columns(table({"EID": "", "Jahr": "2019"}), columns={"year": "Jahr"})
    assert (found["sources"], found["year"]) == ([["scopus"]], [2019])
