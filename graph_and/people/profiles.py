"""People at a glance: what their papers say of them."""

from functools import cached_property

import polars as pl

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY, Collection
from graph_and.model.identifiers import email_addresses
from graph_and.model.results.people import PaperOfPerson, Person
from graph_and.names import parse_names
from graph_and.people.naming import name_forms, name_people
from graph_and.people.workplaces import workplaces
from graph_and.text.tokens import subject_words

_SHOWN = 5
_TOPIC_WORDS = 8
_OWNER = ["person_id", *AUTHORSHIP_KEY]
_OF_PAPER = "title year venue confidence doi url name affiliation status".split()


class Facts:
    """What the papers say of some `members`: authorships with `person_id`, `confidence`, `status`.

    `everyone` gives the `person_id` of the papers' other authors. Without it, coauthors are told
    apart by their names alone.
    """

    def __init__(
        self, members: pl.DataFrame, collection: Collection, everyone: pl.DataFrame | None = None
    ) -> None:
        self._bylines = collection.authorships
        self._everyone = members.clear() if everyone is None else everyone
        details = self._bylines.select(
            *AUTHORSHIP_KEY, "name", "affiliation", "email", "orcid", "source_id"
        )
        self.rows = (
            members.drop("name", strict=False)
            .join(details, on=AUTHORSHIP_KEY)
            .join(collection.papers, left_on="paper_id", right_on="id")
        )

    @cached_property
    def coauthors(self) -> pl.DataFrame:
        """Each row's coauthors: the name as `item`, its `form`, and who they are as `key`."""
        teams = self._bylines.join(self.rows, on="paper_id", how="semi")
        names = parse_names(teams["name"]).filter(~pl.col("organisation"))
        forms = names.select("name", form=pl.concat_str("given", "family", "suffix", separator=","))
        teams = (
            teams.join(forms, on="name")
            .join(self._everyone.select(_OWNER), on=AUTHORSHIP_KEY, how="left")
            .select(
                "paper_id",
                "form",
                other="position",
                item="name",
                key=pl.coalesce("person_id", "form"),
            )
        )
        pairs = self.rows.select(_OWNER).join(teams, on="paper_id")
        return pairs.filter(pl.col("position") != pl.col("other")).drop("other")

    @cached_property
    def items(self) -> pl.DataFrame:
        """A row for each coauthor, venue, affiliation, topic word and reference of each row."""
        text = pl.concat_str(
            "title",
            pl.concat_list("keywords", "subjects").list.join(" "),
            separator=" ",
            ignore_nulls=True,
        )
        lists = {
            "venue": pl.concat_list("venue"),
            "address": pl.concat_list("affiliation"),
            "topics": subject_words(text),
            "references": pl.col("references"),
        }
        coauthors = self.coauthors.select(*_OWNER, "item", "key", kind=pl.lit("coauthors"))
        return pl.concat([coauthors, *(self.listed(kind, each) for kind, each in lists.items())])

    def listed(self, kind: str, items: pl.Expr) -> pl.DataFrame:
        """In the columns of `items`, the lists that an expression makes of `rows`."""
        found = self.rows.select(*_OWNER, item=items).explode("item").drop_nulls()
        return found.with_columns(key=pl.col("item").str.to_lowercase(), kind=pl.lit(kind))

    @cached_property
    def names(self) -> dict[str, str]:
        """Each person's best printed name."""
        return dict(name_people(name_forms(self.rows)).iter_rows())

    def people(self) -> list[Person]:
        """Those with most papers first."""
        top, papers = self._commonest(), self.papers()
        places = dict(workplaces(self.rows).select("person_id", "institution").iter_rows())
        latest_first = self.rows.sort("year", "paper_id", descending=[True, False], nulls_last=True)
        careers = latest_first.group_by("person_id").agg(
            AUTHORSHIP, first=pl.min("year"), last=pl.max("year")
        )
        people = [
            Person(
                id=id,
                name=self.names[id],
                forms=tuple(top[id, "name"]),
                papers=tuple(papers[each] for each in authorships),
                first_year=first,
                last_year=last,
                coauthors=tuple(top.get((id, "coauthors"), ())[:_SHOWN]),
                venues=tuple(top.get((id, "venue"), ())[:_SHOWN]),
                affiliations=tuple(top.get((id, "address"), ())[:_SHOWN]),
                topics=tuple(top.get((id, "topics"), ())[:_TOPIC_WORDS]),
                orcids=tuple(top.get((id, "orcid"), ())),
                emails=tuple(top.get((id, "email"), ())),
                institution=places.get(id),
            )
            for id, authorships, first, last in careers.iter_rows()
        ]
        return sorted(people, key=lambda person: (-len(person.papers), person.name, person.id))

    def papers(self, among: list[str] | None = None) -> dict[str, PaperOfPerson]:
        """By `PAPER_ID:POSITION`, all the rows or some."""
        rows = self.rows if among is None else self.rows.filter(AUTHORSHIP.is_in(among))
        teams = self._bylines.join(rows, on="paper_id", how="semi").sort("position")
        bylines = dict(teams.group_by("paper_id").agg("name").iter_rows())
        places = dict(teams.group_by("paper_id").agg("position").iter_rows())
        fields = rows.select(AUTHORSHIP, pl.selectors.by_name(_OF_PAPER, require_all=False))
        papers = {}
        for (id, own), row in zip(rows[AUTHORSHIP_KEY].rows(), fields.to_dicts(), strict=True):
            others = (name for at, name in zip(places[id], bylines[id], strict=True) if at != own)
            papers[row["authorship"]] = PaperOfPerson(**row, coauthors=tuple(others))
        return papers

    def _commonest(self) -> dict[tuple[str, str], list[str]]:
        """By person and kind, the distinct items in their usual spelling, the most used first."""
        orcids = self.listed("orcid", pl.concat_list("orcid"))
        if len(orcids):
            believed = self._bylines.filter(believed_ids(self._bylines)["orcid"].is_not_null())
            orcids = orcids.join(believed, on=AUTHORSHIP_KEY, how="semi")
        names = self.listed("name", pl.concat_list("name")).with_columns(key="item")
        emails = self.listed("email", email_addresses(pl.col("email")))
        # A topic word scores less if the others use it too.
        users = pl.when(pl.col("kind") == "topics").then(pl.len().over("kind", "key")).otherwise(1)
        tops = (
            pl.concat([self.items.filter(pl.col("kind") != "references"), names, orcids, emails])
            .group_by("person_id", "kind", "key", "item")
            .len("score")
            .sort("score", "item", descending=[True, False])
            .group_by("person_id", "kind", "key")
            .agg(pl.first("item"), pl.sum("score"))
            .with_columns(pl.col("score") / users.sqrt())
            .sort("score", "item", descending=[True, False])
            .group_by("person_id", "kind")
            .agg(pl.col("item").unique(maintain_order=True))
        )
        return {(person, kind): items for person, kind, items in tops.iter_rows()}


def as_sides(one: pl.DataFrame, other: pl.DataFrame) -> pl.DataFrame:
    """Two tables of authorships, as the people `one` and `other`."""
    sides = {"one": one, "other": other}
    return pl.concat(side.with_columns(person_id=pl.lit(name)) for name, side in sides.items())
