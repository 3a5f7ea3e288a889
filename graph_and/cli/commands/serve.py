"""The command `serve`."""

import signal
import sys
from contextlib import suppress
from typing import Any

import click

from graph_and.cli import options
from graph_and.cli.terminal import show

_STOPS = signal.SIGINT, signal.SIGTERM


@click.command()
@click.option(
    "--host", default="127.0.0.1", show_default=True, metavar="ADDRESS", help="Where to listen."
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    metavar="N",
    help="The port. 0 is any free one.",
)
@click.option("--read-only", is_flag=True, help="Refuse every change.")
@click.option("--public-url", metavar="URL", help="The address at which a proxy offers the app.")
@click.option("--user-header", metavar="NAME", help="The header in which a proxy names the user.")
@click.option(
    "--max-upload-mb",
    type=click.IntRange(min=1),
    default=500,
    show_default=True,
    metavar="N",
    help="The most that can be uploaded at once.",
)
@options.model
@options.db
@options.as_json
def serve(db: str | None, as_json: bool, **how: Any) -> None:
    """Search, correct and add to the library in a browser.

    Visitors need the token in the printed address. It is new each time, unless GRAPH_AND_TOKEN
    is set. The library need not exist yet.
    """
    with options.opened(db, bars=False) as library, library.serve(**how) as server:
        for stop in _STOPS:
            signal.signal(stop, _stop)
        address = {name: getattr(server, name) for name in ("url", "host", "port", "token")}
        lines = ["Open this address in your browser:", "", f"  {server.url}", "", "Ctrl-C stops."]
        with suppress(KeyboardInterrupt):  # A signal may follow the address at once.
            show(address, lines, as_json=as_json)
            server.wait()


def _stop(*_: object) -> None:
    """The server lets a step under way finish. A second signal does not, which harms no library."""
    for stop in _STOPS:
        signal.signal(stop, signal.SIG_DFL)
    if sys.stderr.isatty():
        click.echo("\nStopping. Press Ctrl-C again if you would rather not wait.", err=True)
    raise KeyboardInterrupt
