import pytest

from graph_and.errors import InputError

ORCID = "0000-0002-1825-0097"
USUAL_COLUMNS = {
    "name": "Author full names, Authors, Author, Author(s), Author/s, Author names, Author name, "
    "Author list, Creators, Creator",
    "id": "ID, Paper ID, Key, Citation key, Publication ID, Record ID, Lens ID",
    "title": "Title, Article title, Document title, Paper title, Item title",
    "year": "Year, Publication year, Pub year, PubYear, Year published, Date, Publication date, "
    "Published",
    "venue": "Venue, Journal, Source title, Publication title, Journal/Book, Journal title, "
    "Journal name, Booktitle, Conference, Publication, Source, Publisher",
    "doi": "DOI, Item DOI",
    "pmid": "PMID, PubMed ID",
    "url": "URL, Link, ArticleURL",
    "abstract": "Abstract, Abstract note, Summary",
    "keywords": "Keywords, Author keywords, Keyword, Manual tags, Tags",
    "subjects": "Subjects, Subject, Subject headings, MeSH terms, MeSH, Index keywords",
    "classification": "Classification, Call number",
    "references": "References, Cited references",
    "affiliation": "Affiliation, Affiliations, Author affiliations, Institution, Institutions",
    "email": "Email, Emails, E-mail, E-mails, Email address, Corresponding email",
    "orcid": "ORCID, ORCIDs, ORCID iD",
}


def table(cells):
    return "\n".join(",".join(f'"{each}"' for each in line) for line in (cells, cells.values()))


@pytest.mark.parametrize("field", USUAL_COLUMNS)
def test_columns_in_order_of_preference(assert_preference, field):
    def write(*pairs):
        others = {"Price": "7"} if field == "name" else {"Authors": "Ann Lee"}
        return table(others | dict(pair.split("=") for pair in pairs))

    assert_preference(write, field, [f"{name}=$" for name in USUAL_COLUMNS[field].split(", ")])


@pytest.mark.parametrize(
    ("field", "cell", "expected"),
    [
        ("keywords", "a, b", [["a", "b"]]),
        *(("keywords", f"a, b{separator}c", [["a, b", "c"]]) for separator in ";|\n"),
        ("subjects", "a, b", [["a, b"]]),
        ("references", "Ode, 10.5555/a; p7; Roe, Foam", [["10.5555/a", "p7"]]),
        ("references", "p7; p 8", [["p7", "p 8"]]),
        ("affiliation", "Ice | Sea", ["Ice", "Sea"]),
        ("affiliation", "; Sea", [None, "Sea"]),
        ("affiliation", "Ice", ["Ice", "Ice"]),
        ("affiliation", "Ice; Sea; Fog", [None, None]),
        ("email", "bek@example.org", [None, "bek@example.org"]),
        ("email", "office@example.org", [None, None]),
        ("orcid", f";{ORCID}", [None, ORCID]),
        ("orcid", ORCID, [None, None]),
        *(("title", nothing, [None]) for nothing in ("NA", "N/A", "#N/A", "NULL", "nan", "None")),
        ("title", "None of it", ["None of it"]),
    ],
)
def test_cells(columns, field, cell, expected):
    assert columns(table({"authors": "Ann Lee; Bo Ek", field: cell}))[field] == expected


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        ("id,author\np,Lee\np,Ek", [1, 2]),
        ("doi,author\n10.5555/a,Lee\n10.5555/a,Ek", [1, 2]),
        ("pmid,author\n55,Lee\n55,Ek", [1, 2]),
        ("title,author,affiliation\nTides,Lee,Ice\nTides,Ek,Sea", [1, 2]),
        ("year,author\n2019,Lee\n2019,Ek", [1, 1]),
        ("title,author\nTides,Lee\nTides,Lee", [1, 1]),
        ("title,author\nTides,Lee\nTides,Ek; Ode", [1, 1, 2]),
        ("title,year,author\nTides,2019,Lee\nTides,2020,Ek", [1, 1]),
    ],
)
def test_which_rows_are_one_paper(columns, text, positions):
    assert columns(text)["position"] == positions


def test_the_users_column_serves_only_the_field_that_they_give_it(assert_columns):
    text = table({"Title": "Ann Lee", "Author": "Bo Ek"})
    assert_columns(text, {"name": ["Ann Lee"], "title": [None]}, columns={"author": "Title"})


def test_an_unknown_field_is_refused(columns):
    with pytest.raises(InputError, match="'price' is none of"):
        columns(table({"Author": "Bo Ek"}), columns={"price": "Author"})
