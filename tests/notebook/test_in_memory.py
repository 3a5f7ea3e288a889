"""A library that has no file."""

import gc
import threading
import weakref
from itertools import count

import pytest

from graph_and import InputError, Library, StoreError
from graph_and.store.embedded.in_memory_engine import InMemoryEngine


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def wait_for_idle_timers():
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.join()


def test_it_lasts_as_long_as_its_object_alone_and_without_a_file(papers, tmp_path):
    with Library(":memory:") as library:
        library.run(papers)
    one, other = library.who("Wei Wang")
    library.same(one.id, other.id)
    library.remove("50")
    assert library.query("MATCH (p:Person) RETURN count(p) AS n").to_dicts() == [{"n": 3}]
    with pytest.raises(StoreError, match="There is no library"):
        Library(":memory:").stats()
    assert not list(tmp_path.iterdir())
    library.close()
    database = weakref.ref(library._db.database)
    del library
    wait_for_idle_timers()
    gc.collect()
    assert database() is None


def test_it_goes_to_files_and_back(papers, tmp_path):
    library, copied, restored = (Library(":memory:") for _ in range(3))
    library.run(papers, out="people.csv", method="name")
    library.copy("saved.db")
    library.dump("saved.zip")
    library.report(out="report.html")
    Library("saved.db").copy(copied)
    restored.restore("saved.zip")
    assert copied.to_arrow() == restored.to_arrow() == library.to_arrow()
    assert len((tmp_path / "people.csv").read_text().splitlines()) == 11
    for target, error in (":memory:", "would be lost"), (library, "onto itself"):
        with pytest.raises(InputError, match=error):
            library.copy(target)


def test_an_interrupted_cell_can_be_run_again(papers, monkeypatch):
    library, undisturbed, write = Library(":memory:"), Library(":memory:"), InMemoryEngine.write
    loads, writes_left = (papers[:3], papers[2:]), 0
    for load in loads:
        undisturbed.run(load, method="name")

    def interrupted(engine, statement, rows):
        nonlocal writes_left
        write(engine, statement, rows)
        if len(rows) and not (writes_left := writes_left - 1):
            raise KeyboardInterrupt

    monkeypatch.setattr(InMemoryEngine, "write", interrupted)
    for load in loads:
        for attempt in count(1):
            writes_left = attempt
            try:
                library.run(load, method="name")
                break
            except KeyboardInterrupt:
                pass
        assert attempt > 4
    assert list(library.assignments()) == list(undisturbed.assignments())
