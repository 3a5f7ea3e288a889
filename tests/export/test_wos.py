import pytest
import wosfile

from graph_and import Library

BO, WANG = 'Bo "<&>" Ek', "Wei Wang (Fjord Univ)"
FJORD = "Fjord Univ, Dept Geosci, Tromso, Norway."


@pytest.fixture(scope="module")
def file(library, tmp_path_factory):
    out = tmp_path_factory.mktemp("wos") / "savedrecs.txt"
    assert library.export(out, format="wos").rows == 4
    return out


@pytest.fixture(scope="module")
def records(file):
    return {record["UT"]: record for record in wosfile.records_from(str(file))}


def test_each_author_is_under_their_label(records):
    assert {key: record["AU"] for key, record in records.items()} == {
        "a": [WANG, BO],
        "b": [WANG, BO, "Cy Ode"],
        "c": ["Wei Wang (Harbour <b>University</b>)", "Cy Ode"],
        "d": ["[Anonymous]"],
    }
    assert all(record["AF"] == record["AU"] for record in records.values())
    assert records["b"]["CA"] == records["d"]["CA"] == "The Ice Group"


def test_a_paper_has_its_details_and_no_count_is_made_up(records):
    a = records["a"]
    assert [a[tag] for tag in ("PT", "TI", "SO", "PY", "TC", "VL", "BP", "EP", "DI", "DE")] == [
        *("J", "=Firn ER PT J", "ICE", "2001", "7", "3", "10", "19", "10.5555/a", ["firn", "snow"])
    ]
    assert a.author_address == {WANG: [FJORD, "Old (Lab), Oslo."], BO: [FJORD]}
    assert a["RP"] == f"{WANG} (corresponding author), {FJORD}"
    assert (records["b"]["PT"], records["b"]["DT"]) == ("C", "Proceedings Paper")
    assert "TC" not in records["c"]


def test_references_name_the_librarys_papers_in_full(records):
    assert records["b"]["CR"] == [
        "Lee A, 1999, Tides and waves",
        f"{WANG}, 2001, ICE, V3, P10, DOI 10.5555/a",
        "[Anonymous], Anon",
        "[Anonymous], DOI 10.5555/elsewhere",
    ]


def test_it_loads_again_with_its_citations(file, embedded_db):
    with Library(embedded_db) as copy:
        assert copy.load(file).new == 4
        cites = "MATCH (a:Paper)-[:CITES]->(b:Paper) RETURN a.id, b.id, b.times_cited"
        assert copy.query(cites).rows == [["b", "a", ["wos:7"]]]
