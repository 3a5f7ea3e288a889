"""The web app through Flask's client, and in headless Chromium."""

import os
import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest
from flask.testing import FlaskClient
from playwright.sync_api import sync_playwright

from graph_and import Library
from graph_and.web.app import close_app, create_app
from graph_and.web.app.settings import AppSettings

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
TOKEN = "a-token-for-the-tests"


class Client(FlaskClient):
    token = TOKEN

    def send(self, path, headers=None, **fields):
        """Post a form as a page would, and follow the redirect."""
        with self.session_transaction() as session:
            data = {"csrf": session["csrf"], **fields}
        return self.post(path, data=data, headers=headers, follow_redirects=True)

    def settled(self, path):
        """A page, once its work in the background is done."""
        while b'data-job="' in (response := self.get(path, follow_redirects=True)).data:
            for job in list(self.application.extensions["jobs"]._running.values()):
                job.wait()
        return response


@pytest.fixture(scope="session")
def _resolved_example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    with Library(folder / "library.db") as library:
        library.run(EXAMPLE)
    return folder


@pytest.fixture
def example(_resolved_example, tmp_path):
    """A copy of the resolved examples/papers.bib, to change at will."""
    with Library(shutil.copytree(_resolved_example, tmp_path / "example") / "library.db") as copy:
        yield copy


@pytest.fixture
def sign_in():
    """`sign_in(library, read_only=True)` gives a client that has the cookie."""
    with ExitStack() as apps:

        def signed_in(library, token=TOKEN, **settings):
            app = create_app(library._another, AppSettings(token=token, **settings))
            apps.callback(close_app, app)
            app.testing, app.test_client_class = True, Client
            client = app.test_client()
            client.get(f"/?token={token}")
            return client

        yield signed_in


@pytest.fixture
def client(sign_in, example):
    return sign_in(example)


@pytest.fixture(scope="module")
def browser():
    """Its tests share it if marked `xdist_group("chromium")`.

    It lasts no longer, because Playwright keeps an event loop running in this thread.
    """
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(
            "Chromium is not on the PATH"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium,
            args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        )


@pytest.fixture
def visit(browser):
    """`visit(library, "/history")` serves it and opens that page, as a visitor of its own.

    No script may fail or break the policy, and no request may leave the server.
    """
    troubles = []

    def note_error(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            troubles.append(message.text)

    with ExitStack() as opened:

        def open_page(library, path="/", **settings):
            server = opened.enter_context(library.serve(port=0, **settings))
            root = f"http://127.0.0.1:{server.port}"
            page = opened.enter_context(browser.new_context(base_url=root)).new_page()
            page.set_default_timeout(30_000)
            page.on("pageerror", troubles.append)
            page.on("console", note_error)
            own = (f"{root}/", "blob:", "data:")
            page.on("request", lambda sent: sent.url.startswith(own) or troubles.append(sent.url))
            page.goto(f"{path}{'&' if '?' in path else '?'}token={server.token}")
            return page

        yield open_page
    assert troubles == []
