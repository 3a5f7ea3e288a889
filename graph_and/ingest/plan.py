"""Which of the papers just read are new, which are stored already, and which replace one.

Different papers may come with one id, such as the BibTeX key `wang2020`. The later ones are stored
as `wang2020~` and the start of their digest. An id and its variants make a family, and a record is
compared with the stored papers of its family.
"""

from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from graph_and.ingest.incoming import Incoming
from graph_and.ingest.same_paper import same_works
from graph_and.model.collection import Collection
from graph_and.model.results import LoadResult, Renaming

FAMILY = pl.col("id").str.replace(r"(~[0-9a-f]{8})+$", "").alias("family")
_VARIANT = pl.col("stored_id") + "~" + pl.col("digest").str.head(8)
_PLACE = ["id", "stored_id"]


@dataclass(frozen=True)
class Intake:
    """The papers to write, under the ids that they will have, and an account of the rest."""

    changes: Collection
    result: LoadResult


def plan_intake(
    incoming: Incoming, digests: pl.DataFrame, read_stored: Callable[[pl.Series], Collection]
) -> Intake:
    """Compare a load with a library's digests, and with its papers only if an id is reused."""
    records = incoming.collection.papers.select("id", "digest", FAMILY)
    stored = digests.select("digest", FAMILY, stored_id="id")
    unchanged = _unchanged(records, stored)
    records = records.join(unchanged, on="id", how="anti")
    pairs = records.join(stored.join(unchanged, on="stored_id", how="anti"), on="family")
    replaced = pairs.select(_PLACE)
    if not pairs.is_empty():
        replaced = _one_to_one(
            same_works(replaced, incoming.collection, read_stored(replaced["stored_id"]))
        )
    new = _with_free_ids(records.join(replaced, on="id", how="anti"), stored)
    moved = pl.concat([unchanged, replaced, new]).filter(pl.col("id") != pl.col("stored_id"))
    result = LoadResult(
        new=new.height,
        unchanged=unchanged.height,
        replaced=replaced.height,
        skipped=incoming.skipped,
        problems=incoming.problems,
        renamed=_renamings(moved, stored),
        merged=tuple(Renaming(*ids) for ids in incoming.merged),
    )
    return Intake(_move(_without(incoming.collection, unchanged["id"]), moved), result)


def _unchanged(records: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
    matches = records.join(stored, on=["family", "digest"]).select(_PLACE)
    in_place = matches.filter(pl.col("id") == pl.col("stored_id"))
    elsewhere = matches.join(in_place, on="id", how="anti").sort(_PLACE)
    return pl.concat([in_place, elsewhere.filter(pl.col("id").is_first_distinct())])


def _one_to_one(best_first: pl.DataFrame) -> pl.DataFrame:
    chosen = best_first.filter(pl.col("id").is_first_distinct())
    return chosen.filter(pl.col("stored_id").is_first_distinct())


def _with_free_ids(records: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
    records = records.with_columns(stored_id="id")
    renamed = pl.col("stored_id") != pl.col("id")
    taken = pl.col("stored_id").is_in(stored["stored_id"].implode())
    clashing = taken | (renamed & pl.col("stored_id").is_duplicated())
    while not stored.is_empty() and records.select(clashing.any()).item():
        records = records.with_columns(
            stored_id=pl.when(clashing).then(_VARIANT).otherwise("stored_id")
        )
    return records.select(_PLACE)


def _renamings(moved: pl.DataFrame, stored: pl.DataFrame) -> tuple[Renaming, ...]:
    displaced = moved.join(stored, left_on="id", right_on="stored_id", how="semi")
    return tuple(Renaming(*row) for row in displaced.sort("id").iter_rows())


def _without(collection: Collection, ids: pl.Series) -> Collection:
    if ids.is_empty():
        return collection
    return Collection(
        collection.papers.filter(~pl.col("id").is_in(ids.implode())),
        collection.authorships.filter(~pl.col("paper_id").is_in(ids.implode())),
    )


def _move(collection: Collection, moved: pl.DataFrame) -> Collection:
    """Change ids, also where a paper cites another of the same load."""
    if moved.is_empty():
        return collection
    ids = dict(moved.iter_rows())
    papers = collection.papers.with_columns(
        pl.col("id").replace(ids), pl.col("references").list.eval(pl.element().replace(ids))
    )
    return Collection(papers, collection.authorships.with_columns(pl.col("paper_id").replace(ids)))
