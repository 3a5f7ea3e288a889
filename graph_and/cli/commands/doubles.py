"""The command `doubles`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.commands.changes import describe_changes
from graph_and.cli.terminal import show
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Double, DoublesResult

_Pair = tuple[str, str] | None
_HEADINGS = {
    "likely": "Likely doubles, left as two. Merge them with --merge A B or --merge-all:",
    "merged": "Merged by title, year and authors. Part them with --apart A B:",
    "apart": "Kept apart:",
}


@click.command()
@click.option(
    "--apart",
    nargs=2,
    metavar="A B",
    type=options.unicode_text,
    help="Keep two records apart for good.",
)
@click.option(
    "--merge", nargs=2, metavar="A B", type=options.unicode_text, help="Merge the paper B into A."
)
@click.option("--merge-all", is_flag=True, help="Merge all the likely doubles.")
@options.limit(10, "Pairs of each kind to show.")
@options.table_out
@options.db
@options.as_json
def doubles(
    apart: _Pair,
    merge: _Pair,
    merge_all: bool,
    limit: int,
    out: Path | None,
    db: str | None,
    as_json: bool,
) -> None:
    """List the records that are one paper, or merge or part some."""
    if sum(map(bool, (apart, merge, merge_all, out))) > 1:
        raise click.UsageError("give only one of --apart, --merge, --merge-all and --out")
    if not (apart or merge or merge_all):
        with options.opened(db) as library:
            found = library.doubles(out=out)
        lines = (
            [f"Wrote {count(len(found), 'pair')} to {out}."]
            if out
            else _describe_doubles(found, limit)
        )
        show({"doubles": found}, lines, as_json=as_json)
        return
    with options.opened(db) as library:
        if apart:
            result = library.keep_apart(*apart)
        else:
            result = library.merge_papers(*merge) if merge else library.merge_doubles()
    show(result, _describe_decision(result, is_apart=bool(apart)), as_json=as_json)


def _describe_doubles(found: list[Double], limit: int) -> Iterator[str]:
    totals = Counter(each.status for each in found)
    by_title = sum(each.status == "merged" and each.matched_by == "title" for each in found)
    yield (
        f"{count(totals['likely'], 'likely double')}, {count(totals['merged'], 'merged record')} "
        f"({by_title:,} by title) and {count(totals['apart'], 'pair')} kept apart."
    )
    for status, heading in _HEADINGS.items():
        pairs = [each for each in found if each.status == status]
        if status == "merged":
            pairs = [each for each in pairs if each.matched_by == "title"]
        if pairs:
            yield from ("", heading)
        for pair in pairs[:limit]:
            yield ""
            yield _describe_record(pair.paper_id, pair.year, pair.title, pair.venue)
            yield _describe_record(
                pair.other_id, pair.other_year, pair.other_title, pair.other_venue
            )
        if len(pairs) > limit:
            yield from ("", f"  And {len(pairs) - limit:,} more; --out writes them all.")


def _describe_record(paper_id: str, *details: object) -> str:
    return f"  {paper_id:<20} " + " | ".join(str(each) for each in details if each)


def _describe_decision(result: DoublesResult, *, is_apart: bool) -> Iterator[str]:
    if is_apart:
        yield "{} and {} are two papers, and will stay so.".format(*result.pairs[0])
    elif len(result.pairs) == 1:
        yield "Merged {1} into {0}.".format(*result.pairs[0])
    else:
        yield f"Merged {count(len(result.pairs), 'paper')} into their doubles."
    yield from describe_changes(result.changes)
