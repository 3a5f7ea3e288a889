"""Each member's papers."""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.export.containers import write_table
from graph_and.library.steps.member_evidence import MemberEvidence
from graph_and.library.steps.statuses import CONFIRMED, REJECTED, with_statuses
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.model.members import AMBIGUOUS, UNMATCHED
from graph_and.model.results.output import ExportResult
from graph_and.people.kinds import RENAME
from graph_and.people.standing import IS_NAMED
from graph_and.store import Store
from graph_and.util.counting import count, some_of

_KEY = ["roster_id", *AUTHORSHIP_KEY]
_COLUMNS = (
    *("roster_id", "person_id", "paper_id", "position", "title", "year", "venue", "doi"),
    *("status", "confidence", "name", "department", "employed"),
)


def export_publications(store: Store, out: Path | BinaryIO, since: int | None) -> ExportResult:
    members, revision = store.members.read(), store.state().revision
    if members.is_empty():
        raise InputError("The library has no roster. Load one with: graph-and roster staff.xlsx")
    if since is not None and not 0 <= since <= revision:
        raise InputError(f"The library is at revision {revision}, and has had no revision {since}.")
    rows = _rows(MemberEvidence(store, members, store.read_corrections()), since)
    year, is_listed = pl.col("year"), pl.col("dois").list.contains(pl.col("doi"))
    has_years = pl.any_horizontal(pl.col("start_year", "end_year").is_not_null())
    table = (
        rows.join(store.members.read_publications(rows["paper_id"]), on="paper_id")
        .join(members.drop("status"), left_on="roster_id", right_on="id")
        .with_columns(
            status=pl.when(is_listed, pl.col("status") != REJECTED)
            .then(pl.lit(CONFIRMED))
            .otherwise("status"),
            employed=pl.when(has_years).then(
                year.is_between(pl.coalesce("start_year", year), pl.coalesce("end_year", year))
            ),
        )
        .sort("roster_id", -year, *AUTHORSHIP_KEY, nulls_last=True)
    )
    write_table(table.select(_COLUMNS), out)
    notes = (*_notes(members, since), f"For what is new next time, add: --since {revision}")
    return ExportResult(
        rows=len(table), unresolved=store.counts().unresolved, notes=notes, revision=revision
    )


def _rows(evidence: MemberEvidence, since: int | None) -> pl.DataFrame:
    """The `_KEY`, `status` and `confidence` of each paper to list."""
    store, links = evidence.store, evidence.members.select("person_id", roster_id="id")
    held = store.decisions_of_people(links["person_id"])
    own = with_statuses(held, evidence.corrections).join(links, on="person_id")
    refused = evidence.refusals.rename({"member_id": "roster_id"})
    listed = own
    if since is not None:
        listed, refused = _changed(evidence, own, refused, since)
    refused = refused.select(_KEY).unique().join(own, on=["roster_id", "paper_id"], how="anti")
    return pl.concat(
        [
            listed.select(*_KEY, "status", "confidence"),
            refused.with_columns(status=pl.lit(REJECTED)),
        ],
        how="diagonal",
    )


def _changed(
    evidence: MemberEvidence, own: pl.DataFrame, refused: pl.DataFrame, since: int
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Those of the two tables' rows that later revisions made or touched.

    What a member's person has lost meanwhile is added to the refused.
    """
    store, members = evidence.store, evidence.members
    later = store.read_correction_log().filter(pl.col("revision") > since)
    corrected = evidence.corrections.join(later, on="id", how="semi").filter(
        IS_NAMED, pl.col("kind") != RENAME
    )
    changes = store.read_changes(since).explode("papers").drop_nulls("papers")
    relinked = members.filter(pl.col("revision") > since)["id"]
    is_new = pl.col("roster_id").is_in(relinked.implode())
    is_changed = AUTHORSHIP.is_in(changes["papers"].implode()) | (
        AUTHORSHIP.is_in(corrected.select(AUTHORSHIP).to_series().implode())
        & (pl.col("status") == CONFIRMED)
    )
    place = pl.col("papers").str.extract_groups(r"(?s)^(?<paper_id>.*):(?<position>\d+)$")
    lost = (
        changes.filter(pl.col("kind").is_in(["moved", "split"]))
        .join(members.select("person_id", roster_id="id"), on="person_id")
        .filter(~is_new)
        .select("roster_id", place.struct.unnest())
        .with_columns(pl.col("position").cast(pl.Int64))
    )
    refused = refused.filter(is_new | pl.col("id").is_in(later["id"].implode()))
    return own.filter(is_new | is_changed), pl.concat([refused.select(_KEY), lost])


def _notes(members: pl.DataFrame, since: int | None) -> Iterator[str]:
    if since and (ids := members.filter(pl.col("revision") > since)["id"].to_list()):
        yield f"The link changed, so any earlier list is replaced, for: {some_of(ids)}"
    causes = {UNMATCHED: "nobody fits", AMBIGUOUS: "it is not clear who they are"}
    for status, cause in causes.items():
        if ids := members.filter(status=status)["id"].to_list():
            named = some_of(ids)
            yield f"No papers for {count(len(ids), 'member')}, since {cause}: {named}"
    if members["person_id"].has_nulls():
        yield "See who they may be with: graph-and roster"
