"""The tables of authorships and of people."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection

_PEOPLE = (
    *("person_id", "name", "papers", "first_year", "last_year", "name_forms", "orcid"),
    *("affiliation", "label", "citations", "h_index", "fractional", "first_author"),
    *("institution", "country"),
)


def export_table(assignments: pl.DataFrame) -> pl.DataFrame:
    """The public columns, sorted by paper and position."""
    columns = [*AUTHORSHIP_KEY, "name", "person_id", "confidence"]
    return assignments.select(columns).sort(AUTHORSHIP_KEY)


def authorships_table(
    assignments: pl.DataFrame, collection: Collection, people: pl.DataFrame, citations: pl.DataFrame
) -> pl.DataFrame:
    """`export_table`, with each person's label and what a reader would look up of each paper."""
    papers = collection.papers.select(
        pl.col("id").alias("paper_id"), "title", "year", "venue", "doi"
    )
    addresses = collection.authorships.select(*AUTHORSHIP_KEY, "affiliation")
    return (
        export_table(assignments)
        .join(people.select("person_id", "label"), on="person_id", how="left")
        .join(papers, on="paper_id")
        .join(citations, on="paper_id", how="left")
        .join(addresses, on=AUTHORSHIP_KEY)
        .sort(AUTHORSHIP_KEY)
    )


def people_table(
    people: pl.DataFrame, credits: pl.DataFrame, collection: Collection
) -> pl.DataFrame:
    """The people, by name, with their name forms, ORCIDs and latest address."""
    from graph_and.people.overruled import held_orcids  # `Library` imports this module at start-up.

    orcids = held_orcids(credits, collection.authorships)
    facts = (
        credits.join(orcids, on=AUTHORSHIP_KEY, how="left")
        .group_by("person_id")
        .agg(
            name_forms=pl.col("name").unique().sort(),
            orcid=pl.col("orcid").drop_nulls().unique().sort(),
            affiliation=pl.col("affiliation").sort_by("year", "paper_id").drop_nulls().last(),
        )
    )
    joined = pl.col("name_forms", "orcid").list.join("; ").replace("", None)
    table = people.join(facts, on="person_id").with_columns(joined)
    return table.select(_PEOPLE).sort("name", "person_id")
