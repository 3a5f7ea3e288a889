"""Runs that are killed, interrupted, crowded or out of room."""

import os
import resource
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from graph_and import Library, StoreError
from graph_and.store import open_store
from graph_and.store.embedded.commit_guard import CommitGuard, stops_at_a_commit
from graph_and.store.embedded.engine import EmbeddedEngine
from graph_and.store.neo4j import pipeline
from graph_and.store.neo4j.engine import Neo4jEngine

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
# Stops at the third write of some column, before its commit, and waits to be killed.
STALLING = """
import itertools, sys, time
from graph_and import Library
from graph_and.util import startup
from graph_and.store.embedded.engine import EmbeddedEngine
from graph_and.store.neo4j import pipeline
from graph_and.store.neo4j.engine import Neo4jEngine

def stalling(write, writes=itertools.count(1)):
    def stall(runner, statement, rows):
        result = write(runner, statement, rows)
        if len(rows) and sys.argv[3] in rows.columns and next(writes) >= 3:
            print("stalled", flush=True)
            time.sleep(600)
        return result
    return stall

EmbeddedEngine.batch_size = Neo4jEngine.batch_size = 10
EmbeddedEngine.write = stalling(EmbeddedEngine.write)
pipeline.run = stalling(pipeline.run)
with startup.as_a_program():
    Library(sys.argv[1]).run(sys.argv[2], method="name")
"""
HALF_WRITTEN = [
    "MATCH (p:Person) WHERE NOT EXISTS { MATCH (p)-[:KNOWN_AS]->(:Author) } RETURN p",
    "MATCH (p:Person) WHERE NOT EXISTS { MATCH (p)-[:AUTHORED]->(:Paper) } RETURN p",
    "MATCH (p:Paper) WHERE NOT EXISTS { MATCH (:Author)-[:WROTE]->(p) } RETURN p",
]


def people(library):
    return set(library.assignments())


def assert_whole(library):
    assert [library.query(text).rows for text in HALF_WRITTEN] == [[]] * 3


@pytest.fixture
def undisturbed(tmp_path):
    def run(*loads, **options):
        with Library(tmp_path / "undisturbed.db") as library:
            for load in loads:
                library.run(load, **options)
            return people(library)

    return run


def test_a_live_run_keeps_others_out_and_a_killed_one_can_be_run_again(
    db, undisturbed, monkeypatch
):
    monkeypatch.setenv("GRAPH_AND_WAIT", "0")
    for column in "affiliation", "confidence":
        command = [sys.executable, "-c", STALLING, db, EXAMPLE, column]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
            try:
                assert run.stdout.readline() == "stalled\n"
                with Library(db) as second, pytest.raises(StoreError, match="in use by another"):
                    second.resolve()
            finally:
                run.send_signal(signal.SIGKILL)
        with Library(db) as library:
            assert_whole(library)
    with Library(db) as library:
        assert library.stats().people and library.stats().unresolved
        library.run(EXAMPLE, method="name")
        assert people(library) == undisturbed(EXAMPLE, method="name")


def test_ctrl_c_at_each_write_of_a_first_run_and_an_update(db, paper, undisturbed, monkeypatch):
    first = [paper("a", "Wei Wang"), paper("b", "Wei Wang"), paper("x", "Wei Wang", "joins")]
    loads, writes_left = (first, [paper("c", "W. Wang"), paper("y", "Bo Ek", "joins")]), 0
    expected = undisturbed(*loads)

    def interrupting(write):
        def interrupted(runner, statement, rows):
            nonlocal writes_left
            result = write(runner, statement, rows)
            if len(rows) and not (writes_left := writes_left - 1):
                raise KeyboardInterrupt
            return result

        return interrupted

    for engine in EmbeddedEngine, Neo4jEngine:
        monkeypatch.setattr(engine, "write", interrupting(engine.write))
    monkeypatch.setattr(pipeline, "run", interrupting(pipeline.run))
    with Library(db) as library:
        library.load([])
        for load in loads:
            for attempt in count(1):
                writes_left = attempt
                try:
                    library.run(load)
                    break
                except KeyboardInterrupt:
                    assert_whole(library)
            assert attempt > 4
        assert people(library) == expected


def test_a_full_disk_is_a_clear_error_and_loses_nothing(embedded_db, tmp_path):
    with Library(embedded_db) as library:
        library.run(EXAMPLE, method="name")
        before = people(library)
    lines = (
        f'{{"authors": ["Ann Lee"], "abstract": "{os.urandom(900).hex()}"}}\n' for _ in range(3000)
    )
    (tmp_path / "more.jsonl").write_text("".join(lines))
    room = Path(embedded_db).stat().st_size + 200_000
    run = subprocess.run(
        [sys.executable, "-m", "graph_and", "load", tmp_path / "more.jsonl", "--db", embedded_db],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr.count("\n")) == (1, 1)
    assert "the disk is full" in run.stderr
    with Library(embedded_db) as library:
        assert_whole(library)
        assert before <= people(library)
        library.load(tmp_path / "more.jsonl")
        assert library.stats().papers == 3025


def test_a_commit_whose_checkpoint_fails_is_undone_whole(embedded_db, paper, monkeypatch):
    monkeypatch.delenv("GRAPH_AND_LOG_ABOVE_MB", raising=False)  # A logged commit has none.
    obstacle, committing = Path(f"{embedded_db}.shadow"), CommitGuard.committing

    def obstructed(guard):
        obstacle.mkdir()
        return committing(guard)

    with Library(embedded_db) as library:
        library.run([paper(key, "Wei Wang") for key in "abc"])
        before = people(library)
        monkeypatch.setattr(CommitGuard, "committing", obstructed)
        with pytest.raises(StoreError, match="the disk is full, or failing"):
            library.different("a:1", "b:1")
        monkeypatch.setattr(CommitGuard, "committing", committing)
        obstacle.rmdir()
        assert (people(library), library.corrections()) == (before, [])
        library.different("a:1", "b:1")
        assert people(library) != before
        assert_whole(library)


@pytest.mark.parametrize("written", [0, 1, 32, 33])
def test_only_a_log_without_its_whole_checkpoint_is_cut_back(embedded_db, tmp_path, written):
    checkpoint = bytes.fromhex("1100000000000000 fe02" + 15 * "00" + "65bb0c42fc0883a2")
    with open_store(embedded_db, create=True) as store:
        store.set_generation(1)
        log = Path(f"{embedded_db}.wal").read_bytes() + checkpoint[:written]
    (tmp_path / "log").write_bytes(log)
    assert stops_at_a_commit(tmp_path / "log") == (written < len(checkpoint))


def test_ids_that_an_interrupted_run_gave_out_are_not_given_again(library, paper, person):
    library.run([paper(key, "Wei Wang") for key in "abc"])
    wang = person("a")
    with open_store(library._db, create=False) as store:
        store.set_generation(0)
    library.different("a:1", "b:1")
    library.different("a:1", "c:1")
    assert wang in (person("a"), person("b")) and person("a") != person("b")
    assert len({row.person_id for row in library.assignments()}) == library.stats().people == 4
