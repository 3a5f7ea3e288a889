"""What a load changes: the papers that it adds, replaces and removes."""

from dataclasses import dataclass

import polars as pl

from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.grouping import Group, Grouping, current_records, group_records, newly_joined
from graph_and.ingest.ids import distinct_ids, free_ids
from graph_and.ingest.links import find_links
from graph_and.ingest.merging import merged
from graph_and.ingest.replacing import stored_places
from graph_and.ingest.venues import with_usual_venues
from graph_and.ingest.versions import FAMILY, HAS_DERIVED_ID, Version, as_papers
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import CORE
from graph_and.loaders.io.log import quote
from graph_and.model.collection import AUTHORSHIPS, PAPERS, PROVENANCE, Collection
from graph_and.model.results import LoadResult, Problem, Renaming
from graph_and.store import STORED_PROVENANCE, Store

_COLUMNS = ("record", "home", "file", "line", *PAPERS, *PROVENANCE)


@dataclass(frozen=True)
class LoadPlan:
    changes: Collection
    """The papers to write, with `PROVENANCE`, and a `load_number` if their people can stand."""
    removals: pl.Series
    result: LoadResult


def plan_changes(
    arrivals: Arrivals, store: Store | None, merge_doubles: str = "across-sources"
) -> LoadPlan:
    """Compare records with each other and with a library. `store` is None for an empty one."""
    records, stored = _placed(arrivals.records, store, merge_doubles)
    found = find_links(
        records, store, by_description=merge_doubles != "none", deletions=arrivals.deletions
    )
    apart = [] if store is None else store.read_kept_apart()
    grouping = group_records(found, apart, within_sources=merge_doubles == "all")
    papers, numbers, removals = _one_row_a_paper(records, grouping.groups, set(arrivals.deletions))
    if store is not None:
        known = store.read_provenance(papers.papers["home"].drop_nulls())
        stored = pl.concat([stored, known]).unique("id")
    rows, problems = _with_ids(papers.papers, stored, arrivals, store)
    rows = rows.join(
        stored.select(pl.all().name.prefix("stored_")),
        on="stored_id",
        how="left",
        maintain_order="left",
    )
    ids = dict(
        rows.filter(pl.col("record").is_in(list(numbers.values())))
        .select("record", "stored_id")
        .iter_rows()
    )
    paper_ids = {group: ids.get(numbers.get(group, -1)) or group.id for group in grouping.groups}
    result = _result(rows, stored, grouping, paper_ids, arrivals, problems, removals)
    return LoadPlan(_changes(RecordBatch(rows, papers.authorships), paper_ids), removals, result)


def _placed(
    records: RecordBatch, store: Store | None, merge_doubles: str
) -> tuple[RecordBatch, pl.DataFrame]:
    """Add `home` where a record stands for a stored paper, and `is_fresh` unless it is the same."""
    if store is None:
        records = with_usual_venues(records, pl.Series(dtype=pl.String))
        papers = records.papers.with_columns(home=pl.lit(None, pl.String), is_fresh=True)
        return RecordBatch(papers, records.authorships), STORED_PROVENANCE.to_frame()
    records = with_usual_venues(records, store.read_venues())
    stored = store.read_provenance(records.papers.select(FAMILY).to_series(), with_variants=True)
    places = stored_places(records, stored, store.read_collection).join(
        stored.select(stored_id="id", stored_digest="digest"), on="stored_id"
    )
    papers = records.papers.join(places, on="record", how="left", maintain_order="left")
    is_fresh = pl.col("digest").ne_missing(pl.col("stored_digest")) | (merge_doubles == "all")
    papers = (
        papers.with_columns(is_fresh=is_fresh).rename({"stored_id": "home"}).drop("stored_digest")
    )
    return RecordBatch(papers, records.authorships), stored


def _one_row_a_paper(
    records: RecordBatch, groups: list[Group], deletions: set[str]
) -> tuple[RecordBatch, dict[Group, int], pl.Series]:
    """Also gives each group's `record`, and the ids of the papers left with no record."""
    made: list[Version] = []
    numbers, absorbed, removals = {}, [], []
    for group in groups:
        if len(group.arriving) == 1 and not group.stored:
            numbers[group] = group.arriving[0]["row"]
        elif not (current := current_records(group, deletions)):
            removals.append(group.id)
        elif group.arriving or len(current) < len(group.stored):
            numbers[group] = len(records.papers) + len(made)
            absorbed += [record["row"] for record in group.arriving]
            place = min(((each["file"], each["line"]) for each in group.arriving), default=(0, 0))
            made.append(
                merged(current, group.id) | {"home": group.home, "file": place[0], "line": place[1]}
            )
    papers = records.papers.with_columns(records=pl.lit(None, pl.String)).select(_COLUMNS)
    batch = RecordBatch(papers, records.authorships)
    if made:
        is_kept = ~pl.col("record").is_in(absorbed)
        more = as_papers(made, papers.schema, len(papers))
        batch = RecordBatch(
            pl.concat([papers.filter(is_kept), more.papers]),
            pl.concat(
                [
                    records.authorships.filter(is_kept),
                    more.authorships.select(records.authorships.columns),
                ]
            ),
        )
    return batch, numbers, pl.Series(removals, dtype=pl.String)


def _with_ids(
    papers: pl.DataFrame, stored: pl.DataFrame, arrivals: Arrivals, store: Store | None
) -> tuple[pl.DataFrame, list[Problem]]:
    """Add `stored_id`, and report the new papers that lose their id to another of the same load."""
    new = distinct_ids(
        papers.filter(pl.col("home").is_null()).select("record", "id", "digest", "file", "line")
    )
    problems = []
    displaced = new.filter(
        (pl.col("stored_id") != pl.col("id")) & ~pl.col("id").str.starts_with("paper-")
    )
    for file, line, old, now in displaced.select("file", "line", "id", "stored_id").iter_rows():
        log = arrivals.files[file].log
        cause = f"a different paper also has the id {quote(old)}, so this one is {now!r}"
        problems.append(Problem(log.file, line, cause, skipped=False, unit=log.unit))
    if store is not None:
        # An id that gave way still leads to its survivor, so no other paper may take it.
        new = free_ids(
            new, pl.concat([stored["id"], store.papers_with_sources(new["id"])["source"]])
        )
    named = papers.join(
        new.select("record", "stored_id"), on="record", how="left", maintain_order="left"
    )
    return named.with_columns(stored_id=pl.coalesce("home", "stored_id")), problems


def _changes(batch: RecordBatch, paper_ids: dict[Group, str]) -> Collection:
    is_regrouped = pl.col("records").is_not_null() & pl.col("records").ne_missing(
        pl.col("stored_records")
    )
    lost_a_record = (pl.col("sources") != pl.col("stored_sources")) & pl.col(
        "stored_records"
    ).is_not_null()
    papers = batch.papers.filter(
        pl.col("digest").ne_missing(pl.col("stored_digest")) | is_regrouped | lost_a_record
    )
    authorships = batch.authorships
    if len(papers) < len(batch.papers):
        authorships = authorships.filter(pl.col("record").is_in(papers["record"].implode()))
    same_evidence = pl.col("stored_digest").str.starts_with(CORE)
    papers = papers.with_columns(
        id="stored_id", load_number=pl.when(same_evidence).then("stored_load_number")
    )
    if moves := _moves(batch.papers, paper_ids):
        papers = papers.with_columns(pl.col("references").list.eval(pl.element().replace(moves)))
    authorships = authorships.with_columns(
        paper_id=papers["id"].gather(authorships["record"].rle_id())
    )
    return Collection(
        papers.select(*PAPERS, *PROVENANCE, "load_number"), authorships.select(*AUTHORSHIPS)
    )


def _moves(papers: pl.DataFrame, paper_ids: dict[Group, str]) -> dict[str, str]:
    """Where a reference to an arriving record leads, if not to a paper with that very id."""
    renamed = papers.filter((pl.col("id") != pl.col("stored_id")) & ~HAS_DERIVED_ID).sort(
        "stored_id"
    )
    moves = dict(renamed.select("id", "stored_id").iter_rows())
    for group, paper_id in sorted(paper_ids.items(), key=lambda item: item[1]):
        moves |= {
            each["id"]: paper_id
            for each in group.arriving
            if each["id"] not in (paper_id, each["doi"])
        }
    in_use = set(papers["stored_id"].filter(papers["stored_id"].is_in(list(moves))))
    return {old: new for old, new in moves.items() if old not in in_use}


def _result(
    papers: pl.DataFrame,
    stored: pl.DataFrame,
    grouping: Grouping,
    paper_ids: dict[Group, str],
    arrivals: Arrivals,
    problems: list[Problem],
    removals: pl.Series,
) -> LoadResult:
    new = papers["home"].null_count()
    unchanged = int((papers["digest"] == papers["stored_digest"]).sum())
    displaced = papers.filter(
        (pl.col("id") != pl.col("stored_id")) & pl.col("id").is_in(stored["id"].implode())
    )
    displaced = displaced.filter(~pl.col("id").str.starts_with("paper-")).sort("id", "stored_id")
    joined = [(record, group) for group in grouping.groups for record in newly_joined(group)]
    logged = [problem for file in arrivals.files for problem in file.log.problems]
    pairs = [(paper_ids[a], paper_ids[b]) for a, b in grouping.likely]
    likely = {(min(pair), max(pair)) for pair in pairs}
    return LoadResult(
        new=new,
        unchanged=unchanged,
        replaced=len(papers) - new - unchanged,
        skipped=sum(problem.skipped for problem in logged),
        problems=(*logged, *problems),
        renamed=tuple(Renaming(*row) for row in displaced.select("id", "stored_id").iter_rows()),
        merged=tuple(
            Renaming(*ids)
            for ids in sorted((each["id"], paper_ids[group]) for each, group in joined)
        ),
        matched=sum(group.matched for group in grouping.groups),
        likely_doubles=tuple(sorted(likely)),
        removed=len(removals),
        files=tuple(file.summary for file in arrivals.files if file.summary),
    )
