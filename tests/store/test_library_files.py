"""A library and its side files are never input, and never overwritten."""

import gzip
import shutil
from pathlib import Path

import pytest

from graph_and import InputError, Library, StoreError
from graph_and.store import open_store

RECORD = '{"id": "%s", "title": "Firn", "authors": ["Ann Lee"]}\n'
SIDE_FILES = ["a.db.wal", "a.db.wal.checkpoint", "a.db.committing", "a.db.shadow", ".a.db.lock"]


@pytest.fixture
def folder(tmp_path):
    """Papers, and a library with all its side files, as a crash might leave it."""
    (folder := tmp_path / "folder").mkdir()
    (folder / "one.jsonl").write_text(RECORD % "one")
    (folder / "notes.shadow").write_text(RECORD % "two")
    with open_store(folder / "a.db", create=True) as store:
        store.set_generation(1)
        log = (folder / "a.db.wal").read_bytes()
    for name, content in zip(SIDE_FILES, [log, log, b"0\n", bytes(4096), b""], strict=True):
        (folder / name).write_bytes(content)
    return folder


@pytest.mark.parametrize("archive", [None, "zip", "gztar"])
def test_libraries_in_a_folder_or_an_archive_are_passed_over_quietly(folder, tmp_path, archive):
    (folder / "backup.gz").write_bytes(gzip.compress((folder / "a.db").read_bytes(), 1))
    source = shutil.make_archive(tmp_path / "all", archive, folder) if archive else folder
    with Library(folder / "own.db") as library:
        first, again = library.load(source), library.load(source, format="jsonl", strict=True)
    assert (first.new, first.problems, again.unchanged, again.problems) == (2, (), 2, ())


def test_one_that_is_named_is_an_error(folder, embedded_db):
    (folder / "link.bib").symlink_to(folder / "a.db.wal")
    for name in "a.db", "link.bib", *SIDE_FILES:
        with pytest.raises(InputError, match=f"{name} is a graph-and library or one of its side"):
            Library(embedded_db).load(folder / name)
    with (folder / "a.db").open("rb") as stream, pytest.raises(InputError, match="--db"):
        Library(embedded_db).load(stream)


def test_no_output_takes_the_place_of_a_library_or_a_side_file(folder, embedded_db, tmp_path):
    own = [tmp_path / name.replace("a.db", "library.db") for name in SIDE_FILES]
    before = {file: file.read_bytes() for file in folder.iterdir()}
    for out in *own, folder / "a.db", *(folder / name for name in SIDE_FILES):
        with pytest.raises(InputError, match=r"Cannot write .* library"):
            Library(embedded_db).run(folder / "one.jsonl", out=out)
    assert {file: file.read_bytes() for file in folder.iterdir()} == before
    assert not Path(embedded_db).exists()


def test_no_folder_and_no_library_is_made_under_a_side_files_name(embedded_db):
    with Library(embedded_db) as library:
        library.load([])
        with pytest.raises(InputError, match="needs that name"):
            library.export(f"{embedded_db}.wal", format="neo4j-import")
        with pytest.raises(StoreError, match="choose another path"):
            library.copy(f"{embedded_db}.wal")
