"""The cache saves work, and never changes an answer."""

import shutil
from dataclasses import replace
from functools import cache as cache_once
from pathlib import Path

import pytest

from graph_and import Authorship, InputError, Library
from graph_and.library.steps import evidence, find_doubts
from graph_and.store import cache
from graph_and.store.graph_store import GraphStore
from tests.invented import invented_papers
from tests.stores import in_memory

PAPERS = invented_papers(130)
FIRST, LATER = PAPERS[:120], PAPERS[120:]


@pytest.fixture(autouse=True)
def _cache_small_libraries_too(monkeypatch):
    monkeypatch.setattr(evidence, "_FEWEST_KEPT", 0)


@pytest.fixture
def learnings(monkeypatch):
    """The number of papers from which the evidence was learned, each time that it was."""
    counts, learn = [], evidence.learn_evidence

    def counted(blocks, *arguments, **options):
        counts.append(len(blocks.papers))
        return learn(blocks, *arguments, **options)

    monkeypatch.setattr(evidence, "learn_evidence", counted)
    return counts


def cache_files(folder):
    return sorted(folder.rglob("*.cache"))


def answers(library):
    questions = library.review()
    assert questions
    return library.to_arrow(), questions, library.explain("p0:1", "p5:1")


def history(library, between):
    library.run(FIRST)
    library.run(LATER[:5])
    library.different("p0:1", "p8:1")
    between()
    library.run(LATER[5:])
    between()
    return answers(library)


@cache_once
def undisturbed():
    return history(Library(":memory:"), lambda: None)


def test_a_lost_cache_comes_back_the_same_on_either_store(library, tmp_path):
    def lose():
        assert cache_files(tmp_path)
        for file in cache_files(tmp_path):
            file.unlink()
        library.explain("p0:1", "p5:1")

    assert history(library, lose) == undisturbed()


def test_nothing_after_a_run_reads_the_whole_library(library, learnings, monkeypatch, tmp_path):
    library.run(FIRST)
    for name in "read_collection", "read_assignments", "read_titles", "read_people":
        read = getattr(GraphStore, name)
        # Each reads everything if it is given nothing.
        monkeypatch.setattr(GraphStore, name, lambda store, some, read=read: read(store, some))
    assert library.run(LATER).resolve.summary.unresolved == 0
    question = library.review()[0]
    assert library.explain(question.one, question.other).together == question.together
    assert library.report("Wei Wang", out=tmp_path / "page.html").questions
    library.same(question.one, question.other)
    assert question.one not in [each.one for each in library.review()]
    assert learnings == [len(FIRST)]


def test_a_review_works_nothing_out_twice(embedded_db, monkeypatch):
    with Library(embedded_db) as library:
        library.run(FIRST)
        library.run(LATER)
        questions = library.review()
        monkeypatch.delattr(find_doubts, "doubts_of_deciding_afresh")
        assert library.review() == questions
        of_zhang = library.review(name="Li Zhang")
        assert of_zhang and all("Zhang" in each.one_described for each in of_zhang)


@in_memory
def test_the_evidence_is_learned_again_when_its_papers_change(library, learnings):
    library.run(FIRST[:30])
    library.run(replace(FIRST[1], times_cited=("scopus:7",)))
    library.run(LATER[0])
    library.remove(LATER[0].id)
    assert learnings == [30]
    library.run(replace(FIRST[1], grants=("G-99999",)))
    library.run(replace(FIRST[2], authors=(Authorship("Ulla Voss"), *FIRST[2].authors)))
    library.remove(FIRST[3].id)
    library.run(LATER)
    assert learnings == [30, 30, 30, 29, 39]
    assert library.who("Ulla Voss") and library.stats().unresolved == 0


@pytest.mark.parametrize(
    "fault", ["garbage", "cut short", "another library's", "another version's"]
)
def test_a_cache_that_is_not_this_librarys_is_not_trusted(tmp_path, learnings, monkeypatch, fault):
    with Library(tmp_path / "a.db") as library:
        library.run(FIRST)
        expected, files = answers(library), cache_files(tmp_path)
        if fault == "another library's":
            Library(tmp_path / "b.db").run(invented_papers(120, seed=1))
        elif fault == "another version's":
            monkeypatch.setattr(cache, "_code_version", lambda: "later")
        for file in files:
            content, other = file.read_bytes(), Path(str(file).replace("a.db", "b.db"))
            faults = {"garbage": content[::-1], "cut short": content[: len(content) // 2]}
            file.write_bytes(other.read_bytes() if other.exists() else faults.get(fault, content))
        learnings.clear()
        assert answers(library) == expected
        assert learnings == [120]


def test_a_backup_that_is_put_back_does_not_use_the_doubts_of_its_successor(tmp_path):
    with Library(db := tmp_path / "a.db") as library:
        library.run(FIRST)
        shutil.copy(db, tmp_path / "backup")
        library.run(LATER)
        library.review()
        library.close()
        shutil.copy(tmp_path / "backup", db)
        library.run(invented_papers(130, seed=2)[120:])
        found = answers(library)
        for file in cache_files(tmp_path):
            file.unlink()
        assert answers(library) == found


def test_another_models_doubts_are_not_used(embedded_db):
    with Library(embedded_db) as library:
        library.run(FIRST)
        by_auto = library.review()
        library.resolve(method="name")
        splits = [each for each in library.review() if each.together and each.chance < 0.5]
        assert splits and not set(splits) & set(by_auto)


def test_a_copy_goes_on_as_its_original_does(library):
    library.run(FIRST)
    library.run(LATER[:5])
    library.different("p0:1", "p8:1")
    library.copy(copy := Library(":memory:"))
    copy.run(LATER[5:])
    assert answers(copy) == undisturbed()


def test_a_library_works_where_no_cache_can_be_written(embedded_db, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("GRAPH_AND_CACHE", str(tmp_path / "file" / "folder"))
    with Library(embedded_db) as library:
        library.run(FIRST)
        assert library.run(LATER).resolve.summary.unresolved == 0
        assert library.review()
    assert not cache_files(tmp_path)


def test_cache_files_are_neither_input_nor_output(embedded_db, tmp_path):
    with Library(embedded_db) as library:
        library.run(FIRST)
        library.export(tmp_path / "papers.jsonl", format="jsonl")
        loaded = library.load(tmp_path)
        assert (loaded.new, loaded.problems, len(loaded.files)) == (0, (), 1)
        with pytest.raises(InputError, match="needs that name"):
            library.export(cache_files(tmp_path)[0])
