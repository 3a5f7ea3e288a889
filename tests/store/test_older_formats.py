"""The fixtures are one invented library, as each format holds it. They must never be made again."""

import io
import lzma
from pathlib import Path

import pytest

from graph_and import Authorship, Changes, Library, Paper
from graph_and.store import FORMAT_VERSION
from graph_and.store.embedded import engine as embedded

FIXTURES = Path(__file__).parents[1] / "fixtures"
MERGED, SURVIVOR, REMOVED = (
    "p150fa29867206701e1a3",
    "p3980a55547931207a11b",
    "pbac454aca98d5e9f1c99",
)
FORMAT = "MATCH (l:Library) RETURN l.format"
AS_IN_FORMAT_1 = """
MATCH (l:GraphAndLibrary) SET l.format = 1
WITH l MATCH (p:GraphAndPaper) REMOVE p.sources
WITH count(*) AS papers MATCH (a:GraphAndAuthor {name: 'Zhao Xiaoming'}) SET a.surname = 'xiaoming'
"""


def unpacked(name, path):
    Path(path).write_bytes(lzma.decompress((FIXTURES / name).read_bytes()))
    return path


def assert_whole(library):
    if len(corrections := library.corrections()) > 2:  # From format 5, with a roster and a move.
        assert (corrections[-1].kind, corrections[-1].by) == ("move", "An invented librarian")
        assert library.who("0101")[0].name == "Ingrid Solbakken"
        library.undo()
    library.export(exported := io.BytesIO())
    assert exported.getvalue() == (FIXTURES / "format-1.csv").read_bytes()
    assert (library.current_id(MERGED), library.current_id(REMOVED)) == (SURVIVOR, None)
    assert [each.kind for each in library.corrections()] == ["same", "different"]
    assert library.query("MATCH (a)-[:CITES]->(b) RETURN a.id, b.id").rows == [
        ["late", "wang2014firn"]
    ]
    assert library.who("Xiaoming Zhao")[0].affiliations == ("Institute of Ice",)
    assert library.query(FORMAT).rows == [[FORMAT_VERSION]]


@pytest.mark.parametrize("fixture", [f"format-{version}.zip" for version in range(2, 6)])
def test_a_dump_of_each_format_is_restored_whole(db, fixture):
    with Library(db) as library:
        library.restore(FIXTURES / fixture)
        assert_whole(library)


@pytest.mark.parametrize("fixture", [f"format-{version}.db.xz" for version in range(1, 6)])
def test_an_embedded_library_of_each_format_opens_whole_and_grows(embedded_db, fixture):
    with Library(unpacked(fixture, embedded_db)) as library:
        assert_whole(library)
        assert library.resolve().changes == Changes()
        author = Authorship("Zhao Xiaoming", source_id="dlc:1", dates="1950-")
        assert (
            library.run(
                Paper(doi="10.1000/late", id="x", pmid="7", authors=(author,))
            ).load.replaced
            == 1
        )
    with Library(embedded_db) as library:
        [late] = (row for row in library.to_arrow("papers").to_pylist() if row["id"] == "late")
        assert (late["pmid"], [each["dates"] for each in late["authors"]]) == ("7", ["1950-", None])


@pytest.mark.parametrize("fixture", ["format-1.db.xz", "format-2.db.xz"])
def test_people_keep_their_ids_when_a_newer_model_decides_afresh(embedded_db, fixture):
    def ids(library):
        return library.to_arrow("authorships").select(["paper_id", "position", "person_id"])

    with Library(unpacked(fixture, embedded_db)) as library:
        before = ids(library)
        library.resolve(full=True)
        assert before["person_id"].null_count < len(before)
        assert ids(library) == before


def test_a_read_only_library_of_format_1_is_read_and_left_alone(embedded_db, monkeypatch):
    before = Path(unpacked("format-1.db.xz", embedded_db)).read_bytes()
    # Permissions would not stop a test that runs as root.
    monkeypatch.setattr(embedded, "_is_writable", lambda _: False)
    with Library(embedded_db) as library:
        assert_whole(library)
    assert Path(embedded_db).read_bytes() == before


@pytest.mark.usefixtures("neo4j_db")
def test_a_neo4j_library_of_format_1_opens_whole(neo4j_server):
    with Library(neo4j_server.address) as library:
        library.run(Paper(id="a", authors=(Authorship("Zhao Xiaoming"),)))
        before = library.to_arrow("papers")
    neo4j_server.driver.execute_query(AS_IN_FORMAT_1)
    with Library(neo4j_server.address) as library:
        assert library.to_arrow("papers") == before
        assert len(library.who("X. Zhao")) == 1
        assert library.query(FORMAT).rows == [[FORMAT_VERSION]]
