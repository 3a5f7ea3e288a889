"""The embedded store on a system with little address space, or without OpenSSL."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest

from graph_and import Library, StoreError
from graph_and.store.embedded import engine, ladybug_engine
from graph_and.store.embedded.memory import Reservation, reservation
from graph_and.store.embedded.openssl import copy_under_ladybugs_names, explain_import_error

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
LIMIT = 8_000_000 * 1024
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and loader")


def command(*arguments, **options):
    line = [sys.executable, "-m", "graph_and", *arguments]
    return subprocess.run(line, capture_output=True, text=True, **options)


@on_linux
def test_a_whole_run_fits_in_8_gb_of_addresses(embedded_db):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (LIMIT, LIMIT))

    run = command("run", EXAMPLE, "--db", embedded_db, preexec_fn=limit)
    assert (run.returncode, run.stderr) == (0, "")
    assert Library(embedded_db).stats().unresolved == 0


@pytest.mark.parametrize(
    ("file_bytes", "limit", "read_only", "gibibytes"),
    [
        (0, None, False, 256),
        (0, LIMIT, False, 1),
        (9e8, LIMIT, True, 1),
        (9e8, LIMIT, False, 2),
        (0, 1 << 50, False, 256),
    ],
)
def test_the_room_for_the_file(file_bytes, limit, read_only, gibibytes):
    assert reservation(file_bytes, limit, read_only=read_only).largest_file_bytes == gibibytes << 30


def test_outgrowing_the_reservation_names_the_limit_and_loses_nothing(embedded_db, monkeypatch):
    library, big = Library(embedded_db), Path(f"{embedded_db}.jsonl")
    library.load(EXAMPLE)
    line = '{"authors": ["Ann Lee"], "abstract": "%s"}\n'
    big.write_text("".join(line % os.urandom(5000).hex() for _ in range(1000)))
    with monkeypatch.context() as limited:
        limited.setattr(ladybug_engine, "address_space_limit", lambda: LIMIT)
        limited.setattr(engine, "reservation", lambda *_, **__: Reservation(1 << 28, 1 << 23))
        with pytest.raises(StoreError, match="ulimit -v"):
            library.load(big)
    assert library.stats().papers == 25
    assert library.load(big).new == 1000


@on_linux
def test_without_openssl_one_line_says_what_to_install(embedded_db, tmp_path):
    (tmp_path / "libssl.so.3").touch()
    environment = os.environ | {"LD_LIBRARY_PATH": str(tmp_path)}
    run = command("load", EXAMPLE, "--db", embedded_db, env=environment)
    [line] = run.stderr.splitlines()
    assert run.returncode == 1 and "needs OpenSSL 3" in line and "libssl3" in line


@pytest.mark.parametrize(
    ("platform", "message", "advice"),
    [
        ("darwin", "Library not loaded: lib/libssl.3.dylib", "brew install openssl@3"),
        ("win32", "DLL load failed while importing _lbug", "python.org"),
        ("linux", "version `GLIBCXX_3.4.30' not found", "cannot load Ladybug: version `GLIBCXX"),
    ],
)
def test_the_advice_fits_the_system_and_the_cause(platform, message, advice):
    assert advice in explain_import_error(message, platform)


def test_pythons_openssl_is_copied_under_ladybugs_names_once_for_each_version(tmp_path):
    def copies(version):
        for name in "libssl", "libcrypto":
            (tmp_path / f"{name}-3.dll").write_text(f"{name} {version}")
        return copy_under_ladybugs_names(tmp_path, tmp_path / "cache")

    first = copies(1)
    assert copies(1) == first != copies(2)
    assert {file.name: file.read_text() for file in first.iterdir()} == {
        "libssl-3-x64.dll": "libssl 1",
        "libcrypto-3-x64.dll": "libcrypto 1",
    }
