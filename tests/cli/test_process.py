"""What only a real process shows: imports, signals, pipes, locks and terminals."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from graph_and import Library
from graph_and.store import open_store

COMMAND = [sys.executable, "-m", "graph_and"]


def finished(*arguments: str, stdout: int = subprocess.PIPE) -> subprocess.CompletedProcess[str]:
    return subprocess.run([*COMMAND, *arguments], stdout=stdout, stderr=subprocess.PIPE, text=True)


def test_help_imports_nothing_heavy() -> None:
    command = [sys.executable, "-X", "importtime", "-m", "graph_and", "run", "--help"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split()[-1] for line in log.splitlines()}
    assert "click" in imported
    assert not imported & {"polars", "numpy", "rich", "neo4j", "ladybug"}


def test_the_version_is_the_installed_one() -> None:
    assert version("graph-and") in finished("--version").stdout


def test_a_busy_library_is_waited_for_aloud_and_then_is_one_line(monkeypatch) -> None:
    monkeypatch.setenv("GRAPH_AND_WAIT", "2")
    with open_store("graph-and.db", create=True):
        result = finished("load", "papers.bib", "--json")
    waiting, error = result.stderr.splitlines()
    assert waiting == "Waiting for the library at graph-and.db, which is in use."
    assert error.startswith("Error: The library at graph-and.db is in use")
    assert (result.returncode, result.stdout) == (1, "")


def test_a_closed_pipe_is_one_line() -> None:
    with Library() as library:
        library.load("papers.bib")
    reader, writer = os.pipe()
    os.close(reader)
    result = finished("export", "--out", "-", stdout=writer)
    os.close(writer)
    assert (result.returncode, len(result.stderr.splitlines())) == (141, 1)


def test_an_interruption_is_one_line() -> None:
    os.mkfifo("slow.cypher")
    process = subprocess.Popen(
        [*COMMAND, "query", "slow.cypher"],
        stderr=subprocess.PIPE,
        # A test run in the background would pass on its own deafness to SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with Path("slow.cypher").open("w"):  # Opens once the command has begun to read.
        process.send_signal(signal.SIGINT)
    assert (process.communicate()[1], process.returncode) == (b"Interrupted.\n", 130)


def test_a_terminal_gets_progress_bars_apart_from_the_result() -> None:
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [*COMMAND, "load", "papers.bib"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm", "TTY_INTERACTIVE": "1"},
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # Linux reports the end of a terminal as an error.
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert b"Parsing names" in shown
    assert process.communicate()[0].decode().splitlines() == [
        "Read 25 papers: 25 new, 0 unchanged, 0 replaced.",
        "papers.bib: format bibtex, 25 records, 71 authorships.",
        "  Authorships: affiliation 0%, ORCID 0%, e-mail 0%. Records: abstract 0%, references 0%.",
    ]
