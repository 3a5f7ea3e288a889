import json
import zipfile
from dataclasses import replace

import pytest

from graph_and import InputError, Library, StoreError
from graph_and.store import open_store
from graph_and.store.tables import LIBRARY, TABLES


def graph_at(db):
    with open_store(db, create=False) as store:
        return {table.kind: store.read_table(table).rows() for table in (LIBRARY, *TABLES)}


@pytest.fixture(scope="module")
def lived_in(tmp_path_factory, paper):
    """A library with something of every kind, which tests only read."""
    with Library(db := str(tmp_path_factory.mktemp("backup") / "first.db")) as library:
        citing = replace(paper("b", "Ann Lind", "joins", dates="1950-"), references=("a", 'x,"y'))
        library.run([paper("a", "Ann Roth"), citing, paper("c", "Bo Ek")])
        library.same("a:1", "b:1")
        library.keep_apart("a", "c")
        library.remove("c")
        (staff := tmp_path_factory.mktemp("roster") / "staff.csv").write_text(
            "id,name,email\n1,Ann Roth,ann@example.org\n2,Cy Orr,\n"
        )
        library.roster(staff)
    assert all(graph_at(db).values())
    return db


def test_a_copy_there_and_back_and_a_dump_lose_nothing(lived_in, db, tmp_path, paper):
    with Library(lived_in) as library:
        assert library.copy(db) == library.stats()
        library.dump(tmp_path / "first.zip")
        library.report("Ann Roth", out=tmp_path / "first.html")
    with Library(db) as library:
        library.dump(tmp_path / "second.zip")
        library.report("Ann Roth", out=tmp_path / "second.html")
    for kind in "zip", "html":
        assert (tmp_path / f"first.{kind}").read_bytes() == (
            tmp_path / f"second.{kind}"
        ).read_bytes()
    Library(back := str(tmp_path / "back.db")).restore(tmp_path / "second.zip")
    assert graph_at(back) == graph_at(db) == graph_at(lived_in)
    with Library(db) as library:
        assert library.run(paper("d", "Ann Roth")).resolve.changes.grew == 3
        with pytest.raises(StoreError, match="already"):
            library.restore(tmp_path / "first.zip")


def test_an_interrupted_copy_is_never_taken_for_a_library(lived_in, db):
    def interrupt(stage, *_):
        if stage == "Writing AUTHORED":
            raise KeyboardInterrupt

    with Library(lived_in, progress=interrupt) as library, pytest.raises(KeyboardInterrupt):
        library.copy(db)
    with pytest.raises(StoreError, match="did not finish"):
        Library(db).stats()
    with Library(lived_in) as library:
        library.copy(db)
    assert graph_at(db) == graph_at(lived_in)


@pytest.mark.parametrize(
    ("entry", "change", "message"),
    [
        (
            "manifest.json",
            lambda text: json.dumps(json.loads(text) | {"format": 99}),
            "upgrade graph-and",
        ),
        ("Person.jsonl", lambda text: text.partition(b"\n")[2], "Person has 4 rows, not 5"),
        ("CITES.jsonl", lambda text: text.replace(b'"a"', b'"z"'), "a Paper that is not there"),
        ("Paper.jsonl", lambda text: text[:-9], "not a whole dump"),
    ],
)
def test_a_newer_or_damaged_dump_starts_no_library(lived_in, tmp_path, entry, change, message):
    with Library(lived_in) as library:
        library.dump(good := tmp_path / "good.zip")
    with zipfile.ZipFile(good) as old, zipfile.ZipFile(bad := tmp_path / "bad.zip", "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == entry else old.read(name))
    with pytest.raises(InputError, match=message):
        Library(tmp_path / "new.db").restore(bad)
    assert not (tmp_path / "new.db").exists()


def test_the_importers_files(lived_in, tmp_path):
    with Library(lived_in) as library:
        library.export(out := tmp_path / "import", format="neo4j-import")
    assert (out / "CITES.csv").read_text() == ":START_ID(Paper),:END_ID(Paper)\nb,a\n"
    assert ',"a\x1fx,""y",' in (out / "Paper.csv").read_text()
    assert "--nodes=Person:GraphAndPerson=Person.csv" in (out / "import.args").read_text().split()
