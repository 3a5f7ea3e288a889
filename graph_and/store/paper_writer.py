"""Adds, replaces and removes papers, with their authors, venues and citations."""

from collections.abc import Iterator
from contextlib import contextmanager

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, AUTHORSHIPS, Collection
from graph_and.names.bylines import follow_authors
from graph_and.store.batching import BATCH, BatchedRows, batch_numbers, first_batches
from graph_and.store.corrections import read_corrections
from graph_and.store.engine import ID, NAME, Engine, WriteBatch, Writes, read_number, write_all
from graph_and.store.history import History
from graph_and.store.people_writer import PRINTED_NAMES, detach_people
from graph_and.store.reference_matching import new_citations
from graph_and.store.schemas import CORRECTIONS
from graph_and.store.tables import STORED_PAPERS
from graph_and.util.progress import Progress

_STAGE = "Writing papers"
_FIRST_BATCH = pl.lit(0, pl.Int64).alias(BATCH)


def write_papers(
    engine: Engine, collection: Collection, authors: pl.DataFrame, progress: Progress
) -> None:
    """Write in transactions that each hold whole papers."""
    progress(_STAGE, 0, len(collection.papers))
    rows = collection.papers.match_to_schema(STORED_PAPERS, missing_columns="insert")
    plan = _plan_batches(collection, engine.batch_size)
    is_first = not read_number(engine, "count_papers")
    citations = BatchedRows(
        _with_later_batch(new_citations(engine, collection.papers, is_first), plan)
    )
    load = pl.lit(read_number(engine, "next_load"), pl.Int64)
    placed = Collection(
        rows.with_columns(plan[BATCH], pl.col("load_number").fill_null(load)),
        collection.authorships.with_columns(_batch_of(collection.authorships["paper_id"], plan)),
    )
    papers, authorships = BatchedRows(placed.papers), BatchedRows(placed.authorships)
    batches = (
        (number, Collection(papers[number], authorships[number]), report)
        for number, report in papers.with_progress(_STAGE, progress)
    )
    if is_first:  # The library is empty, so what is new is known without reading it.
        new_authors = BatchedRows(
            authors.join(first_batches(placed.authorships, "name"), on="name")
        )
        new_venues = BatchedRows(first_batches(placed.papers, "venue").rename({"venue": "name"}))
        engine.add(
            WriteBatch(
                _additions(batch, batch.papers, new_authors[n], new_venues[n], citations[n]), report
            )
            for n, batch, report in batches
        )
        return
    history, printed = History(engine), BatchedRows(_printed_in_batches(placed, authors))
    for number, batch, report in batches:
        with engine.transaction(len(batch.papers) + len(batch.authorships)):
            _write_batch(engine, batch, printed[number], citations[number], history)
        report()


def remove_papers(engine: Engine, papers: pl.DataFrame) -> None:
    """Remove the papers with these `paper_id`s, in one transaction."""
    with engine.transaction(len(papers)):
        nothing = AUTHORSHIPS.to_frame(), NAME.to_frame()
        with _detached(engine, papers, *nothing, History(engine)):
            engine.write("remove_papers", papers)


def _plan_batches(collection: Collection, batch_size: int) -> pl.DataFrame:
    """Each `paper_id` with its batch, in the order of the papers."""
    if len(collection.papers) + len(collection.authorships) <= batch_size:
        return collection.papers.select(paper_id="id").with_columns(_FIRST_BATCH)
    author_counts = collection.authorships.group_by("paper_id").len()
    return (
        collection.papers.select(paper_id="id")
        .join(author_counts, on="paper_id", how="left", maintain_order="left")
        .select("paper_id", batch_numbers(pl.col("len").fill_null(1), batch_size))
    )


def _batch_of(paper_ids: pl.Series, plan: pl.DataFrame) -> pl.Series | pl.Expr:
    if not plan[BATCH].max():
        return _FIRST_BATCH
    return paper_ids.to_frame().join(plan, on="paper_id", how="left", maintain_order="left")[BATCH]


def _with_later_batch(citations: pl.DataFrame, plan: pl.DataFrame) -> pl.DataFrame:
    """A citation is written as soon as both of its papers are."""
    for end in ("citing", "cited"):
        batches = plan.rename({"paper_id": end, BATCH: f"{end}_batch"})
        citations = citations.join(batches, on=end, how="left")
    return citations.with_columns(pl.max_horizontal("citing_batch", "cited_batch").alias(BATCH))


def _printed_in_batches(placed: Collection, authors: pl.DataFrame) -> pl.DataFrame:
    return authors.join(placed.authorships.select("name", BATCH).unique(), on="name")


def _write_batch(
    engine: Engine,
    batch: Collection,
    authors: pl.DataFrame,
    citations: pl.DataFrame,
    history: History,
) -> None:
    papers, venues = batch.papers, _venues(batch.papers)
    replaced = engine.read("stored_papers", ID, papers)
    with _detached(engine, replaced.select(paper_id="id"), batch.authorships, venues, history):
        engine.write("refill_papers", papers.join(replaced, on="id", how="semi"))
        new_papers = papers.join(replaced, on="id", how="anti")
        new_authors = _not_stored(engine, "stored_authors", authors)
        new_venues = _not_stored(engine, "stored_venues", venues)
        write_all(engine, _additions(batch, new_papers, new_authors, new_venues, citations))


def _additions(
    batch: Collection,
    papers: pl.DataFrame,
    authors: pl.DataFrame,
    venues: pl.DataFrame,
    citations: pl.DataFrame,
) -> Writes:
    """These new nodes, and all of the batch's relationships."""
    return [
        ("add_papers", papers),
        ("add_authors", authors),
        ("add_venues", venues),
        ("add_wrote", batch.authorships),
        ("add_published_in", batch.papers.select("id", "venue").drop_nulls()),
        ("add_cites", citations),
    ]


def _venues(papers: pl.DataFrame) -> pl.DataFrame:
    return papers.select(name="venue").drop_nulls().unique(maintain_order=True)


@contextmanager
def _detached(
    engine: Engine,
    papers: pl.DataFrame,
    arriving: pl.DataFrame,
    arriving_venues: pl.DataFrame,
    history: History,
) -> Iterator[None]:
    """Remove these papers' relationships, and the nodes that only they had, before the block.

    Afterwards, people and corrections return to those of their authorships that are `arriving`.
    """
    if papers.is_empty():
        yield
        return
    printed = engine.read("names_on_papers", PRINTED_NAMES, papers)
    venues = engine.read("venues_of_papers", NAME, papers)
    corrections = read_corrections(engine, papers["paper_id"])
    moves = follow_authors(printed, arriving.join(papers, on="paper_id", how="semi"))
    reattach_people = detach_people(engine, papers, moves, history)
    engine.write("clear_papers", papers)
    authors = printed.select("name").unique()
    engine.write("remove_unused_authors", authors.join(arriving, on="name", how="anti"))
    engine.write("remove_unused_venues", venues.join(arriving_venues, on="name", how="anti"))
    yield
    reattach_people()
    _move_corrections(engine, corrections, papers, moves)


def _move_corrections(
    engine: Engine, corrections: pl.DataFrame, papers: pl.DataFrame, moves: pl.DataFrame
) -> None:
    """A correction ends with the last authorship on its first side, or on either if it has two."""
    moved = corrections.join(moves, on=AUTHORSHIP_KEY).with_columns(position="new_position")
    left = pl.concat(
        [corrections.join(papers, on="paper_id", how="anti"), moved[CORRECTIONS.names()]]
    )
    has_first, has_second = ((pl.col("side") == side).any().over("id") for side in (0, 1))
    whole = left.filter(has_first, has_second | ~pl.col("kind").is_in(["same", "different"]))
    engine.write("add_concerns", moved.join(whole, on="id", how="semi"))
    engine.write("remove_corrections", corrections.join(whole, on="id", how="anti").unique("id"))


def _not_stored(engine: Engine, statement: str, nodes: pl.DataFrame) -> pl.DataFrame:
    return nodes.join(engine.read(statement, NAME, nodes), on="name", how="anti")
