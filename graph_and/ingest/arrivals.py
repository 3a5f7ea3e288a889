"""The records that a load brings, each with an id, before any two are taken for one paper."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

import polars as pl

from graph_and.ingest.versions import FAMILY, may_repeat
from graph_and.loaders.batch import RecordBatch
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


def arrivals_of(files: Sequence[ParsedFile]) -> Arrivals:
    """Leave out exact repeats, and what a feed has since revised or deleted."""
    papers, authorships = _concatenated(files)
    papers = papers.with_columns(pl.coalesce("id", DERIVED_ID))
    papers, deletions = _after_updates(papers, files)
    distinct = _without_repeats(papers)
    if len(distinct) <= authorships.select(pl.col("record").max().fill_null(-1)).item():
        authorships = authorships.filter(pl.col("record").is_in(distinct["record"].implode()))
    # Both are in order of record and every paper has an author, which saves a join.
    renumbered = pl.col("record").rle_id().cast(pl.Int64)
    records = RecordBatch(distinct.with_columns(renumbered), authorships.with_columns(renumbered))
    return Arrivals(records, files, deletions, len(papers) - len(distinct))


def _concatenated(files: Sequence[ParsedFile]) -> tuple[pl.DataFrame, pl.DataFrame]:
    papers, authorships, start = [], [], 0
    for number, file in enumerate(files):
        for batch in file.batches:
            record = pl.col("record").rle_id().cast(pl.Int64) + start
            papers.append(
                batch.papers.with_columns(record, file=number, source_format=pl.lit(file.format))
            )
            authorships.append(batch.authorships.with_columns(record))
            start += len(batch.papers)
    return pl.concat(papers).rename({"database": "source_database"}), pl.concat(authorships)


def _after_updates(
    papers: pl.DataFrame, files: Sequence[ParsedFile]
) -> tuple[pl.DataFrame, pl.Series]:
    """Dates say which came later. Where they do not, the names of a feed's numbered files do."""
    names = pl.Series([_in_natural_order(PurePath(file.log.file).name) for file in files])
    deleted = pl.DataFrame(
        [
            (id, when, name)
            for file, name in zip(files, names, strict=True)
            for id, when in file.log.deletions.items()
        ],
        {"id": pl.String, "deleted_on": pl.String, "deleted_in": pl.String},
        orient="row",
    )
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


def _in_natural_order(name: str) -> str:
    """A text by which `page9` sorts before `page10`."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)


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
