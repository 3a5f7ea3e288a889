"""Turns each failure that a user can act on into one line and an exit status."""

import io
import os
import sys
from contextlib import suppress
from typing import Any, NoReturn

import click

from graph_and.cli.terminal import printable
from graph_and.errors import GraphAndError

# As a shell reports death by SIGINT and by SIGPIPE.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


class OneLineFailures(click.Group):
    """A group of commands that show no traceback unless the fault is in the program."""

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # A name must not be fatal on a terminal that lacks its script.
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except GraphAndError as error:
            _fail(f"Error: {error}")
        except KeyboardInterrupt:
            _fail("Interrupted.", _INTERRUPTED)
        except MemoryError:
            _fail("Error: Out of memory")
        except BrokenPipeError:
            _discard_output()
            _fail("Stopped: the output was closed by its reader.", _PIPE_CLOSED)
        except OSError as error:
            _discard_output()
            _fail(f"Error: {error}")


def _fail(message: str, status: int = 1) -> NoReturn:
    click.echo(printable(message), err=True)
    raise click.exceptions.Exit(status)


def _discard_output() -> None:
    """Keep Python's last flush of a broken standard output from complaining again."""
    with suppress(OSError):
        output = sys.stdout.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), output)
