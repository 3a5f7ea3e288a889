"""The options that commands share, and the library that they name."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli.bars import progress_bars
from graph_and.progress import silent

if TYPE_CHECKING:
    from graph_and.library import Library

# Library checks every path itself, so the command and the API fail with the same words.
PATH = click.Path(path_type=Path, readable=False)

files = click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
db = click.option(
    "--db",
    metavar="PATH|URL",
    help="The library: a file, or a bolt:// or neo4j:// address.  "
    "[default: $GRAPH_AND_DB, then graph-and.db]",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
strict = click.option("--strict", is_flag=True, help="Load nothing if any record is bad.")
encoding = click.option("--encoding", metavar="NAME", help="The input's encoding, such as cp1252.")
method = click.option(
    "--method",
    metavar="NAME",
    default="auto",
    show_default=True,
    help="auto weighs all the evidence; name makes one person of each name.",
)
model = click.option("--model", type=PATH, help="A model for auto, in place of the built-in one.")
jobs = click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Workers.  [default: one for each core]"
)


def unicode_text(argument: str) -> str:
    """Refuse an argument that the terminal sent in some other encoding than its own."""
    try:
        argument.encode()
    except UnicodeEncodeError:
        raise ValueError("it is not valid UTF-8") from None
    return argument


name = click.option(
    "--name", metavar="NAME", type=unicode_text, help="Only the names that could be this one."
)
csv_out = click.option("--out", type=PATH, metavar="CSV", help="Write a CSV file instead.")


@contextmanager
def opened(address: str | None, *, bars: bool = True) -> Iterator["Library"]:
    """The library at `--db`, with progress bars if someone is watching."""
    from graph_and.library import Library

    with (
        progress_bars() if bars and sys.stderr.isatty() else nullcontext(silent) as progress,
        Library(address, progress=progress) as library,
    ):
        yield library
