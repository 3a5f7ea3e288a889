"""The account of a load that its caller gets."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import polars as pl

from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.assembling import Assembly
from graph_and.ingest.grouping import PaperGrouping
from graph_and.ingest.revising import newly_joined
from graph_and.loaders.io.log import quote
from graph_and.loaders.read import ParsedFile
from graph_and.model.results.loading import LoadResult, Problem, Renaming

# An id made from the content is nobody's choice, so nobody needs to hear that it was taken.
_IS_CHOSEN = ~pl.col("id").str.starts_with("paper-")


def load_result(arrivals: Arrivals, grouping: PaperGrouping, assembly: Assembly) -> LoadResult:
    papers, ids = assembly.papers, assembly.paper_ids
    new, unchanged = (
        papers["home"].null_count(),
        int((papers["digest"] == papers["stored_digest"]).sum()),
    )
    logged = [problem for file in arrivals.files for problem in file.log.problems]
    merged = [
        (record["id"], ids[group]) for group in grouping.groups for record in newly_joined(group)
    ]
    likely = {(min(ids[a], ids[b]), max(ids[a], ids[b])) for a, b in grouping.likely}
    return LoadResult(
        new=new,
        unchanged=unchanged,
        replaced=len(papers) - new - unchanged,
        skipped=sum(problem.skipped for problem in logged),
        problems=(*logged, *_clashes_within_the_load(papers, arrivals)),
        renamed=_renamed(papers),
        merged=tuple(Renaming(*pair) for pair in sorted(merged)),
        matched=sum(group.matched for group in grouping.groups),
        likely_doubles=tuple(sorted(likely)),
        removed=len(assembly.removals),
        files=tuple(file.summary for file in arrivals.files if file.summary),
    )


def combined_result(results: Sequence[LoadResult], files: Sequence[ParsedFile]) -> LoadResult:
    """One account of the loads that shared out these files' records."""
    logged = [problem for file in files for problem in file.log.problems]
    clashes = [problem for each in results for problem in each.problems[len(logged) :]]

    def in_order(renamings: Iterable[Renaming]) -> tuple[Renaming, ...]:
        return tuple(sorted(renamings, key=lambda each: (each.id, each.stored_as)))

    return replace(
        results[0],
        new=sum(each.new for each in results),
        unchanged=sum(each.unchanged for each in results),
        replaced=sum(each.replaced for each in results),
        problems=(*logged, *sorted(clashes, key=lambda problem: (problem.file, problem.line))),
        renamed=in_order(renaming for each in results for renaming in each.renamed),
        merged=in_order(renaming for each in results for renaming in each.merged),
        matched=sum(each.matched for each in results),
        likely_doubles=tuple(sorted({pair for each in results for pair in each.likely_doubles})),
        removed=sum(each.removed for each in results),
    )


def _clashes_within_the_load(papers: pl.DataFrame, arrivals: Arrivals) -> list[Problem]:
    displaced = papers.filter(pl.col("id_in_load") != pl.col("id"), _IS_CHOSEN)
    problems = []
    for file, line, own, given in displaced.select("file", "line", "id", "id_in_load").iter_rows():
        log = arrivals.files[file].log
        cause = f"a different paper also has the id {quote(own)}, so this one is {given!r}"
        problems.append(Problem(log.file, line, cause, skipped=False, unit=log.unit))
    return problems


def _renamed(papers: pl.DataFrame) -> tuple[Renaming, ...]:
    """The papers whose id belongs to another that was stored before."""
    moved = papers.filter(pl.col("stored_id") != pl.coalesce("id_in_load", "id"), _IS_CHOSEN)
    return tuple(
        Renaming(*row) for row in moved.select("id", "stored_id").sort(pl.all()).iter_rows()
    )
