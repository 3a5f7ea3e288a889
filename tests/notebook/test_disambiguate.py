"""A table in, and the same kind of table out."""

import json
import random
import subprocess
import sys
from pathlib import Path
from uuid import UUID

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from graph_and import InputError, Library, disambiguate

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

FORMATS = Path(__file__).parents[1] / "fixtures" / "formats"
COLUMNS = ["paper_id", "position", "name", "person_id", "confidence"]
KINDS = {
    "pandas": pd.DataFrame,
    "pandas from Parquet": lambda rows: pa.Table.from_pylist(rows).to_pandas(),
    "pandas on Arrow": lambda rows: pa.Table.from_pylist(rows).to_pandas(
        types_mapper=pd.ArrowDtype
    ),
    "polars": pl.DataFrame,
    "lazy": pl.LazyFrame,
    "arrow": pa.Table.from_pylist,
    "list": list,
}


def dicts(table):
    if isinstance(table, pd.DataFrame):
        return table.to_dict("records")
    if isinstance(table, pa.Table):
        return table.to_pylist()
    return table if isinstance(table, list) else table.lazy().collect().to_dicts()


def by_name(table, **options):
    """For tests of reading, which the quickest method serves as well."""
    return disambiguate(table, method="name", **options)


def column(rows, name):
    return [row[name] for row in rows]


def stored(source, **options):
    library = Library(":memory:")
    library.run(source, **options)
    return library.to_arrow().to_pylist()


def as_stored(rows):
    texts = [row | {"paper_id": str(row["paper_id"])} for row in rows]
    return sorted(texts, key=lambda row: (row["paper_id"], row["position"]))


def test_the_people_are_a_librarys_whatever_the_layout_and_the_order(papers, authorships):
    expected = stored(papers)
    assert len(set(column(expected, "person_id"))) == 4
    joined = [paper | {"authors": "; ".join(paper["authors"])} for paper in papers]
    objects = [paper | {"authors": [{"name": n} for n in paper["authors"]]} for paper in papers]
    with_notes = [paper | {"note": "x"} for paper in objects]
    for rows in papers, joined, objects, with_notes, authorships:
        assert as_stored(disambiguate(random.Random(1).sample(rows, len(rows)))) == expected


@pytest.mark.parametrize("layout", ["papers", "authorships"])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_table_comes_back_as_its_kind(kind, layout, authorships, request):
    table = KINDS[kind](request.getfixturevalue(layout))
    found = by_name(table)
    assert type(found) is type(table)
    rows = dicts(found)
    assert list(rows[0]) == COLUMNS
    assert [list(row.values())[:3] for row in rows] == [
        [row["id"], row["position"], row["author"]] for row in authorships
    ]
    assert rows[0]["person_id"] == rows[6]["person_id"] != rows[1]["person_id"]


@pytest.mark.parametrize(
    "ids",
    [
        pd.Series([2**64 - n for n in range(1, 6)], dtype="uint64"),
        pd.Series([2**62 + n for n in range(5)], dtype="Int64"),
        pd.Series([10**30 + n for n in range(5)], dtype=object),
        pd.Series([1.0, 2.0, 3.0, 4.0, 5.5]),
        pd.Series(["007", "7", " a  b", "=1", "é"], dtype="string"),
        pd.Series(list("abcde"), dtype="category"),
        pd.Series([UUID(int=n) for n in range(5)]),
    ],
    ids=lambda ids: str(ids.dtype),
)
def test_ids_keep_their_type_so_that_a_merge_works(papers, ids):
    table = pd.DataFrame(papers).assign(id=ids)
    found = by_name(table)
    assert found["paper_id"].dtype == ids.dtype
    merged = found.merge(table, left_on="paper_id", right_on="id")
    assert len(merged) == 10
    assert all(row.authors[row.position - 1] == row.name for row in merged.itertuples())


def test_polars_and_arrow_keep_the_type_of_their_ids(papers):
    table = pl.DataFrame(papers)
    for ids in pl.col("id").cast(pl.UInt8), pl.col("id").cast(pl.String).cast(pl.Categorical):
        typed = table.with_columns(ids)
        assert len(by_name(typed).join(typed, left_on="paper_id", right_on="id")) == 10
    for kind in pa.int16(), pa.string_view():
        arrow = table.to_arrow().set_column(0, "id", pa.array(range(5)).cast(kind))
        assert by_name(arrow)["paper_id"].type == kind


def test_without_ids_a_paper_goes_by_its_index_or_its_number(papers):
    table = pd.DataFrame(papers).drop(columns="id").set_axis(list("vwxyz"))
    assert "".join(by_name(table)["paper_id"]) == "vvwwxxyyzz"
    assert "".join(by_name(table[["authors"]].explode("authors"))["paper_id"]) == "vvwwxxyyzz"
    assert column(by_name(table.to_dict("records")), "paper_id")[:4] == [0, 0, 1, 1]
    with pytest.warns(UserWarning, match="row 2: a different paper also has the index 'v'"):
        by_name(table.set_axis(list("vvxyz")))


def test_an_index_that_is_named_as_the_id_is_the_id(papers):
    table = pd.DataFrame(papers).rename(columns={"id": "paper_id"}).set_index("paper_id")
    assert column(stored(table, method="name"), "paper_id")[:3] == ["10", "10", "20"]
    assert len(by_name(table.explode("authors")).merge(table, on="paper_id")) == 10


def test_authorships_come_back_row_for_row_with_their_own_positions(authorships):
    table = pd.DataFrame(authorships).rename(columns={"id": "work_id", "author": "name"})
    table = table.assign(id=range(10), seq=(table.pop("position") - 1) * 5).iloc[::-1]
    found = by_name(table, columns={"position": "seq"})
    assert found.index.equals(table.index)
    assert (
        found[COLUMNS[:3]].to_numpy().tolist()
        == table[["work_id", "seq", "name"]].to_numpy().tolist()
    )
    expected = column(by_name(authorships), "person_id")
    assert found.sort_index()["person_id"].tolist() == expected


@pytest.mark.parametrize(
    "export",
    [
        {"Authors": "Lee A.; Ek B.", "Title": "Tides", "EID": "2-s2.0-1"},
        {"PT": "J", "AU": "Lee, A; Ek, B", "TI": "Tides", "SO": "Ice", "UT": "WOS:1"},
    ],
)
def test_a_paper_id_that_was_added_to_an_export_is_the_one_returned(export):
    assert column(by_name([export | {"paper_id": 7}]), "paper_id") == [7, 7]
    assert column(by_name([export]), "paper_id") == [list(export.values())[-1]] * 2


def test_one_authors_rows_are_one_authorship_with_every_address():
    rows = [
        {"id": 1, "author_position": "last", "author": "Bo Ek", "institution": "Oslo"},
        {"id": 1, "author_position": "first", "author": "Ann Lee", "title": "Tides"},
        {"id": 1, "author_position": "last", "author": "Bo Ek", "institution": "Bergen"},
    ]
    people = column(by_name(rows), "person_id")
    assert people[0] == people[2] != people[1]
    library = Library(":memory:")
    library.load(rows)
    cypher = "MATCH (a:Author)-[w:WROTE]->(p) RETURN w.position, a.name, w.affiliation, p.title"
    assert sorted(library.query(cypher).rows) == [
        [1, "Ann Lee", None, "Tides"],
        [2, "Bo Ek", "Bergen; Oslo", "Tides"],
    ]


def test_a_name_that_the_user_has_set_apart_is_not_divided():
    names = ["García Márquez, Gabriel José", 'Ann "Annie" Lee', "Bo Ek"]
    for table in [{"id": 1, "author": n} for n in names], [{"Nr": 1, "authors": names}]:
        assert column(stored(table, method="name"), "name") == names


def test_authors_as_dictionaries_keep_their_details_under_any_columns():
    orcid = "0000-0002-1694-233X"
    rows = [
        {"Nr": 1, "Verfasser": [{"name": "Ann Lee", "orcid": orcid}, {"name": "Bo Ek"}]},
        {"Nr": 2, "Verfasser": [{"name": "A. Lee", "orcid": orcid}]},
    ]
    library = Library(":memory:")
    library.load(pl.DataFrame(rows), columns={"id": "Nr", "authors": "Verfasser"})
    found = library.query("MATCH ()-[w:WROTE]->(p) WHERE w.orcid IS NOT NULL RETURN p.id, w.orcid")
    assert sorted(found.rows) == [["1", orcid], ["2", orcid]]


def test_each_double_gets_its_own_rows_with_the_same_people():
    paper = {"title": "Tides of the North Sea", "year": 2008, "doi": "10.1000/tides"}
    rows = [
        paper | {"id": "a", "authors": "Ann Lee; Cy Moreno; Bo Ek"},
        paper | {"id": "b", "authors": "Lee, A.; Ek, B."},
    ]
    lee, moreno, ek = column(stored(rows, method="name"), "person_id")
    assert [tuple(row.values())[:4] for row in by_name([*rows, rows[0]])] == [
        ("a", 1, "Ann Lee", lee),
        ("a", 2, "Cy Moreno", moreno),
        ("a", 3, "Bo Ek", ek),
        ("b", 1, "Lee, A.", lee),
        ("b", 2, "Ek, B.", ek),
    ]


def test_two_papers_with_one_id_stay_two(papers, authorships):
    for rows, row in (papers, 2), (authorships, 3):
        clashing = [each | {"id": 10} if each["id"] == 20 else each for each in rows]
        with pytest.warns(UserWarning, match=f"row {row}: a different paper also has the id '10'"):
            assert column(by_name(clashing), "position")[:4] == [1, 2, 1, 2]


def test_gaps_are_missing_values_and_a_row_without_authors_is_named():
    table = pd.DataFrame(
        {
            "id": [1, 2, 3],
            "authors": [np.array(["Ann Lee", "The Tides Consortium"]), np.nan, "Bo Ek"],
            "year": [2019.0, np.nan, np.nan],
            "title": [pd.NA, None, pd.NaT],
        }
    )
    with pytest.warns(UserWarning, match=r"row 2: the record has no authors \(left out\)$"):
        found = by_name(table)
    assert found["paper_id"].tolist() == [1, 1, 3]
    assert found["person_id"].isna().tolist() == [False, True, False]
    with pytest.raises(InputError, match="row 2: the record has no authors"):
        by_name(table, strict=True)
    library = Library(":memory:")
    library.load(table)
    rows = library.query("MATCH (p:Paper) RETURN p.id, p.year, p.title ORDER BY p.id").rows
    assert rows == [["1", 2019, None], ["3", None, None]]


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"author": None}, "row 2: the row has no author"),
        ({"position": None}, "row 2: the position is missing"),
        ({"position": "2nd"}, "row 2: '2nd' is not a position"),
        ({"position": 1}, "two authors of one paper have the position 1"),
        ({"year": 1999}, "row 2: the year '1999' gives way to '2014'"),
        ({"author": "Ann Lee; Bo Ek"}, "row 2: 'Ann Lee; Bo Ek' looks like several authors"),
    ],
)
def test_a_doubtful_authorship_keeps_its_row_and_gets_a_warning(authorships, change, warning):
    authorships[1] |= change
    with pytest.warns(UserWarning, match=warning):
        found = by_name(authorships)
    assert column(found, "name") == column(authorships, "author")
    assert [bool(row["person_id"]) for row in found] == [bool(r["author"]) for r in authorships]


@pytest.mark.parametrize(
    ("table", "columns", "error"),
    [
        ([{"Wer": "Ann Lee"}], None, "no column of authors.*columns=.*Its columns are: Wer"),
        ([{"authors": "Ann Lee"}], {"year": "Jahr"}, "no column jahr"),
        ([{"authors": "Ann Lee"}], {"position": "seq"}, "no column seq"),
        ([{"authors": "Ann Lee"}, "Bo Ek"], None, "row 2: 'Bo Ek' is not a dictionary"),
        ([{"authors": [{"first": "Ann"}]}], None, "No paper could be loaded.*row 1.*'first'"),
        ([{"pid": 1, "position": n, "author": "Bo Ek"} for n in (1, 2)], None, "of which paper"),
        (pd.DataFrame([["a", "b"]], columns=["Authors", "authors"]), None, "two columns named"),
        ({"authors": ["Ann Lee"]}, None, "A dictionary is not a table"),
        (pd.Series(["Ann Lee"]), None, "Series"),
        ("papers.csv", None, "takes one table"),
        (None, None, "NoneType"),
    ],
)
def test_an_unusable_table_is_one_clear_error(table, columns, error):
    with pytest.raises(InputError, match=error):
        by_name(table, columns=columns)


@pytest.mark.parametrize("details", [[], ["title", "row"]])
def test_authorships_whose_paper_is_in_an_unknown_column_get_a_warning(authorships, details):
    table = pd.DataFrame(authorships).assign(row=range(10))[["id", "author", *details]]
    table = table.rename(columns={"id": "Nr", "row": "id"})
    with pytest.warns(UserWarning, match="if each row is an authorship, name the column"):
        by_name(table)
    assert by_name(table, columns={"id": "Nr"})["position"].tolist() == [1, 2] * 5


def test_an_empty_table_gives_an_empty_one(papers):
    assert disambiguate([]) == []
    for table in pd.DataFrame(papers)[:0], pl.DataFrame(papers)[:0], pd.DataFrame():
        found = disambiguate(table)
        assert (type(found), len(found), list(found.columns)) == (type(table), 0, COLUMNS)
    assert found["person_id"].dtype == disambiguate(pd.DataFrame(papers))["person_id"].dtype


@pytest.mark.parametrize("name", ["scopus-new.csv", "wos.tsv", "openalex.jsonl"])
def test_an_export_that_pandas_has_read_is_the_file(name):
    file = FORMATS / name
    if file.suffix == ".jsonl":
        table = pd.DataFrame(map(json.loads, file.read_text("utf-8").splitlines()))
    else:
        table = pd.read_csv(file, sep="\t" if file.suffix == ".tsv" else ",", index_col=False)
    library = Library(":memory:")
    loaded = library.run(file, method="name").load
    again = library.load(table)
    assert (again.unchanged, again.files[0].format) == (loaded.new, loaded.files[0].format)
    assert set(by_name(table)["person_id"].dropna()) == {
        each.person_id for each in library.assignments()
    } - {None}


def test_columns_that_pandas_has_shifted_are_refused():
    with pytest.raises(InputError, match=r"authors under PT.*index_col=False"):
        by_name(pd.read_csv(FORMATS / "wos.tsv", sep="\t"))


def test_it_needs_no_engine_no_pandas_and_no_file(papers, tmp_path):
    for folder in "absent", "work":
        (tmp_path / folder).mkdir()
    for module in "ladybug", "pandas":
        (tmp_path / "absent" / f"{module}.py").write_text("raise ImportError")
    program = f"""
import sys
sys.path.insert(0, {str(tmp_path / "absent")!r})
import graph_and, polars
for table in {papers}, polars.DataFrame({papers}):
    print(len(graph_and.disambiguate(table)))
"""
    printed = subprocess.check_output(
        [sys.executable, "-c", program], cwd=tmp_path / "work", text=True
    )
    assert printed.split() == ["10", "10"]
    assert not list((tmp_path / "work").iterdir())


def test_either_store_takes_tables_also_beside_files(db, papers, authorships):
    with Library(db) as library:
        assert library.run(pd.DataFrame(authorships)).resolve.summary.people == 4
        several = [
            pl.DataFrame(papers[:2]),
            FORMATS / "plain.csv",
            pa.Table.from_pylist(papers[2:]),
        ]
        loaded = library.load(several)
        assert loaded.unchanged == 5 and loaded.new > 0
        assert [each.file for each in loaded.files[1:]] == ["<table 1>", "<table 2>"]
