"""The commands `run` and `resolve`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.commands.changes import describe_changes
from graph_and.cli.commands.export import describe_export
from graph_and.cli.commands.load import describe_load
from graph_and.cli.terminal import show, table, warn
from graph_and.model.load_summary import load_warnings
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import ResolveResult, RunResult, Summary

_FORMS_SHOWN = 4


@click.command()
@options.files
@click.option("--out", type=options.PATH, metavar="FILE", help="Also export to this file.")
@options.method
@options.settings
@options.labels
@options.model
@options.jobs
@options.cluster
@options.input_format
@options.columns
@options.merge_doubles
@options.strict
@options.encoding
@options.db
@options.as_json
def run(
    files: tuple[Path, ...], out: Path | None, db: str | None, as_json: bool, **how: Any
) -> None:
    """Load files, find the people in them and print a summary.

    Each FILE is a database's export, a folder or archive of them, or - for standard input.
    """
    if out == Path("-"):
        raise click.UsageError("run prints its summary here; follow it with: export --out -")
    with options.opened(db) as library:
        result = library.run(files, out=out, **how)
    for message in load_warnings(result.load):
        warn(message)
    show(result, _describe_run(result, out), as_json=as_json)


@click.command()
@options.method
@options.settings
@options.labels
@options.model
@options.name
@click.option("--full", is_flag=True, help="Decide everything afresh, not only what is new.")
@options.jobs
@options.cluster
@options.db
@options.as_json
def resolve(db: str | None, as_json: bool, **how: Any) -> None:
    """Find the people behind the loaded names."""
    with options.opened(db) as library:
        result = library.resolve(**how)
    show(result, _describe_resolve(result), as_json=as_json)


def _describe_run(result: RunResult, out: Path | None) -> Iterator[str]:
    yield from describe_load(result.load)
    yield from _describe_resolve(result.resolve)
    yield ""
    if result.export and out:
        yield from describe_export(result.export, out)
    yield f"Done in {result.seconds:.1f} s."


def _describe_resolve(result: ResolveResult) -> Iterator[str]:
    summary = result.summary
    changed = count(result.changed, "authorship") if result.changed else "nothing"
    yield f"Resolved with the method {result.method}: {changed} changed."
    yield (
        f"The library has {count(summary.papers, 'paper')}, "
        f"{count(summary.authorships, 'authorship')}, {count(summary.people, 'person', 'people')} "
        f"and {count(summary.organisations, 'organisation')}."
    )
    if summary.unresolved:
        yield f"Still unresolved: {count(summary.unresolved, 'authorship')}."
    yield from describe_changes(result.changes)
    yield from _ambiguous_names(summary)
    yield from _varied_people(summary)


def _ambiguous_names(summary: Summary) -> Iterator[str]:
    if rows := [(name.name, name.people, name.authorships) for name in summary.ambiguous_names]:
        yield ""
        yield from table(["Most ambiguous names", "People", "Authorships"], rows)


def _varied_people(summary: Summary) -> Iterator[str]:
    if rows := [(each.name, each.id, _some(each.forms[1:])) for each in summary.varied_people]:
        yield ""
        yield from table(["Most name forms", "Person", "Also printed as"], rows)


def _some(forms: tuple[str, ...]) -> str:
    hidden = len(forms) - _FORMS_SHOWN
    return "; ".join(forms[:_FORMS_SHOWN]) + (f"; and {hidden} more" if hidden > 0 else "")
