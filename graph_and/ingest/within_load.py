"""One id for each paper, whatever the order of the records and the names of their files."""

from collections.abc import Sequence

import polars as pl

from graph_and.ingest import merging
from graph_and.loaders.batch import RecordBatch, concat
from graph_and.loaders.io.log import Log, quote
from graph_and.model.collection import AUTHORSHIPS, PAPERS, Collection
from graph_and.util.packing import high_half, pack

_ID = pl.coalesce("id", "doi", "pmid:" + pl.col("pmid"), "paper-" + pl.col("digest").str.head(16))
_DISTINCT_ID = pl.col("id") + "~" + pl.col("digest").str.head(8)


def combine(
    batches: Sequence[tuple[RecordBatch, Log]],
) -> tuple[Collection, tuple[tuple[str, str], ...]]:
    """Make one collection of digested batches, each with the log of its file.

    Also gives the id of each record that was merged into another, with that paper's.
    """
    papers = pl.concat(_numbered(batch.papers, n) for n, (batch, _) in enumerate(batches))
    authorships = pl.concat(_numbered(batch.authorships, n) for n, (batch, _) in enumerate(batches))
    whole, merged = _one_for_each_work(RecordBatch(papers, authorships))
    papers, authorships = whole.papers, whole.authorships
    kept = _with_distinct_ids(papers.with_columns(id=_ID), [log for _, log in batches])
    if kept.height < papers.height:
        authorships = authorships.filter(pl.col("record").is_in(kept["record"].implode()))
    # Both are in order of record and every paper has an author, which saves a join.
    authorships = authorships.with_columns(
        paper_id=kept["id"].gather(authorships["record"].rle_id())
    )
    return Collection(kept.select(*PAPERS, "digest"), authorships.select(*AUTHORSHIPS)), merged


def _one_for_each_work(batch: RecordBatch) -> tuple[RecordBatch, tuple[tuple[str, str], ...]]:
    shared = batch.papers.filter(merging.shares_an_identifier()).with_columns(known_as=_ID)
    groups = [
        group
        for group in merging.works(merging.versions(shared, batch.authorships, "record"))
        if len({(each["id"], each["digest"], *each["sources"]) for each in group}) > 1
    ]
    if not groups:
        return batch, ()
    ids = [min(filter(None, (each["id"] for each in group)), default=None) for group in groups]
    made = merging.as_batch(
        (group[0]["line"], merging.merged(group, id)) for group, id in zip(groups, ids, strict=True)
    )
    # Each takes the place of its first record.
    record = pl.lit(pl.Series([group[0]["record"] for group in groups])).gather("record")
    is_kept = ~pl.col("record").is_in([each["record"] for group in groups for each in group])
    whole = concat(
        [
            RecordBatch(batch.papers.filter(is_kept), batch.authorships.filter(is_kept)),
            RecordBatch(
                made.papers.with_columns(record=record),
                made.authorships.with_columns(record=record),
            ),
        ]
    )
    merged = [
        (each["known_as"], id)
        for group, id in zip(groups, made.papers.select(_ID).to_series(), strict=True)
        for each in sorted(group, key=lambda each: each["known_as"] != id)[1:]
    ]
    moves = {old: new for old, new in merged if old != new}
    references = pl.col("references").list.eval(pl.element().replace(moves))
    return RecordBatch(whole.papers.with_columns(references), whole.authorships), tuple(
        sorted(merged)
    )


def _numbered(rows: pl.DataFrame, batch: int) -> pl.DataFrame:
    """Make `record` unique over all batches, by putting the batch in its upper half."""
    return rows.with_columns(pl.col("record") + int(pack(batch, 0)))


def _with_distinct_ids(papers: pl.DataFrame, logs: Sequence[Log]) -> pl.DataFrame:
    """Drop exact repeats. Of papers that share an id, the one with the lowest digest keeps it."""
    # A new id may itself be taken, as when an export is loaded beside its source.
    while papers["id"].n_unique() < papers.height:
        papers = papers.unique(["id", "digest"], keep="first", maintain_order=True)
        clashing = pl.col("digest") != pl.col("digest").min().over("id")
        papers = papers.with_columns(new_id=pl.when(clashing).then(_DISTINCT_ID))
        _report(papers.drop_nulls("new_id"), logs)
        papers = papers.with_columns(id=pl.coalesce("new_id", "id"))
    return papers


def _report(renamed: pl.DataFrame, logs: Sequence[Log]) -> None:
    for record, line, old, new in renamed.select("record", "line", "id", "new_id").iter_rows():
        cause = f"a different paper also has the id {quote(old)}, so this one is {new!r}"
        logs[high_half(record)].warn(line, cause)
