"""Small writes that stay in the log beside a large library. Here every library counts as large."""

import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest

from graph_and import Authorship, InputError, StoreError
from graph_and.store import open_store
from graph_and.store.embedded import write_log
from graph_and.store.embedded.engine import EmbeddedEngine
from graph_and.store.tables import TABLES
from graph_and.util.library_files import recovery_files
from tests.store.graphs import assign, load, nodes, paper

SETTING = "GRAPH_AND_LOG_ABOVE_MB"
KILLED_AFTER_A_COMMIT = """
import os, sys
from graph_and.store import open_store
store = open_store(sys.argv[1], create=False)
store.set_kept_apart("a", "b", is_apart=True)
with store.atomic():
    store.set_kept_apart("a", "c", is_apart=True)
    os._exit(0)
"""


@pytest.fixture
def library(tmp_path, monkeypatch):
    """Has the paper a in its file, and b in its log."""
    monkeypatch.setenv(SETTING, "0")
    path = tmp_path / "my.db"
    add(path, "a")
    assert not log_of(path).exists()
    shutil.copy(path, tmp_path / "backup.db")
    add(path, "b")
    return path


def log_of(library):
    return Path(f"{library}.wal")


def add(library, *ids):
    with open_store(library, create=True) as store:
        load(store, *(paper(id, "Ann Lee") for id in ids))


def papers(library):
    with open_store(library, create=False, write=False) as store:
        return nodes(store, "Paper")


def tables(library):
    with open_store(library, create=False, write=False) as store:
        return {table.kind: store.read_table(table).rows() for table in TABLES}


def test_logged_writes_make_the_same_graph_as_copied_ones(tmp_path, monkeypatch):
    ek = Authorship("Bo Ek", affiliation="Umeå " * 2000, orcid="0000-0002-1825-0097")
    first = paper("a", "Ann Lee", "Bo Ek", venue="Ice", references=("10.1/İΣ",))
    second = paper("b", ek, "Cy Wu", doi="10.1/İΣ", keywords=("", "firn"), references=("a",))
    steps = [
        lambda store: load(store, first),
        lambda store: assign(store, {("a", 1): "ann", ("a", 2): "bo"}),
        lambda store: load(store, second),
        lambda store: assign(store, {("b", 1): "ek", ("b", 2): "cy"}),
        lambda store: assign(store, {("a", 2): "ek"}),
        lambda store: load(store, paper("b", "Cy Wu", ek, venue="Snow", references=("a",))),
        lambda store: store.remove_papers(pl.Series(["a"])),
    ]
    copied, logged = tmp_path / "copied.db", tmp_path / "logged.db"
    for number, step in enumerate(steps):
        for path, above in (copied, "inf"), (logged, "0"):
            monkeypatch.setenv(SETTING, above)
            with open_store(path, create=True) as store:
                step(store)
        if number in (2, 5, 6):
            assert tables(logged) == tables(copied)
    assert log_of(logged).exists() and not log_of(copied).exists()
    monkeypatch.setenv(SETTING, "inf")
    assert tables(logged) == tables(copied)
    assert not log_of(logged).exists()


def test_a_logged_write_leaves_the_tables_alone_and_readers_leave_the_log(library):
    header = 4096
    assert library.read_bytes()[header:] == library.with_name("backup.db").read_bytes()[header:]
    log = log_of(library).read_bytes()
    with open_store(library, create=False, write=False):
        assert papers(library) == ["a", "b"]
    assert log_of(library).read_bytes() == log
    add(library, "c")
    assert papers(library) == ["a", "b", "c"]


@pytest.mark.parametrize(("limit", "value"), [("_MOST_BYTES", 4000), ("_BYTES_FOR_A_ROW", 1 << 30)])
def test_a_full_log_or_a_large_write_ends_in_one_file(library, monkeypatch, limit, value):
    monkeypatch.setattr(write_log, limit, value)
    add(library, "c", "d", "e")
    assert not log_of(library).exists()
    assert papers(shutil.copy(library, library.with_name("alone.db"))) == list("abcde")


def test_a_log_that_cannot_be_saved_is_saved_by_the_next_command(library, monkeypatch):
    monkeypatch.setattr(write_log, "_MOST_BYTES", 4000)
    obstacle = Path(f"{library}.shadow")
    with open_store(library, create=False) as store:
        load(store, *(paper(id, "Ann Lee") for id in "cde"))
        obstacle.mkdir()
    obstacle.rmdir()
    assert recovery_files(library)
    assert papers(library) == list("abcde")
    assert not recovery_files(library)


def test_a_full_disk_in_the_log_is_a_clear_error_and_loses_nothing(library):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    with open_store(library, create=False) as store:
        resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, limits[1]))
        try:
            with pytest.raises(StoreError, match="the disk is full"):
                load(store, *(paper(id, "Ann Lee", abstract="ice " * 50_000) for id in "cefghi"))
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert papers(library) == ["a", "b"]
    add(library, "d")
    assert papers(library) == ["a", "b", "d"]


def test_a_copy_without_its_log_is_refused_until_the_log_is_given_up(library):
    copy = shutil.copy(library, library.with_name("copy.db"))
    with pytest.raises(StoreError, match=r"in its log, copy\.db\.wal, which is missing"):
        papers(copy)
    shutil.copy(log_of(library), log_of(copy))
    assert papers(copy) == ["a", "b"]
    log_of(copy).write_bytes(b"")
    assert papers(copy) == ["a"]
    add(copy, "c")
    assert papers(copy) == ["a", "c"]


@pytest.mark.parametrize("is_replaced", [False, True])
def test_a_log_is_set_aside_when_another_library_takes_the_place_of_its_own(library, is_replaced):
    moved = library.rename(library.with_name("moved.db"))
    if is_replaced:
        shutil.copy(library.with_name("backup.db"), library)
    else:
        add(library, "c")
    assert papers(library) == (["a"] if is_replaced else ["c"])
    library.with_name(f"{library.name}.former-wal").rename(log_of(moved))
    assert papers(moved) == ["a", "b"]


def test_a_read_only_library_is_read_with_its_log(library, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    assert papers(library) == ["a", "b"]


def test_a_killed_writer_keeps_its_commits_and_a_torn_one_is_dropped(library):
    subprocess.run([sys.executable, "-c", KILLED_AFTER_A_COMMIT, library], check=True)
    torn = shutil.copy(library, library.with_name("torn.db"))
    log_of(torn).write_bytes(log_of(library).read_bytes()[:-30])
    for path, pairs in (library, [("a", "b")]), (torn, []):
        with open_store(path, create=False, write=False) as store:
            assert (nodes(store, "Paper"), store.read_kept_apart()) == (["a", "b"], pairs)
        assert not log_of(path).exists()


@pytest.mark.parametrize("bytes_for_a_row", [1, 1 << 30], ids=["logged", "copied"])
def test_an_interrupted_write_leaves_the_log_as_it_was(library, monkeypatch, bytes_for_a_row):
    before, write = tables(library)["WROTE"], EmbeddedEngine.write

    def interrupted(engine, name, rows):
        write(engine, name, rows)
        if name == "add_wrote":
            raise KeyboardInterrupt

    monkeypatch.setattr(write_log, "_BYTES_FOR_A_ROW", bytes_for_a_row)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(EmbeddedEngine, "write", interrupted)
        add(library, "c")
    assert tables(library)["WROTE"] == before
    add(library, "d")
    assert [row[0] for row in tables(library)["WROTE"]] == ["a", "b", "d"]


def test_an_idle_reader_sees_what_another_process_wrote(library):
    assert papers(library) == ["a", "b"]
    remove = "import sys, graph_and; graph_and.Library(sys.argv[1]).remove(['a'])"
    subprocess.run([sys.executable, "-c", remove, library], check=True)
    assert papers(library) == ["b"]


def test_the_setting_must_be_a_size(library, monkeypatch):
    monkeypatch.setenv(SETTING, "big")
    with pytest.raises(InputError, match=f"{SETTING} must be a number of megabytes"):
        papers(library)
