"""A user's own graph as the records of a load, with the node of each paper and author."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.arrivals import Arrivals, arrivals_of
from graph_and.ingest.graph_rows import GraphPaper, RowReader, row_error
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.read import ParsedFile, finish_file
from graph_and.loaders.rows import gather
from graph_and.model.results.loading import Problem
from graph_and.store.link_queries import LinkQuery
from graph_and.store.neo4j.user_graph import UserGraph
from graph_and.util.progress import Progress

_PAPERS_AT_ONCE = 5_000
_ELEMENT_ID = r"^\d+:[0-9a-f-]{36}:\d+$"
_NODES = {"paper_node": pl.String, "author_node": pl.String, "given_position": pl.Int64}


@dataclass(frozen=True)
class GraphRecords:
    arrivals: Arrivals
    authorships: pl.DataFrame
    """The arrivals' `record`, `position` and `name`, with their paper's `file`, `line` and `id`,
    and from the graph `paper_node`, `author_node` and `given_position`."""
    ids: dict[tuple[str, int], object]
    """The id that each query returned in each row."""

    def naming_paper(self, problem: Problem) -> Problem:
        """A row's number alone would not lead a user to their node."""
        if (paper_id := self.ids.get((problem.file, problem.line))) is None:
            return problem
        return replace(problem, cause=f"paper {quote(paper_id)}: {problem.cause}")


def read_graph(
    graph: UserGraph,
    queries: Sequence[LinkQuery],
    linked_people: pl.Series,
    progress: Progress,
    *,
    strict: bool,
) -> GraphRecords:
    """`linked_people` has the element ids of the people that an earlier link wrote."""
    ours = graph.library_papers(), set(linked_people)
    files = []
    ids: dict[tuple[str, int], object] = {}
    for query in queries:
        log = Log(query.name)
        log.unit = "row"
        reader = RowReader(log, *ours)
        with closing(graph.rows(query)) as rows:
            file = finish_file(_batches(reader.papers(rows), log, progress), log, False, "jsonl")
        files.append(file._replace(summary=file.summary and replace(file.summary, format="neo4j")))
        ids |= {(query.name, line): paper_id for line, paper_id in reader.ids.items()}
    _require_distinct_ids(files)
    arrivals = arrivals_of(files)
    papers, authorships = arrivals.records.papers, arrivals.records.authorships
    records = GraphRecords(
        replace(arrivals, records=RecordBatch(papers, authorships.drop(*_NODES))),
        authorships.select("record", "position", "name", *_NODES).join(
            papers.select("record", "file", "line", "id"), on="record", maintain_order="left"
        ),
        ids,
    )
    _require_usable(records, strict)
    _require_nodes(records, graph)
    return records


def _batches(papers: Iterator[GraphPaper], log: Log, progress: Progress) -> Iterator[RecordBatch]:
    """The nodes travel as columns, so they stay with their names when a byline is repaired."""
    done = 0
    while some := list(islice(papers, _PAPERS_AT_ONCE)):
        records = (
            (paper.line, paper.fields | {"authors": [author.fields for author in paper.authors]})
            for paper in some
        )
        batch = gather(records, log, by_line=True)
        nodes = pl.DataFrame(
            [
                (paper.line, place, paper.node, author.node, author.position)
                for paper in some
                for place, author in enumerate(paper.authors, start=1)
            ],
            {"record": pl.Int64, "position": pl.Int64, **_NODES},
            orient="row",
        )
        authorships = batch.authorships.join(
            nodes, on=["record", "position"], maintain_order="left"
        )
        yield RecordBatch(batch.papers, authorships)
        progress(f"Reading the graph with {log.file}", done := done + len(some), None)


def _require_distinct_ids(files: Sequence[ParsedFile]) -> None:
    papers = pl.concat(
        batch.papers.select("id", "line", query=pl.lit(file.log.file))
        for file in files
        for batch in file.batches
    )
    repeated = papers.filter(pl.col("id").is_duplicated())
    if len(repeated):
        one, other, *_ = repeated.filter(pl.col("id").eq_missing(repeated["id"][0])).to_dicts()
        where = "" if one["query"] == other["query"] else f" of {one['query']}"
        cause = f"row {one['line']}{where} has this id too. Each paper's node needs its own."
        raise row_error(other["query"], other["line"], other["id"], cause)


def _require_usable(records: GraphRecords, strict: bool) -> None:
    files = records.arrivals.files
    for file in files:
        if not file.log.faults:
            continue
        first = records.naming_paper(min(file.log.faults, key=lambda fault: fault.line))
        if all(batch.papers.is_empty() for batch in file.batches):
            raise InputError(f"No paper could be read. {first}")
        if strict:
            raise InputError(f"{first} (a bad record; nothing was linked)")


def _require_nodes(records: GraphRecords, graph: UserGraph) -> None:
    rows = records.authorships
    existing = graph.existing_nodes(
        pl.concat([rows["paper_node"], rows["author_node"].drop_nulls()])
    )
    is_missing = ~pl.col("paper_node", "author_node").is_in(existing.implode())
    faults = {
        "paper_node": "paper must be a node or its elementId, and no node has {}.",
        "author_node": "an author's node must be a node or its elementId, and no node has {}.",
        "name": "{} is an elementId where a name belongs. Return {{name: …, node: …}}.",
    }
    found = rows.select(is_missing, pl.col("name").str.contains(_ELEMENT_ID))
    for column, cause in faults.items():
        if len(wrong := rows.filter(found[column])):
            first = wrong.row(0, named=True)
            query = records.arrivals.files[first["file"]].log.file
            raise row_error(query, first["line"], first["id"], cause.format(quote(first[column])))
    if len(twice := rows.filter(pl.col("record").n_unique().over("paper_node") > 1)):
        one, other = twice.filter(paper_node=twice["paper_node"][0])["id"].unique().sort()[:2]
        raise InputError(f"Two queries return one node, as the papers {one!r} and {other!r}.")
