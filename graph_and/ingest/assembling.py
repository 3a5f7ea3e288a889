"""A row for each paper of a load, from its records, under the id that it will have."""

from collections.abc import Collection
from dataclasses import dataclass

import polars as pl

from graph_and.ingest.grouping import Group
from graph_and.ingest.merging import merged
from graph_and.ingest.revising import current_records
from graph_and.ingest.stored import StoredPapers
from graph_and.ingest.versions import Version, as_papers, may_repeat
from graph_and.loaders.batch import RecordBatch
from graph_and.model.collection import PAPERS, PROVENANCE
from graph_and.store import STORED_PROVENANCE

_COLUMNS = ("record", "home", "file", "line", *PAPERS, *PROVENANCE)
_VARIANT = pl.col("stored_id") + "~" + pl.col("digest").str.head(8)


@dataclass(frozen=True)
class Assembly:
    papers: pl.DataFrame
    """Each has its `stored_id`, and with the prefix `stored_` any provenance that is stored there.

    `id_in_load` is the id that it would have had in an empty library.
    """
    authorships: pl.DataFrame
    paper_ids: dict[Group, str]
    removals: pl.Series
    """The stored papers that are left with no record."""


def assemble(
    records: RecordBatch,
    groups: list[Group],
    deletions: Collection[str],
    library: StoredPapers | None,
) -> Assembly:
    record_of: dict[Group, int] = {}
    made: list[Version] = []
    absorbed, removals = [], []
    for group in groups:
        if len(group.arriving) == 1 and not group.stored:
            record_of[group] = group.arriving[0]["row"]
        elif not (current := current_records(group, deletions)):
            removals.append(group.id)
        elif group.arriving or len(current) < len(group.stored):
            record_of[group] = len(records.papers) + len(made)
            absorbed += [record["row"] for record in group.arriving]
            made.append(merged(current, group.id) | {"home": group.home} | _first_place(group))
    batch = _with_merged(records, absorbed, made)
    papers = _with_ids(batch.papers, library)
    grouped = papers.filter(pl.col("record").is_in(list(record_of.values())))
    id_of = dict(grouped.select("record", "stored_id").iter_rows())
    paper_ids = {each: id_of[record_of[each]] if each in record_of else each.id for each in groups}
    return Assembly(papers, batch.authorships, paper_ids, pl.Series(removals, dtype=pl.String))


def _first_place(group: Group) -> Version:
    file, line = min(((each["file"], each["line"]) for each in group.arriving), default=(0, 0))
    return {"file": file, "line": line}


def _with_merged(records: RecordBatch, absorbed: list[int], made: list[Version]) -> RecordBatch:
    papers = records.papers.with_columns(records=pl.lit(None, pl.String)).select(_COLUMNS)
    if not made:
        return RecordBatch(papers, records.authorships)
    is_kept = ~pl.col("record").is_in(absorbed)
    more = as_papers(made, papers.schema, first_record=len(papers))
    authorships = [records.authorships.filter(is_kept), more.authorships]
    return RecordBatch(
        pl.concat([papers.filter(is_kept), more.papers]), pl.concat(authorships, how="diagonal")
    )


def _with_ids(papers: pl.DataFrame, library: StoredPapers | None) -> pl.DataFrame:
    new = papers.filter(pl.col("home").is_null()).select("record", "digest", stored_id="id")
    new = _distinct(new).with_columns(id_in_load="stored_id")
    stored = STORED_PROVENANCE.to_frame()
    if library is not None:
        new = _free(new, library)
        stored = library.store.read_provenance(papers["home"].drop_nulls())
    return (
        papers.join(new.drop("digest"), on="record", how="left", maintain_order="left")
        .with_columns(stored_id=pl.coalesce("home", "stored_id"))
        .join(
            stored.select(pl.all().name.prefix("stored_")),
            on="stored_id",
            how="left",
            maintain_order="left",
        )
    )


def _distinct(new: pl.DataFrame) -> pl.DataFrame:
    """Of papers that share an id, the one with the lowest digest keeps it."""
    # A variant may itself be taken, as when an export is loaded beside its source.
    while new.filter(may_repeat("stored_id"))["stored_id"].is_duplicated().any():
        is_later = pl.struct("digest", "record").rank("ordinal").over("stored_id") > 1
        new = new.with_columns(stored_id=pl.when(is_later).then(_VARIANT).otherwise("stored_id"))
    return new


def _free(new: pl.DataFrame, library: StoredPapers) -> pl.DataFrame:
    """Move each id aside that is a stored paper's, or that gave way and still leads to one."""
    while True:
        taken = library.taken(new["stored_id"])
        if taken.is_empty():
            return new
        is_taken = pl.col("stored_id").is_in(taken.implode())
        new = _distinct(
            new.with_columns(stored_id=pl.when(is_taken).then(_VARIANT).otherwise("stored_id"))
        )
