"""Dealing more records than fit in memory into piles, each of which is loaded by itself.

Records that may be one paper, or that contend for an id, are in one pile. Which pile that is
depends on their content alone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np
import polars as pl

from graph_and.ingest import candidates
from graph_and.ingest.arrivals import Arrivals, arrivals_among, deletions_in, numbered_batches
from graph_and.ingest.title_index import title_keys
from graph_and.ingest.versions import FAMILY
from graph_and.loaders.batch import RecordBatch, stacked
from graph_and.loaders.read import ParsedFile
from graph_and.loaders.spill import Batches, Spill, size_of
from graph_and.util.arrays import components
from graph_and.util.progress import Progress

# In bytes, by `size_of`.
PILE = 400_000_000
_SECTION = 100_000_000
_ROW = pl.col("record").cast(pl.UInt32).alias("row")


@dataclass(frozen=True)
class Piles:
    files: Sequence[ParsedFile]
    batches: list[Batches]
    deleted: pl.DataFrame
    """As from `deletions_in`, each with its `pile`."""
    venue_uses: pl.DataFrame
    cites_ids: bool
    """Whether any reference is an id, which a load may change, and not a DOI."""

    def __len__(self) -> int:
        return len(self.batches)

    def __getitem__(self, number: int) -> Arrivals:
        deleted = self.deleted.filter(pile=number).drop("pile")
        return arrivals_among(stacked(self.batches[number]), self.files, deleted, self.venue_uses)


def deal(files: Sequence[ParsedFile], spill: Spill, progress: Progress) -> Piles:
    count = ceil(spill.size / PILE)
    records, keys, cites_ids = _survey(files, progress)
    venue_uses = records.unique("content")["venue"].drop_nulls().value_counts(name="uses")
    keys = candidates.shared_keys(keys)
    bonds = [*_by_identifier(records), *_by_description(files, keys, progress)]
    ends = pl.concat(each.select("row", first=pl.col("row").min().over("bond")) for each in bonds)
    group = components(len(records), ends["row"].to_numpy(), ends["first"].to_numpy())
    pile = pl.col("family").min().over("group") % count
    records = records.select("family", group=group).select(
        "family", pile=pile, has_company=pl.col("group").is_duplicated()
    )
    keys = keys.filter(records["has_company"].gather(keys["row"]))
    deleted = deletions_in(files).with_columns(family=FAMILY.hash())
    piles = records.join(deleted, on="family", how="semi").select("family", "pile").unique()
    deleted = deleted.join(piles, on="family", how="left").with_columns(
        pl.col("pile").fill_null(pl.col("family") % count)
    )
    batches = [spill.new_list() for _ in range(count)]
    for section in _sections(files, "Sorting the records", progress):
        for own, part in zip(batches, _dealt(section, records["pile"], keys, count), strict=True):
            own.append(part)
    return Piles(
        files, batches, deleted.drop("family"), venue_uses.cast({"venue": pl.String}), cites_ids
    )


def _sections(files: Sequence[ParsedFile], stage: str, progress: Progress) -> Iterator[RecordBatch]:
    """The records of all files in a few large batches, numbered throughout."""
    total = sum(file.summary.records for file in files if file.summary)
    waiting, size, done = [], 0, 0
    progress(stage, done, total)
    for batch in numbered_batches(files):
        waiting.append(batch)
        size, done = size + size_of(batch), done + len(batch.papers)
        if size >= _SECTION:
            yield stacked(waiting)
            waiting, size = [], 0
            progress(stage, done, total)
    if waiting:
        yield stacked(waiting)


def _survey(
    files: Sequence[ParsedFile], progress: Progress
) -> tuple[pl.DataFrame, pl.DataFrame, bool]:
    """A row of hashes for each record, the records' title keys, and `Piles.cites_ids`."""
    records, keys, cites_ids = [], [], False
    for section in _sections(files, "Comparing titles", progress):
        papers = section.papers.with_columns(_ROW, FAMILY)
        sources = pl.when(pl.col("sources").list.len() > 1).then("sources")
        records.append(
            papers.select(
                "row",
                *(_hashed(name) for name in ("family", "doi", "pmid")),
                sources.list.eval(pl.element().hash()),
                pl.col("venue").cast(pl.Categorical),
                content=pl.struct("family", "digest", pl.col("sources").list.join(" ")).hash(),
            )
        )
        keys.append(title_keys(papers).with_columns(is_fresh=True))
        cites_ids |= not papers["references"].explode().str.starts_with("10.").all()
    return pl.concat(records), pl.concat(keys), cites_ids


def _hashed(column: str) -> pl.Expr:
    return pl.when(pl.col(column).is_not_null()).then(pl.col(column).hash())


def _by_identifier(records: pl.DataFrame) -> list[pl.DataFrame]:
    """Each `row` with each `bond` that it shares. A merged paper's export has its records' ids."""
    ids = records.select("row", bond="family")
    aliases = records.select("row", bond="sources").drop_nulls().explode("bond")
    ids = pl.concat([ids, aliases.join(ids, on="bond", how="semi")])
    others = (records.select("row", bond=name).drop_nulls() for name in ("doi", "pmid"))
    return [each.filter(pl.col("bond").is_duplicated()) for each in (ids, *others)]


def _by_description(
    files: Sequence[ParsedFile], keys: pl.DataFrame, progress: Progress
) -> list[pl.DataFrame]:
    """The bonds of a shared key, with a word of a leading author's name."""
    found = []
    for section in _sections(files, "Comparing authors", progress):
        own = _keys_of(section, keys)
        entries = candidates.keys_with_words(own, section.authorships.with_columns(_ROW))
        found.append(entries.select("row", bond=pl.struct("key", "word").hash()))
    bonds = pl.concat(found)
    parts = (bonds.filter(pl.col("bond") % len(found) == part) for part in range(len(found)))
    return [part.filter(pl.col("bond").is_duplicated()) for part in parts]


def _keys_of(section: RecordBatch, keys: pl.DataFrame) -> pl.DataFrame:
    rows = section.papers["record"]
    return keys.filter(pl.col("row").is_between(rows.min() or 0, rows.max() or 0))


def _dealt(
    section: RecordBatch, piles: pl.Series, keys: pl.DataFrame, count: int
) -> Iterator[RecordBatch]:
    own = _keys_of(section, keys).group_by(record=pl.col("row").cast(pl.Int64))
    papers = section.papers.join(
        own.agg(shared_keys="key"), on="record", how="left", maintain_order="left"
    )
    tables = papers, section.authorships
    places = [np.asarray(piles.gather(table["record"])) for table in tables]
    for pile in range(count):
        yield RecordBatch(*(t.filter(at == pile) for t, at in zip(tables, places, strict=True)))
