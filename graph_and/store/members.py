"""The roster's members in the graph, and what linking them reads."""

import polars as pl

from graph_and.model.collection import AUTHORSHIPS
from graph_and.model.members import MEMBERS
from graph_and.store.engine import Engine, keys, read_number
from graph_and.store.schemas import LINKED_TO, STORED_MEMBERS

_PUBLICATIONS = pl.Schema(
    {
        "paper_id": pl.String(),
        "title": pl.String(),
        "year": pl.Int64(),
        "venue": pl.String(),
        "doi": pl.String(),
    }
)
_NAMED_LINKS = pl.Schema(dict.fromkeys(["id", "name", "person_id"], pl.String))
_MARKS = pl.Schema({"name": pl.String(), "mark": pl.String()})


class Members:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def count(self) -> int:
        return read_number(self._engine, "count_members")

    def read(self) -> pl.DataFrame:
        """Everyone, as `MEMBERS`, by id."""
        members = self._engine.read("members", STORED_MEMBERS)
        return (
            members.join(self.read_links(), on="id", how="left")
            .with_columns(pl.col(pl.List(pl.String)).fill_null([]))
            .select(MEMBERS.names())
            .sort("id")
        )

    def read_links(self) -> pl.DataFrame:
        """The `id` and `person_id` of each linked member."""
        return self._engine.read("linked_to", LINKED_TO)

    def people_of(self, ids: pl.Series) -> pl.DataFrame:
        """Each of these that is a member's `id`, with their `person_id` or null."""
        return self._engine.read("people_of_members", LINKED_TO, keys(ids, "id"))

    def linked_to(self, people: pl.Series) -> pl.DataFrame:
        """The `id`, `name` and `person_id` of the members who are one of these people."""
        rows = self._engine.read("members_of_people", _NAMED_LINKS, keys(people, "person_id"))
        return rows.drop_nulls("id")

    def write(self, members: pl.DataFrame) -> None:
        """Add or replace rows of `MEMBERS`, with their links."""
        engine = self._engine
        with engine.transaction(len(members)):
            stored, links = self.people_of(members["id"]), members.select(LINKED_TO.names())
            engine.write(
                "remove_linked_to", stored.drop_nulls().join(links, on=links.columns, how="anti")
            )
            engine.write("change_members", members.join(stored, on="id", how="semi"))
            engine.write("add_members", members.join(stored, on="id", how="anti"))
            engine.write(
                "add_linked_to", links.drop_nulls().join(stored, on=links.columns, how="anti")
            )

    def remove(self, ids: pl.Series) -> None:
        self._engine.write("remove_members", keys(ids, "id"))

    def read_publications(self, paper_ids: pl.Series) -> pl.DataFrame:
        """The `paper_id`, `title`, `year`, `venue` and `doi` of these papers."""
        return self._engine.read("publications", _PUBLICATIONS, keys(paper_ids, "paper_id"))

    def read_bylines(self, paper_ids: pl.Series) -> pl.DataFrame:
        """These papers' `AUTHORSHIPS`, each with its paper's `title`, `year` and `doi`."""
        papers = self.read_publications(paper_ids).drop("venue")
        authorships = self._engine.read("authorships_on_papers", AUTHORSHIPS, papers)
        return authorships.join(papers, on="paper_id")

    def read_identifiers(self) -> pl.DataFrame:
        """Each printed `name` with each text of its ORCIDs, e-mails or source ids, as `mark`."""
        kinds = "orcid", "email", "source_id"
        return pl.concat(self._engine.read(f"{kind}_marks", _MARKS) for kind in kinds)
