"""Arriving records that are stored papers under another id, or from another source."""

from dataclasses import replace

import polars as pl

from graph_and.ingest import merging
from graph_and.ingest.incoming import Incoming
from graph_and.model.collection import AUTHORSHIPS, PAPERS, Collection
from graph_and.store import Store


def join_stored(incoming: Incoming, store: Store) -> Incoming:
    """Give each record with a stored paper's DOI or PMID that paper's id.

    It replaces the paper if it is from the same sources, and otherwise is merged with it.
    """
    arriving = incoming.collection
    matches = store.papers_identified(arriving.papers).join(
        arriving.papers, on=["id", "digest"], how="anti"
    )
    if matches.is_empty():
        return incoming
    concerned = pl.any_horizontal(
        pl.col(n).is_in(matches[n].implode()) for n in merging.IDENTIFIERS
    )
    stored = _versions(store.read_collection(matches["id"]), is_stored=True)
    new = _versions(replace(arriving, papers=arriving.papers.filter(concerned)), is_stored=False)
    made: list[merging.Version] = []
    moves: dict[str, str] = {}
    for group in merging.works(stored + new):
        paper, *_ = group
        records = [each for each in group if not each["is_stored"]]
        if not paper["is_stored"] or not records:
            continue
        is_new_version = len(records) == 1 and merging.origins(records[0]) >= merging.origins(paper)
        if not (is_new_version and records[0]["id"] == paper["id"]):
            made.append(
                merging.merged(records if is_new_version else [paper, *records], paper["id"])
            )
            moves |= {each["id"]: paper["id"] for each in records}
    return _with_merged(incoming, made, moves) if made else incoming


def _versions(collection: Collection, *, is_stored: bool) -> list[merging.Version]:
    papers = collection.papers.select(*PAPERS, is_stored=is_stored).sort("id")
    return merging.versions(papers, collection.authorships.rename({"paper_id": "id"}), "id")


def _with_merged(
    incoming: Incoming, made: list[merging.Version], moves: dict[str, str]
) -> Incoming:
    batch, arriving = merging.as_batch(enumerate(made)), incoming.collection
    # Another arriving paper may happen to have a stored one's id, and then goes by a variant.
    is_in_the_way = pl.col("id").is_in(batch.papers["id"].implode())
    others = arriving.papers.filter(~pl.col("id").is_in(list(moves)))
    variant = pl.col("id") + "~" + pl.col("digest").str.head(8)
    aside = dict(others.filter(is_in_the_way).select("id", variant.alias("variant")).iter_rows())
    papers = [
        others.with_columns(pl.col("id").replace(aside)),
        batch.papers.select(others.columns),
    ]
    kept = arriving.authorships.filter(~pl.col("paper_id").is_in(list(moves)))
    authorships = [
        kept.with_columns(pl.col("paper_id").replace(aside)),
        batch.authorships.with_columns(
            paper_id=batch.papers["id"].gather(batch.authorships["record"])
        ).select(*AUTHORSHIPS),
    ]
    references = pl.col("references").list.eval(pl.element().replace(moves))
    collection = Collection(pl.concat(papers).with_columns(references), pl.concat(authorships))
    earlier = ((old, moves.get(new, new)) for old, new in incoming.merged)
    return replace(incoming, collection=collection, merged=(*earlier, *sorted(moves.items())))
