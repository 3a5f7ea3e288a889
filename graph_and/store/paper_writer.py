"""Adds and replaces papers, with their authors, venues and citations."""

import polars as pl

from graph_and.collection import Collection
from graph_and.progress import Progress
from graph_and.store.batches import BATCH, Batches, batch_numbers
from graph_and.store.citations import new_citations
from graph_and.store.engine import ID, NAME, Engine
from graph_and.store.people_writer import PRINTED_NAMES, unresolve_papers

_STAGE = "Writing papers"


def write_papers(
    engine: Engine, collection: Collection, authors: pl.DataFrame, progress: Progress
) -> None:
    """Write in transactions that each hold whole papers."""
    total, done = len(collection.papers), 0
    progress(_STAGE, done, total)
    plan = _plan_batches(collection, engine.batch_size)
    papers = Batches(collection.papers.with_columns(plan[BATCH]))
    authorships = Batches(collection.authorships.join(plan, on="paper_id", maintain_order="left"))
    citations = Batches(_with_later_batch(new_citations(engine, collection.papers), plan))
    for number in papers.numbers():
        with engine.transaction():
            _write_batch(engine, Collection(papers[number], authorships[number]), authors)
            engine.write("add_cites", citations[number])
        done += len(papers[number])
        progress(_STAGE, done, total)


def _plan_batches(collection: Collection, batch_size: int) -> pl.DataFrame:
    """Each `paper_id` with its batch, in the order of the papers."""
    author_counts = collection.authorships.group_by("paper_id").len()
    return (
        collection.papers.select(paper_id="id")
        .join(author_counts, on="paper_id", how="left", maintain_order="left")
        .select("paper_id", batch_numbers(pl.col("len").fill_null(1), batch_size))
    )


def _with_later_batch(citations: pl.DataFrame, plan: pl.DataFrame) -> pl.DataFrame:
    """A citation is written as soon as both of its papers are."""
    for end in ("citing", "cited"):
        batches = plan.rename({"paper_id": end, BATCH: f"{end}_batch"})
        citations = citations.join(batches, on=end, how="left")
    return citations.with_columns(pl.max_horizontal("citing_batch", "cited_batch").alias(BATCH))


def _write_batch(engine: Engine, batch: Collection, authors: pl.DataFrame) -> None:
    papers, authorships = batch.papers, batch.authorships
    published = papers.select("id", "venue").drop_nulls()
    venues = published.select(name="venue").unique(maintain_order=True)
    authors = authors.join(authorships, on="name", how="semi")

    replaced = engine.read("stored_papers", ID, papers)
    _clear_papers(engine, replaced.select(paper_id="id"), authors, venues)
    engine.write("refill_papers", papers.join(replaced, on="id", how="semi"))
    engine.write("add_papers", papers.join(replaced, on="id", how="anti"))
    engine.write("add_authors", _not_stored(engine, "stored_authors", authors))
    engine.write("add_venues", _not_stored(engine, "stored_venues", venues))
    engine.write("add_wrote", authorships)
    engine.write("add_published_in", published)


def _clear_papers(
    engine: Engine, papers: pl.DataFrame, kept_authors: pl.DataFrame, kept_venues: pl.DataFrame
) -> None:
    """Cut papers loose, and remove the authors, venues and people that only they had."""
    authors = engine.read("names_on_papers", PRINTED_NAMES, papers).select("name").unique()
    venues = engine.read("venues_of_papers", NAME, papers)
    unresolve_papers(engine, papers)
    engine.write("clear_papers", papers)
    engine.write("remove_unused_authors", authors.join(kept_authors, on="name", how="anti"))
    engine.write("remove_unused_venues", venues.join(kept_venues, on="name", how="anti"))


def _not_stored(engine: Engine, statement: str, nodes: pl.DataFrame) -> pl.DataFrame:
    return nodes.join(engine.read(statement, NAME, nodes), on="name", how="anti")
