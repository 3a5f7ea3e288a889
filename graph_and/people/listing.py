"""Short lists of people: a library's foremost, and a person's coauthors."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.pages import ListedGroup, ListedPerson, Overview
from graph_and.people.summary import summarise
from graph_and.people.workplaces import workplaces

_SHOWN = 10
_SHOWN_IN_GROUP = 8
_BAND = 5
_PAPERS = pl.col("paper_id").n_unique().alias("papers")
_YEARS = pl.min("year").alias("first_year"), pl.max("year").alias("last_year")


class Listing:
    """The people of some papers. `people` has the `id` and `name` of each."""

    def __init__(
        self, assignments: pl.DataFrame, collection: Collection, people: pl.DataFrame
    ) -> None:
        self._assignments, self._people = assignments, people
        self._papers = collection.papers.select("year", "venue", paper_id="id")
        self._rows = (
            assignments.select(*AUTHORSHIP_KEY, "name", "person_id")
            .drop_nulls("person_id")
            .join(collection.authorships.select(*AUTHORSHIP_KEY, "affiliation"), on=AUTHORSHIP_KEY)
            .join(self._papers, on="paper_id")
        )

    def coauthors_of(self, person_id: str, limit: int) -> tuple[ListedPerson, ...]:
        """For a listing of that person's papers."""
        return self._largest(self._rows.filter(pl.col("person_id") != person_id), limit)

    def overview(self) -> Overview:
        names = _groups(self._rows, "name").filter(pl.col("people") > 1)
        # A venue also counts the papers that have no people.
        bylines = self._papers.join(
            self._rows.select("paper_id", "person_id"), on="paper_id", how="left"
        )
        percent = (100 * pl.col("confidence")).round().cast(pl.Int64).clip(upper_bound=99)
        return Overview(
            summary=summarise(self._assignments),
            years=_counts(self._papers["year"]),
            confidence=_counts(self._assignments.select(percent // _BAND * _BAND).to_series()),
            names=self._foremost(names, "name", by="people"),
            people=self._largest(self._rows, _SHOWN),
            venues=self._foremost(_groups(bylines, "venue"), "venue", by="papers"),
        )

    def _foremost(self, groups: pl.DataFrame, key: str, *, by: str) -> tuple[ListedGroup, ...]:
        first = groups.sort(by, pl.col("papers"), "name", descending=[True, True, False]).head(
            _SHOWN
        )
        return tuple(
            ListedGroup(
                **group,
                largest=self._largest(
                    self._rows.filter(pl.col(key) == group["name"]), _SHOWN_IN_GROUP
                ),
            )
            for group in first.iter_rows(named=True)
        )

    def _largest(self, rows: pl.DataFrame, limit: int) -> tuple[ListedPerson, ...]:
        """Those with most of these rows. Their institution goes by all of theirs."""
        counted = rows.group_by("person_id").agg(_PAPERS, *_YEARS)
        first = counted.sort("papers", "person_id", descending=[True, False]).head(limit)
        places = workplaces(self._rows.join(first, on="person_id", how="semi"))
        people = (
            first.join(places.drop("country"), on="person_id", how="left")
            .rename({"person_id": "id"})
            .join(self._people, on="id")
            .sort("papers", "name", "id", descending=[True, False, False])
        )
        return tuple(ListedPerson(**person) for person in people.iter_rows(named=True))


def _groups(rows: pl.DataFrame, key: str) -> pl.DataFrame:
    people = pl.col("person_id").drop_nulls().n_unique().alias("people")
    return rows.drop_nulls(key).group_by(key).agg(people, _PAPERS, *_YEARS).rename({key: "name"})


def _counts(values: pl.Series) -> dict[int, int]:
    return dict(sorted(values.drop_nulls().value_counts().rows()))
