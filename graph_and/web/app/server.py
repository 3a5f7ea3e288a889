"""Listening for browsers, with Waitress."""

import errno
import logging
import os
import socket
import threading
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self
from urllib.parse import urlencode

from waitress import create_server, wasyncore

from graph_and.errors import InputError, NoLibraryError
from graph_and.web.app import close_app, create_app
from graph_and.web.app.libraries import BusyError, OpenLibrary, refuse_to_wait
from graph_and.web.app.settings import MEGABYTE, AppSettings

_THREADS = 8
_CONNECTIONS = 500  # A browser keeps up to six open.
_LOOK_SECONDS = 0.1


class Server:
    """The web app, which answers from threads of its own until it is closed.

    Attributes:
        url: The address to open, with the token.
        host: The address that it listens on.
        port: The port that it listens on.
        token: What every visitor needs.
    """

    def __init__(self, open_library: OpenLibrary, settings: AppSettings) -> None:
        _check_library(open_library, must_exist=settings.read_only)
        listener = _listen(settings.host, settings.port)
        settings = replace(settings, port=listener.getsockname()[1])
        self.host, self.port, self.token = settings.host, settings.port, settings.token
        self.url = f"{settings.root_url}/?{urlencode({'token': self.token})}"
        self._app = create_app(open_library, settings)
        self._channels: dict[int, Any] = {}
        # It warns whenever a request waits for a thread, as one of a page's files often does.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._waitress = create_server(
            self._app,
            self._channels,
            sockets=[listener],
            threads=_THREADS,
            connection_limit=_CONNECTIONS,
            url_prefix=settings.public.path,
            # A little more than the app takes, so that a near miss gets the app's own notice.
            max_request_body_size=(settings.max_upload_mb + 1) * MEGABYTE,
            ident="graph-and",
        )
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._answer, daemon=True)
        self._thread.start()

    def _answer(self) -> None:
        """Waitress's own `run` ends only on a signal, and only in the main thread."""
        while not self._closing.is_set():
            wasyncore.loop(_LOOK_SECONDS, use_poll=True, map=self._channels, count=1)
        self._waitress.task_dispatcher.shutdown()
        wasyncore.close_all(self._channels)

    def wait(self) -> None:
        """Serve until Ctrl-C, or until another thread closes it."""
        try:
            while not self._closing.wait(1):  # On Windows, Ctrl-C cannot end an endless wait.
                pass
        except KeyboardInterrupt:
            self.close()

    def close(self) -> None:
        """Stop listening, let the requests under way finish, and end the work in the background."""
        self._closing.set()
        self._thread.join()
        close_app(self._app)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Server({self.url!r})"


def _check_library(open_library: OpenLibrary, *, must_exist: bool) -> None:
    """Show a wrong address or password now. A library that is being updated is no fault."""
    try:
        with suppress(BusyError), open_library(refuse_to_wait) as library:
            library.stats()
    except NoLibraryError:
        if must_exist:
            raise


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use. Choose another with --port, or any free one with --port 0."
            ) from None
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "No such host"
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}.") from None
