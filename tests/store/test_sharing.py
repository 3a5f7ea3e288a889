"""Several processes, threads and `Library` objects on one embedded library."""

import lzma
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from graph_and import Authorship, InputError, Library, Paper, StoreError
from graph_and.store import open_store, waiting
from graph_and.util.library_files import lock_file, recovery_files

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1.db.xz"
HOLDER = """
import os, sys
from graph_and.store import open_store
db, mode = sys.argv[1:]
if mode == "read-only folder":
    os.access = lambda *_: False  # Permissions do not bind root.
store = open_store(db, create=False, write=mode == "write")
if mode == "write":
    store.set_generation(7)
for name in os.listdir(folder := os.path.dirname(db)):
    open(os.path.join(folder, name), "rb").close()
print(store.count_papers(), flush=True)
input()
"""
LOADER = """
import sys
from graph_and import Authorship, Library, Paper
print(flush=True)
input()
library = Library(sys.argv[1])
for number in range(3):
    library.load(Paper(id=f"{sys.argv[2]}{number}", authors=(Authorship("Ann Lee"),)))
    assert library.stats().papers > number
"""


def paper(key):
    return Paper(id=key, title=key, authors=(Authorship("Ann Lee"),))


@contextmanager
def started(script, *arguments):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def held(db, mode):
    with started(HOLDER, db, mode) as holder:
        assert holder.stdout.readline().strip() == b"1"
        yield holder


@pytest.fixture
def loaded(embedded_db):
    Library(embedded_db).load(paper("first"))
    return embedded_db


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setenv("GRAPH_AND_WAIT", "0")
    monkeypatch.setattr(waiting, "_QUIET_SECONDS", 0.3)


def assert_busy(call, *arguments):
    with pytest.raises(StoreError, match="in use by another command"):
        call(*arguments)


@pytest.mark.usefixtures("impatient")
def test_a_writer_keeps_its_lock_whatever_it_opens_and_until_it_is_killed(loaded, tmp_path):
    with held(loaded, "write") as holder:
        (tmp_path / "link.db").symlink_to(loaded)
        (tmp_path / "here").symlink_to(tmp_path)
        for spelling in loaded, tmp_path / "link.db", os.path.relpath(tmp_path / "here/library.db"):
            assert_busy(Library(spelling).load, paper("second"))
        assert_busy(Library(loaded).stats)
        holder.kill()
    assert recovery_files(Path(loaded))
    with open_store(loaded, create=False, write=False) as reader:
        assert (reader.state().generation, recovery_files(Path(loaded))) == (7, [])
        assert Library(loaded).stats().papers == 1


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize("mode", ["read", "read-only folder"])
def test_readers_share_a_library_and_keep_a_writer_out(loaded, mode):
    lock_file(Path(loaded)).unlink()
    with held(loaded, mode), held(loaded, mode):
        assert Library(loaded).stats().papers == 1
        assert_busy(Library(loaded).load, paper("second"))
    assert Library(loaded).load(paper("second")).new == 1


@pytest.mark.usefixtures("impatient")
def test_a_writer_that_knows_only_ladybugs_lock_is_waited_for(loaded):
    script = "import sys, ladybug; db = ladybug.Database(sys.argv[1]); print(flush=True); input()"
    with started(script, loaded) as other:
        other.stdout.readline()
        assert_busy(Library(loaded).stats)
        assert_busy(Library(loaded).load, paper("second"))


def test_a_forked_child_does_not_keep_the_lock_of_a_parent_that_ended(loaded):
    script = HOLDER.replace("input()", "os.fork() or input(); os._exit(0)")
    with started(script, loaded, "write") as parent:
        parent.wait()
        assert Library(loaded).load(paper("second")).new == 1
        parent.stdin.write(b"\n")


def test_processes_that_create_and_load_at_once_lose_no_paper(embedded_db, monkeypatch):
    monkeypatch.setenv("GRAPH_AND_WAIT", "300")
    with ExitStack() as stack:
        loaders = [stack.enter_context(started(LOADER, embedded_db, key)) for key in "abc"]
        for loader in loaders:
            loader.stdout.readline()
        for loader in loaders:
            loader.stdin.write(b"\n")
            loader.stdin.flush()
        assert [loader.wait() for loader in loaders] == [0, 0, 0]
    stored = [row.paper_id for row in Library(embedded_db).assignments()]
    assert stored == [f"{key}{number}" for key in "abc" for number in range(3)]


def test_an_idle_library_keeps_nobody_out_and_sees_what_they_wrote(loaded):
    with Library(loaded) as idle:
        assert idle.stats().papers == 1
        subprocess.run([sys.executable, "-c", LOADER, loaded, "a"], input=b"\n", check=True)
        assert idle.stats().papers == 4


def test_two_objects_read_and_write_in_turn(loaded):
    one, other = Library(loaded), Library(loaded)
    assert one.stats().papers == other.stats().papers == 1
    one.load(paper("second"))
    assert other.stats().papers == 2
    other.remove("first")
    assert [row.paper_id for row in one.assignments()] == ["second"]


@pytest.mark.parametrize("objects", [1, 2])
def test_threads_that_read_and_then_write_lose_no_paper(loaded, objects):
    libraries, together = [Library(loaded) for _ in range(objects)], threading.Barrier(2)

    def work(thread):
        library = libraries[thread % objects]
        for number in range(2):
            library.stats()
            together.wait(60)
            library.load(paper(f"{thread}-{number}"))

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(work, range(2)))
    assert libraries[0].stats().papers == 5


def test_readers_that_never_pause_do_not_starve_a_writer(loaded):
    done = threading.Event()

    def read():
        with Library(loaded) as library:
            while not done.is_set():
                counts = library.stats()
                assert counts.papers == counts.authorships

    with ThreadPoolExecutor(2) as pool:
        readers = [pool.submit(read) for _ in range(2)]
        try:
            time.sleep(0.2)
            assert Library(loaded).load(paper("second")).new == 1
        finally:
            done.set()
    assert [reader.result() for reader in readers] == [None, None]


@pytest.mark.usefixtures("impatient")
def test_nobody_writes_during_a_call_that_reads(loaded, tmp_path):
    def try_to_write(stage, *_):
        if stage.endswith("Paper") or not attempts:
            attempts.append(stage)
            assert_busy(Library(loaded).remove, "first")

    attempts = []
    assert Library(loaded, progress=try_to_write).dump(tmp_path / "dump.zip").papers == 1
    assert attempts


def test_readers_that_meet_an_older_format_together_both_read_it(embedded_db):
    Path(embedded_db).write_bytes(lzma.decompress(FORMAT_1.read_bytes()))
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(lambda _: Library(embedded_db).to_arrow("papers"), range(2))
    assert one == other and len(one) and "pmid" in one.column_names


def test_a_wait_is_told_to_progress_once_and_prints_nothing(db, monkeypatch, capfd):
    monkeypatch.setattr(waiting, "_QUIET_SECONDS", 0.05)
    waits = []

    def let_go_when_told(stage, *_):
        if stage.startswith("Waiting"):
            waits.append(stage)
            holder.close()

    with ExitStack() as holder, Library(db, progress=let_go_when_told) as library:
        holder.enter_context(holder.enter_context(open_store(db, create=True)).locked())
        assert library.load(paper("first")).new == 1
    assert waits == [f"Waiting for the library at {db}, which is in use"]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("seconds", ["soon", "-1", "nan"])
def test_a_bad_time_to_wait_is_named(loaded, monkeypatch, seconds):
    monkeypatch.setenv("GRAPH_AND_WAIT", seconds)
    with pytest.raises(InputError, match="GRAPH_AND_WAIT must be a number of seconds"):
        Library(loaded).stats()


def test_a_library_is_not_copied_onto_another_spelling_of_itself(loaded):
    with pytest.raises(InputError, match="onto itself"):
        Library(loaded).copy(os.path.relpath(loaded))
