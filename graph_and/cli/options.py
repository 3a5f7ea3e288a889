"""The options that commands share, and the library that they name."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli.bars import announcing_waits, progress_bars
from graph_and.ingest.registry import MERGE_DOUBLES
from graph_and.loaders.registry import NAMES
from graph_and.methods.registry import METHODS
from graph_and.util.progress import silent
from graph_and.util.startup import as_a_program

if TYPE_CHECKING:
    from graph_and.library import Library

Command = Any
# Library checks every path itself, so the command and the API fail with the same words.
PATH = click.Path(path_type=Path, readable=False)


def _inputs(_: click.Context, __: click.Parameter, names: tuple[str, ...]) -> tuple[object, ...]:
    return tuple(sys.stdin.buffer if name == "-" else Path(name) for name in names)


_FILES: dict[str, Any] = {"nargs": -1, "type": click.Path(readable=False), "callback": _inputs}
files = click.argument("files", metavar="FILE...", required=True, **_FILES)
any_files = click.argument("files", metavar="[FILE]...", **_FILES)
input_format = click.option(
    "--format",
    metavar="NAME",
    help=f"One of {', '.join(NAMES)}.  [default: by the content]",
)
db = click.option(
    "--db",
    metavar="PATH|URL",
    help="The library: a file, or a bolt:// or neo4j:// address.  "
    "[default: $GRAPH_AND_DB, then graph-and.db]",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
strict = click.option("--strict", is_flag=True, help="Load nothing if any record is bad.")
merge_doubles = click.option(
    "--merge-doubles",
    type=click.Choice(MERGE_DOUBLES),
    default=MERGE_DOUBLES[0],
    show_default=True,
    help="Which records to merge by title, year and authors. all includes those of one "
    "file or database.",
)
encoding = click.option("--encoding", metavar="NAME", help="The input's encoding, such as cp1252.")
method = click.option(
    "--method",
    metavar="NAME",
    default="auto",
    show_default=True,
    help=f"One of {', '.join(METHODS)}. auto weighs all the evidence, name makes one person of "
    "each name, and the rest are published methods.",
)
model = click.option("--model", type=PATH, help="A model of your own, from train or topics.")
labels = click.option(
    "--labels",
    type=PATH,
    metavar="CSV",
    help="Known people, for sland, svm, nb and kway: paper_id, position and person.",
)
truth = click.option(
    "--truth",
    type=PATH,
    required=True,
    metavar="CSV",
    help="Labels, with the columns paper_id, position, person and, optionally, block.",
)
cluster = click.option(
    "--cluster", metavar="ADDRESS", help="Resolve on this Dask scheduler's workers."
)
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


def cypher_or_file(cypher: str) -> str | Path:
    # Path.is_file would raise on a query longer than a file name may be.
    exists = os.path.isfile(cypher)  # noqa: PTH113
    return Path(cypher) if exists or cypher.endswith(".cypher") else cypher


def pairs(flag: str, name: str, metavar: str, help: str) -> Callable[[Command], Command]:
    """An option that may be repeated, and that reaches its command as a dictionary."""

    def gather(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
        if not all(each.partition("=")[0] and "=" in each for each in given):
            raise click.BadParameter(f"write it as {metavar}")
        return dict(each.partition("=")[::2] for each in given)

    return click.option(
        flag,
        name,
        metavar=metavar,
        type=unicode_text,
        multiple=True,
        callback=gather,
        help=f"{help} May be repeated.",
    )


def limit(default: int, help: str) -> Callable[[Command], Command]:
    return click.option(
        "--limit", type=click.IntRange(min=1), default=default, show_default=True, help=help
    )


columns = pairs(
    "--column", "columns", "FIELD=NAME", "A table's column for a field, such as authors=Creator."
)
settings = pairs("--set", "settings", "KEY=VALUE", "Change a setting.")
name = click.option(
    "--name", metavar="NAME", type=unicode_text, help="Only the names that could be this one."
)
by = click.option(
    "--by",
    metavar="NAME",
    type=unicode_text,
    help="Who says so.  [default: $GRAPH_AND_USER, then the login name]",
)
table_out = click.option(
    "--out", type=PATH, metavar="FILE", help="Write a .csv, .xlsx or other table instead."
)
citations_from = click.option(
    "--citations-from",
    metavar="SOURCE",
    help="Whose counts to use, such as scopus or wos.  [default: each paper's highest]",
)


@contextmanager
def opened(address: str | None, *, bars: bool = True, draws: bool = False) -> Iterator["Library"]:
    """The library at `--db`, with progress bars if someone is watching."""
    with as_a_program(draws=draws):
        from graph_and.library import Library

        with (
            progress_bars() if bars and sys.stderr.isatty() else nullcontext(silent) as progress,
            Library(address, progress=announcing_waits(progress)) as library,
        ):
            yield library
