"""The records that a load brings, each with an id, before any two are taken for one paper."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

import polars as pl

from graph_and.ingest.versions import FAMILY, may_repeat
from graph_and.loaders.batch import RecordBatch, stacked
from graph_and.loaders.read import ParsedFile

DERIVED_ID = pl.coalesce("doi", "pmid:" + pl.col("pmid"), "paper-" + pl.col("digest").str.head(16))
_REPEAT = ["family", "digest", "sources"]


@dataclass(frozen=True)
class Arrivals:
    records: RecordBatch
    """`record` counts from 0. A paper's `file` is its place in `files`, and `in_files` lists every
    file that has it. Ids may still repeat."""
    files: Sequence[ParsedFile]
    deletions: pl.Series
    """The ids of the records that a feed has withdrawn."""
    repeats: int
    """How many records repeated another exactly."""
    venue_uses: pl.DataFrame | None = None
    """For one pile of a large load: each `venue` of the whole load, with its `uses`."""
    moves: Mapping[str, str] = field(default_factory=dict)
    """For one pile of a large load: the ids that other piles' records have lost, and to which."""


def arrivals_of(files: Sequence[ParsedFile]) -> Arrivals:
    """Leave out exact repeats, and what a feed has since revised or deleted."""
    return arrivals_among(stacked(numbered_batches(files)), files, deletions_in(files))


def arrivals_among(
    given: RecordBatch,
    files: Sequence[ParsedFile],
    deleted: pl.DataFrame,
    venue_uses: pl.DataFrame | None = None,
) -> Arrivals:
    """As `arrivals_of`, for some of the `numbered_batches` and of the `deletions_in` the files."""
    papers, deletions = _after_updates(given.papers, files, deleted)
    authorships = given.authorships
    distinct = _without_repeats(papers)
    if len(distinct) < len(given.papers):
        authorships = authorships.filter(pl.col("record").is_in(distinct["record"].implode()))
    # Both are in order of record and every paper has an author, which saves a join.
    renumbered = pl.col("record").rle_id().cast(pl.Int64)
    records = RecordBatch(distinct.with_columns(renumbered), authorships.with_columns(renumbered))
    return Arrivals(records, files, deletions, len(papers) - len(distinct), venue_uses)


def numbered_batches(files: Sequence[ParsedFile]) -> Iterator[RecordBatch]:
    """The files' records with their ids, and with `record` counting through all of them."""
    start = 0
    for number, file in enumerate(files):
        for batch in file.batches:
            record = pl.col("record").rle_id().cast(pl.Int64) + start
            papers = batch.papers.rename({"database": "source_database"}).with_columns(
                record,
                pl.coalesce("id", DERIVED_ID),
                file=number,
                source_format=pl.lit(file.format),
            )
            yield RecordBatch(papers, batch.authorships.with_columns(record))
            start += len(papers)


def deletions_in(files: Sequence[ParsedFile]) -> pl.DataFrame:
    """Each withdrawn `id`, with when and in which file."""
    return pl.DataFrame(
        [(id, when, _name_of(file)) for file in files for id, when in file.log.deletions.items()],
        {"id": pl.String, "deleted_on": pl.String, "deleted_in": pl.String},
        orient="row",
    )


def _after_updates(
    papers: pl.DataFrame, files: Sequence[ParsedFile], deleted: pl.DataFrame
) -> tuple[pl.DataFrame, pl.Series]:
    """Dates say which came later. Where they do not, the names of a feed's numbered files do."""
    names = pl.Series(map(_name_of, files))
    versions = papers.drop_nulls("revised").select(
        "record", "id", "source_database", "revised", "line", "file", "digest"
    )
    versions = versions.with_columns(name=names.gather(versions["file"]))
    is_deleted = (
        pl.when(pl.col("deleted_on") != pl.col("revised"))
        .then(pl.col("deleted_on") > pl.col("revised"))
        .otherwise(pl.col("deleted_in") >= pl.col("name"))
    )
    latest = (
        versions.sort("revised", "name", "line", "digest")
        .unique(["id", "source_database"], keep="last")
        .join(deleted.group_by("id").max(), on="id", how="left")
        .filter(~is_deleted.fill_null(False))
    )
    outdated = versions.join(latest, on="record", how="anti")["record"]
    current = (
        papers.filter(~pl.col("record").is_in(outdated.implode())) if len(outdated) else papers
    )
    return current.drop("revised"), deleted.join(latest, on="id", how="anti")["id"].unique()


def _name_of(file: ParsedFile) -> str:
    """A text by which `page9` sorts before `page10`."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), PurePath(file.log.file).name)


def _without_repeats(papers: pl.DataFrame) -> pl.DataFrame:
    papers = papers.with_columns(FAMILY, in_files=pl.concat_list("file"))
    is_shared = papers.select(may_repeat("family")).to_series()
    if is_shared.any():
        kept = (
            papers.filter(is_shared)
            .with_columns(in_files=pl.col("file").unique().implode().over(_REPEAT))
            .sort("id", "source_format", "source_database", descending=True, maintain_order=True)
            .unique(_REPEAT, keep="first")
        )
        papers = pl.concat([papers.filter(~is_shared), kept]).sort("record")
    return papers.drop("family")
