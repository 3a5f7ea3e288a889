"""The command `roster`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.commands.corrections import describe_corrections
from graph_and.cli.terminal import show, table, warn
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Member, Roster

_MOST_SHOWN = 10
_CANDIDATES_SHOWN = 3


@click.command()
@click.argument("file", type=options.PATH, required=False)
@click.option(
    "--affiliation",
    metavar="NAME",
    type=options.unicode_text,
    help="The institution of the members for whom FILE names none.",
)
@click.option("--replace", is_flag=True, help="Remove the members who are not in FILE.")
@options.pairs(
    "--column", "columns", "FIELD=NAME", "FILE's column for a field, such as id=Payroll."
)
@options.encoding
@click.option(
    "--link", nargs=2, metavar="ID PERSON", type=options.unicode_text, help="Say who a member is."
)
@click.option(
    "--unlink", metavar="ID", type=options.unicode_text, help="Say that a member's person is wrong."
)
@click.option(
    "--remove",
    metavar="ID",
    type=options.unicode_text,
    multiple=True,
    help="Take a member off the roster. May be repeated.",
)
@options.by
@options.limit(50, "Members to show.")
@options.table_out
@options.db
@options.as_json
def roster(
    link: tuple[str, str] | None,
    unlink: str | None,
    remove: tuple[str, ...],
    by: str | None,
    limit: int,
    db: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Load a staff list and link its members to people, or list them.

    FILE is a table or a workbook with the columns id and name. It may also have other names,
    ORCID, e-mail, affiliation, department, years of employment, source ids and DOIs.

    Then: graph-and export --format publications --out list.xlsx
    """
    if sum(map(bool, (link, unlink is not None, remove, any(how.values())))) > 1:
        raise click.UsageError("use each of --link, --unlink and --remove alone")
    if link or unlink is not None:
        with options.opened(db) as library:
            result = library.link_member(*(link or (str(unlink), None)), by=by)
        show(result, describe_corrections("Recorded", result), as_json=as_json)
        return
    with options.opened(db) as library:
        found = library.remove_members(remove) if remove else library.roster(**how)
    if not as_json:
        for problem in found.problems[:limit]:
            warn(f"{problem}{' (left out)' * problem.skipped}")
        if len(found.problems) > limit:
            warn(f"and {len(found.problems) - limit:,} more; --limit shows them")
    is_listing = not (how["file"] or remove)
    show(found, _describe(found, how["out"], limit, is_listing=is_listing), as_json=as_json)


def _describe(found: Roster, out: Path | None, limit: int, *, is_listing: bool) -> Iterator[str]:
    yield from _describe_load(found)
    members = found.members
    if not members:
        yield "The roster is empty. Load one with: graph-and roster staff.xlsx"
        return
    statuses = Counter(member.status for member in members)
    counts = (f"{statuses[each]:,} {each}" for each in ("linked", "ambiguous", "unmatched"))
    yield f"{count(len(members), 'member')}: {', '.join(counts)}."
    if out:
        yield f"Wrote them to {out}."
        return
    if not is_listing and not any(each.person_id or each.candidates for each in members):
        yield "Nobody in the library fits yet. They are linked as papers come: graph-and run FILE"
        return
    shown = members if is_listing else [each for each in members if each.status != "linked"]
    limit = limit if is_listing else min(limit, _MOST_SHOWN)
    if shown:
        yield from ("", *_member_table(shown[:limit]))
    if len(shown) > limit:
        yield f"And {len(shown) - limit:,} more; graph-and roster --out FILE writes them all."
    if any(member.candidates for member in shown[:limit]):
        yield from ("", "Say who a member is with: graph-and roster --link ID PERSON")
    if statuses["ambiguous"] and not any(member.affiliation for member in members):
        yield 'To tell namesakes apart, load the file with: --affiliation "Your University"'


def _describe_load(found: Roster) -> Iterator[str]:
    if found.columns:
        read = (
            column if column.lower() == field else f"{column} as {field}"
            for column, field in found.columns.items()
        )
        yield f"Read the columns: {', '.join(read)}."
        if found.ignored:
            yield f"Ignored: {', '.join(found.ignored)}. To use one, add: --column FIELD=NAME"
        yield f"Added {count(found.added, 'member')} and changed {found.changed:,}."
    if found.removed:
        yield f"Removed {count(len(found.removed), 'member')}: {_some(found.removed)}."
    if found.missing:
        yield (
            f"Kept {count(len(found.missing), 'member')} whom the file lacks: "
            f"{_some(found.missing)}. To remove them, add: --replace"
        )


def _some(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_MOST_SHOWN]) + ", …" * (len(ids) > _MOST_SHOWN)


def _member_table(members: Sequence[Member]) -> Iterator[str]:
    header, *lines = table(
        ["Id", "Name", "Status", "Papers", "Person", "Linked by"],
        [(m.id, m.name, m.status, m.papers or None, m.person_id, m.basis) for m in members],
    )
    yield header
    words = {"linked": "also?", "ambiguous": "maybe", "unmatched": "unlikely"}
    for member, line in zip(members, lines, strict=True):
        yield line
        for candidate in member.candidates[:_CANDIDATES_SHOWN]:
            yield f"    {words[member.status]} {candidate.describe()}"
        if (more := len(member.candidates) - _CANDIDATES_SHOWN) > 0:
            yield f"    and {more} more"
