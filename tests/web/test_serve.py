"""The server as a process, beside other commands, and its work in the background."""

import json
import signal
import subprocess
import sys
import threading
from http.cookiejar import CookieJar
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from graph_and import Authorship, InputError, Library, Paper, StoreError
from graph_and.store import open_store
from graph_and.web.app.background import prepared

JSON = {"Accept": "application/json"}


def fetch(url):
    """The address that it leads to, and the page there."""
    opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
    with opener.open(url, timeout=60) as response:
        return response.url, response.read().decode()


@pytest.mark.skipif(sys.platform == "win32", reason="It has no SIGTERM")
def test_the_command_prints_its_address_at_once_and_ends_cleanly(embedded_db, monkeypatch):
    monkeypatch.setenv("GRAPH_AND_TOKEN", "the-token-of-a-service")
    command = [sys.executable, "-m", "graph_and", "serve", "--port=0", "--json", "--db"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, embedded_db], **pipes) as process:
        try:
            address = json.loads(process.stdout.readline())
            root = f"http://127.0.0.1:{address['port']}"
            assert address["url"] == f"{root}/?token=the-token-of-a-service"
            assert fetch(address["url"])[0] == f"{root}/upload"
        finally:
            process.send_signal(signal.SIGTERM)
        assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 0


def test_what_keeps_it_from_starting(embedded_db, tmp_path):
    library = Library(embedded_db)
    with library.serve(port=0) as server, pytest.raises(InputError, match=r"Port \d+ is in use"):
        library.serve(port=server.port)
    with pytest.raises(StoreError, match="There is no library"):
        library.serve(port=0, read_only=True)
    (tmp_path / "notes.txt").write_text("Not a library")
    with pytest.raises(StoreError, match=r"notes\.txt"):
        Library(tmp_path / "notes.txt").serve(port=0)


def test_under_a_proxys_path_every_link_has_it():
    with Library(":memory:").serve(port=0, public_url="http://example.org/who/") as server:
        assert server.url == f"http://example.org/who/?token={server.token}"
        url, page = fetch(f"http://127.0.0.1:{server.port}/who/?token={server.token}")
    assert url.endswith("/who/upload")
    assert page.count('="/') == page.count('="/who/') > 5


def test_pages_wait_for_a_run_and_then_show_what_it_did(client, example, tmp_path):
    assert "Zed Newcomer" not in client.settled("/rankings").text
    with open_store(tmp_path / "example" / "library.db", create=False, write=True):
        page = client.get("/rankings")
        assert page.status_code == 503 and "The library is being updated" in page.text
        resent = client.send("/history/undo", ids="1 2").text
        assert "not saved yet" in resent and 'name="ids" value="1 2"' in resent
    example.run(Paper(authors=(Authorship("Zed Newcomer"),)), method="name")
    assert "Zed Newcomer" in client.settled("/rankings").text


def test_slow_work_holds_up_nobody_and_is_kept_until_the_library_changes(client, example):
    [renamed] = example.rename(example.who("Wei Wang")[0].id, "W. W.").corrections
    may_end, calls = threading.Event(), []

    def work(library):
        calls.append(library)
        with library._connection.call():  # As a ranking does, it keeps the store open.
            library.stats()
            may_end.wait()

    def ask(**session):
        with client.application.test_request_context() as request:
            request.session.update(session)
            return prepared("slow", work)

    try:
        job = ask()
        assert client.get("/history").status_code == 200
        assert client.get(f"/jobs/{job.id}", headers=JSON).json["done"] is False
        assert ask() is job and len(calls) == 1
        # A change outwaits it, though the lock alone would have given up after a second.
        threading.Timer(2.5, may_end.set).start()
        assert "Undone" in client.send("/history/undo", ids=renamed.id, back="/history").text
    finally:
        may_end.set()
    job.wait()
    assert ask(awaited=job.id) is job
    assert ask() is not job
