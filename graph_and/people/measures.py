"""What people have published, in the measures of bibliometrics."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.people.citations import Citations
from graph_and.people.labels import labels
from graph_and.people.naming import name_forms, name_people
from graph_and.people.workplaces import workplaces

# Shares are summed as integers, so that the order of the papers cannot change the rounding.
_WHOLE = 10**12


def credited(
    assignments: pl.DataFrame, collection: Collection, citations: Citations
) -> pl.DataFrame:
    """The resolved authorships, each with its `affiliation`, `year`, `citations` and `share`."""
    team = (~pl.col("organisation")).sum().over("paper_id").cast(pl.Int64)
    details = collection.authorships.select(
        *AUTHORSHIP_KEY, "affiliation", share=_WHOLE // team.clip(1)
    )
    return (
        assignments.select(*AUTHORSHIP_KEY, "name", "person_id")
        .drop_nulls("person_id")
        .join(details, on=AUTHORSHIP_KEY)
        .join(collection.papers.select("year", paper_id="id"), on="paper_id")
        .join(citations.counts, on="paper_id", how="left")
    )


def described(credits: pl.DataFrame, chosen: pl.DataFrame | None = None) -> pl.DataFrame:
    """Who each person is: `person_id`, `name`, `institution`, `country` and `label`."""
    names = name_people(name_forms(credits), chosen).rename({"id": "person_id"})
    people = names.join(workplaces(credits), on="person_id", how="left")
    return people.join(labels(people, credits), on="person_id")


def measured(credits: pl.DataFrame) -> pl.DataFrame:
    """Each person's measures. Without a count of citations on any paper, theirs are null."""
    papers = credits.group_by("person_id", "paper_id").agg(
        pl.first("year", "citations"), pl.sum("share"), pl.min("position")
    )
    cited = pl.col("citations")
    place = cited.rank("ordinal", descending=True).over("person_id")
    return (
        papers.with_columns(in_h_core=cited >= place)
        .group_by("person_id")
        .agg(
            papers=pl.len().cast(pl.Int64),
            first_year=pl.min("year"),
            last_year=pl.max("year"),
            mean_year=pl.mean("year").round(1),
            citations=pl.when(cited.count() > 0).then(cited.sum()),
            h_index=pl.when(cited.count() > 0).then(pl.sum("in_h_core").cast(pl.Int64)),
            mean_citations=cited.mean().round(1),
            fractional=(pl.sum("share") / _WHOLE).round(4),
            first_author=(pl.col("position") == 1).sum().cast(pl.Int64),
        )
    )


def people_with_measures(
    credits: pl.DataFrame, min_papers: int = 1, chosen: pl.DataFrame | None = None
) -> pl.DataFrame:
    """`described` and `measured` in one. The labels do not depend on who is left out."""
    kept = measured(credits).filter(pl.col("papers") >= min_papers)
    return described(credits, chosen).join(kept, on="person_id")
