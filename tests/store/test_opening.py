import os
import socket
from pathlib import Path

import ladybug
import pytest

from graph_and.errors import StoreError
from graph_and.store import open_store

from .graphs import load, nodes, paper


def refusal(address: str | Path, **options: str) -> str:
    with pytest.raises(StoreError) as caught:
        open_store(address, create=True, **options)
    assert "\n" not in str(caught.value)
    return str(caught.value)


def run_in_ladybug(path: str, statement: str) -> None:
    with ladybug.Database(path) as database, ladybug.Connection(database) as connection:
        connection.execute(statement).close()


def test_a_missing_library_is_not_created_by_looking(db, tmp_path):
    for _ in range(2):
        with pytest.raises(StoreError, match="There is no library at"):
            open_store(db, create=False)
    assert list(tmp_path.iterdir()) == []


def test_a_newer_format_is_refused(db, request):
    open_store(db, create=True).close()
    upgrade = "MATCH (library:Library) SET library.format = 1000"
    if "://" in db:
        request.getfixturevalue("neo4j_server").driver.execute_query(upgrade)
    else:
        run_in_ladybug(db, upgrade)
    assert "upgrade graph-and" in refusal(db)


def test_another_kind_of_file_is_left_alone(tmp_path):
    file = tmp_path / "papers.bib"
    file.write_text("@article{a}")
    assert "not a graph-and library" in refusal(file)
    assert "not a graph-and library" in refusal(tmp_path)
    assert file.read_text() == "@article{a}"
    assert list(tmp_path.iterdir()) == [file]


def test_another_programs_ladybug_database_is_refused(embedded_db):
    run_in_ladybug(embedded_db, "CREATE NODE TABLE Recipe (name STRING PRIMARY KEY)")
    assert "not a graph-and library" in refusal(embedded_db)


def test_a_truncated_library_is_refused(embedded_db):
    open_store(embedded_db, create=True).close()
    os.truncate(embedded_db, 100)
    assert "Cannot open the library" in refusal(embedded_db)


def test_an_empty_file_becomes_a_library(embedded_db):
    Path(embedded_db).touch()
    with open_store(embedded_db, create=True) as store:
        assert store.counts().papers == 0


def test_a_missing_folder_is_named(tmp_path):
    assert "its folder does not exist" in refusal(tmp_path / "absent" / "library.db")


def test_a_read_only_folder_can_be_read_but_not_written(embedded_db, tmp_path, monkeypatch):
    with open_store(embedded_db, create=True) as store:
        load(store, paper("p1"))
    monkeypatch.setattr(os, "access", lambda *_: False)  # Permissions do not bind root.
    assert "its folder is read-only" in refusal(tmp_path / "new.db")
    with open_store(embedded_db, create=True) as store:
        assert nodes(store, "Paper") == ["p1"]
        with pytest.raises(StoreError, match="its folder is read-only"):
            load(store, paper("p2"))


@pytest.mark.parametrize("scheme", ["bolt", "neo4j", "bolt+s"])
def test_an_unreachable_server(scheme):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        assert "cannot reach Neo4j" in refusal(
            f"{scheme}://127.0.0.1:{unanswered.getsockname()[1]}"
        )


@pytest.mark.parametrize(
    "address",
    ["bolt://ada:secret@host", "bolt://ada:secret", "neo4j://host?pw=secret", "http://secret"],
)
def test_a_refused_address_is_not_repeated(address):
    assert "secret" not in refusal(address)


def test_a_wrong_or_missing_password(neo4j_db, monkeypatch):
    message = refusal(neo4j_db, password="not-the-password")
    assert "NEO4J_PASSWORD" in message
    assert "not-the-password" not in message
    monkeypatch.delenv("NEO4J_PASSWORD")
    assert "NEO4J_PASSWORD" in refusal(neo4j_db)


def test_a_missing_database_is_named(neo4j_db):
    assert "absent" in refusal(neo4j_db, database="absent")


def test_a_routing_address(neo4j_db):
    with open_store(neo4j_db.replace("bolt://", "neo4j://"), create=True) as store:
        load(store, paper("p1"))
        assert nodes(store, "Paper") == ["p1"]
