"""People at a glance, and what two sets of authorships have in common."""

from collections.abc import Callable

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.people import PaperOfPerson, Person
from graph_and.names import parse_names
from graph_and.names.table import SHORT_NAME
from graph_and.people.naming import name_forms, name_people
from graph_and.text.tokens import subject_words

_SHOWN = 5
_TOPIC_WORDS = 8


class Facts:
    """What the papers say of some `members`: authorships, each with a `person_id`.

    `items` has a row for each coauthor, venue, affiliation, topic word and reference of each.
    """

    def __init__(self, members: pl.DataFrame, collection: Collection) -> None:
        details = collection.authorships.select(*AUTHORSHIP_KEY, "affiliation", "email", "orcid")
        self.rows = members.join(details, on=AUTHORSHIP_KEY).join(
            collection.papers, left_on="paper_id", right_on="id"
        )
        self.items = pl.concat([self._coauthors(collection), *self._others()])

    @staticmethod
    def of_sides(
        one: pl.DataFrame, other: pl.DataFrame, read_papers: Callable[[pl.Series], Collection]
    ) -> "Facts":
        sides = as_sides(one, other)
        return Facts(sides, read_papers(sides["paper_id"]))

    def _coauthors(self, collection: Collection) -> pl.DataFrame:
        teams = collection.authorships.join(self.rows, on="paper_id", how="semi")
        names = parse_names(teams["name"]).filter(~pl.col("organisation"))
        short = names.select("name", key=SHORT_NAME)
        teams = teams.join(short, on="name").select(
            "paper_id", "key", other="position", item="name"
        )
        return (
            self.rows.select("person_id", *AUTHORSHIP_KEY)
            .join(teams, on="paper_id")
            .filter(pl.col("position") != pl.col("other"))
            .select("person_id", *AUTHORSHIP_KEY, "item", "key", kind=pl.lit("coauthors"))
        )

    def _others(self) -> list[pl.DataFrame]:
        text = pl.concat_str(
            "title",
            pl.concat_list("keywords", "subjects").list.join(" "),
            separator=" ",
            ignore_nulls=True,
        )
        lists = {
            "venue": pl.concat_list("venue"),
            "address": pl.concat_list("affiliation", "email"),
            "topics": subject_words(text),
            "references": pl.col("references"),
        }
        return [
            self.rows.select("person_id", *AUTHORSHIP_KEY, item=items)
            .explode("item")
            .drop_nulls()
            .with_columns(key=pl.col("item").str.to_lowercase(), kind=pl.lit(kind))
            for kind, items in lists.items()
        ]

    def people(self) -> list[Person]:
        """Those with most papers first."""
        forms = name_forms(self.rows).sort("uses", "name", descending=[True, False])
        # A topic word scores less if the others use it too.
        users = pl.when(pl.col("kind") == "topics").then(pl.len().over("kind", "key")).otherwise(1)
        tops = self._counted().with_columns(pl.col("score") / users.sqrt())
        tops = tops.sort("score", "item", descending=[True, False])
        top = {
            (person, kind): items
            for person, kind, items in tops.group_by("person_id", "kind").agg("item").rows()
        }
        printed = dict(forms.group_by("person_id").agg("name").rows())
        papers = self.rows.sort("year", "paper_id", descending=[True, False], nulls_last=True)
        by_person = papers.partition_by("person_id", as_dict=True)
        people = [
            Person(
                id=id,
                name=name,
                forms=tuple(printed[id]),
                papers=_papers(by_person[id,]),
                first_year=by_person[id,].select(pl.min("year")).item(),
                last_year=by_person[id,].select(pl.max("year")).item(),
                coauthors=tuple(top.get((id, "coauthors"), ())[:_SHOWN]),
                venues=tuple(top.get((id, "venue"), ())[:_SHOWN]),
                affiliations=tuple(top.get((id, "address"), ())[:_SHOWN]),
                topics=tuple(top.get((id, "topics"), ())[:_TOPIC_WORDS]),
            )
            for id, name in name_people(forms).iter_rows()
        ]
        return sorted(people, key=lambda person: (-len(person.papers), person.name, person.id))

    def shared_by(self, pairs: list[tuple[str, str]]) -> list[dict[str, list[str]]]:
        """For each pair of people, by kind, what both have, the most frequent first."""
        counted = self._counted()
        both = (
            pl.DataFrame(pairs, ["person_id", "other"], orient="row")
            .with_row_index("pair")
            .join(counted, on="person_id")
            .join(counted.rename({"person_id": "other"}), on=["other", "kind", "key"])
        )
        ranked = both.sort(
            pl.min_horizontal("score", "score_right"), "item", descending=[True, False]
        )
        shared: list[dict[str, list[str]]] = [{} for _ in pairs]
        for pair, kind, items in ranked.group_by("pair", "kind").agg("item").iter_rows():
            shared[pair][kind] = items
        return shared

    def _counted(self) -> pl.DataFrame:
        """Each person's distinct items, in their usual spelling, with their uses as `score`."""
        return (
            self.items.group_by("person_id", "kind", "key", "item")
            .len("score")
            .sort("score", "item", descending=[True, False])
            .group_by("person_id", "kind", "key")
            .agg(pl.first("item"), pl.sum("score"))
        )


def as_sides(one: pl.DataFrame, other: pl.DataFrame) -> pl.DataFrame:
    """Two tables of authorships, as the people `one` and `other`."""
    sides = {"one": one, "other": other}
    return pl.concat(side.with_columns(person_id=pl.lit(name)) for name, side in sides.items())


def _papers(rows: pl.DataFrame) -> tuple[PaperOfPerson, ...]:
    fields = rows.select(
        "title", "year", "venue", "confidence", authorship=pl.format("{}:{}", *AUTHORSHIP_KEY)
    )
    return tuple(PaperOfPerson(**row) for row in fields.iter_rows(named=True))
