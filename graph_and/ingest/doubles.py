"""The doubles in a library: listing them, merging two papers, and parting two records."""

from collections.abc import Iterator

import polars as pl

from graph_and.ingest import candidates
from graph_and.ingest.grouping import group_records
from graph_and.ingest.links import find_links
from graph_and.ingest.merging import merged
from graph_and.ingest.title_index import TitleIndex
from graph_and.ingest.versions import Version, as_papers, records_of, stored_versions, variant
from graph_and.loaders.batch import RecordBatch
from graph_and.model.collection import AUTHORSHIPS, PAPERS, PROVENANCE, Collection
from graph_and.model.results.loading import Double
from graph_and.store import Store

_ROW = pl.Schema(
    {"record": pl.Int64(), **PAPERS, **PROVENANCE, "load_number": pl.Int64(), "home": pl.String()}
)


def read_versions(store: Store, paper_ids: pl.Series) -> dict[str, Version]:
    papers = stored_versions(store.read_collection(paper_ids), store.read_provenance(paper_ids))
    return {paper["id"]: paper for paper in papers}


def likely_doubles(store: Store) -> list[Double]:
    index = TitleIndex.of(store.read_titles())
    alike = candidates.shared_keys(index.keys.with_columns(is_fresh=True))["row"].unique()
    papers = read_versions(store, index.papers["id"].gather(alike))
    batch = as_papers([papers[id] | {"home": id} for id in sorted(papers)], _ROW)
    records = RecordBatch(batch.papers.with_columns(is_fresh=True), batch.authorships)
    found = find_links(records, None, by_description=True, deletions=pl.Series(dtype=pl.String))
    likely = group_records(found, store.read_kept_apart(), within_sources=False).likely
    pairs = sorted({tuple(sorted((a.id, b.id))) for a, b in likely})
    return [_double("likely", a, b, papers[a], papers[b]) for a, b in pairs]


def merged_doubles(store: Store) -> Iterator[Double]:
    for paper_id, paper in sorted(read_versions(store, store.merged_papers()).items()):
        first, *others = named_records(paper).items()
        for name, record in others:
            rest = [each for other, each in (first, *others) if other != name]
            partner = next((each for each in rest if _shared_identifier(each, record)), first[1])
            yield _double("merged", paper_id, name, partner, record)


def doubles_kept_apart(store: Store) -> Iterator[Double]:
    pairs = store.read_kept_apart()
    papers = read_versions(store, pl.Series([id for pair in pairs for id in pair], dtype=pl.String))
    unknown = dict.fromkeys(PAPERS)
    for one, other in pairs:
        yield _double("apart", one, other, papers.get(one, unknown), papers.get(other, unknown))


def named_records(paper: Version) -> dict[str, Version]:
    """A paper's records by their ids, its own first. A repeated id goes by a variant."""
    named: dict[str, Version] = {}
    for record in sorted(records_of(paper), key=lambda record: record["id"] != paper["id"]):
        named[variant(record) if record["id"] in named else record["id"]] = record
    return named


def as_changes(papers: dict[str, list[Version]]) -> Collection:
    """Papers to write, from the records of each id."""
    made = [merged(records, id) | {"load_number": None} for id, records in papers.items()]
    batch = as_papers(made, _ROW)
    paper_id = batch.papers["id"].gather(batch.authorships["record"])
    authorships = batch.authorships.with_columns(paper_id=paper_id).select(*AUTHORSHIPS)
    return Collection(batch.papers.drop("record", "home"), authorships)


def _double(status: str, paper_id: str, other_id: str, one: Version, other: Version) -> Double:
    return Double(
        status=status,
        paper_id=paper_id,
        other_id=other_id,
        matched_by=_shared_identifier(one, other) or "title",
        **{name: one[name] for name in ("title", "year", "venue")},
        **{f"other_{name}": other[name] for name in ("title", "year", "venue")},
    )


def _shared_identifier(one: Version, other: Version) -> str | None:
    return next(
        (name for name in ("doi", "pmid", "id") if one[name] and one[name] == other[name]), None
    )
