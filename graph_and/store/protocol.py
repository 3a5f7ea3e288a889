"""What a library asks of the database that holds its graph."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, Protocol, Self

import polars as pl

from graph_and.model.collection import Collection
from graph_and.model.results.output import Counts, QueryResult
from graph_and.store.cache import Cache
from graph_and.store.members import Members
from graph_and.store.tables import Table, Tables
from graph_and.util.progress import Progress, silent


@dataclass(frozen=True)
class State:
    """A library's counters, which tell which loads are resolved."""

    revision: int
    """How many writes have changed who wrote what, or the corrections."""
    loads: int
    resolved_loads: int
    resolver: str
    """The method and model that resolved those loads, or nothing if several did."""
    generation: int
    """The last number from which ids were made."""
    learned_loads: int
    """The evidence is learned from the papers of the loads up to this one."""
    learned_key: str
    """Stands for those papers as they are now, or is empty if nothing may be cached."""


class Store(Protocol):
    """A library's graph. Frames come in no particular order, and failures are `StoreError`s."""

    dialect: str
    """`embedded` or `neo4j`."""
    cache: Cache
    """For what is derived from the graph."""
    members: Members
    """The roster."""

    def read_provenance(self, paper_ids: pl.Series, *, with_variants: bool = False) -> pl.DataFrame:
        """As `STORED_PROVENANCE`: of these papers, and if asked of all with a `~` in their ids."""

    def read_titles(self, loaded_after: int | None = None) -> pl.DataFrame:
        """Every paper, or those of the loads after this one, as `TITLES`."""

    def read_venues(self) -> pl.Series: ...

    def papers_with_sources(self, record_ids: pl.Series) -> pl.DataFrame:
        """The `id` of each paper that has one of these as a `source`."""

    def merged_papers(self) -> pl.Series:
        """The ids of the papers that have several sources."""

    def read_kept_apart(self) -> list[tuple[str, str]]:
        """The pairs of records' ids that a user has said are two papers."""

    def set_kept_apart(self, one: str, other: str, *, is_apart: bool) -> None: ...

    def add_to_corrections(self, corrections: pl.DataFrame) -> None:
        """Make stored corrections concern these rows of `CORRECTIONS` too."""

    def papers_identified(self, papers: pl.DataFrame) -> pl.DataFrame:
        """The stored papers with the `doi` or the `pmid` of one of these, as `IDENTIFIED`."""

    def read_collection(self, paper_ids: pl.Series | None = None) -> Collection:
        """All papers, or those of these that are stored, as written but for their provenance."""

    def read_assignments(self, paper_ids: pl.Series | None = None) -> pl.DataFrame:
        """The authorships of all or these papers, as `ASSIGNMENTS`, with nulls if unresolved."""

    def read_paper_ids(self) -> pl.Series: ...

    def collection_in_range(self, ids: pl.Series) -> Collection:
        """As `read_collection`, but quicker, for a slice of all the papers' sorted ids."""

    def assignments_in_range(self, ids: pl.Series) -> pl.DataFrame: ...

    def decisions_in_range(self, ids: pl.Series) -> pl.DataFrame: ...

    def read_decisions(self, paper_ids: pl.Series) -> pl.DataFrame:
        """The resolved authorships of these papers, as `ASSIGNMENTS` without the printed names."""

    def decisions_of_people(self, ids: pl.Series) -> pl.DataFrame:
        """The authorships of these people, in the columns of `read_decisions`."""

    def read_people(self, ids: pl.Series | None = None) -> pl.DataFrame:
        """All people, or those of these that exist, as `PEOPLE`."""

    def state(self) -> State: ...

    def papers_loaded_after(self, load: int) -> pl.Series:
        """The ids of the papers that later loads added or replaced."""

    def digests_loaded_after(self, load: int) -> pl.DataFrame:
        """The `id` and the `digest` of each of those papers."""

    def names_with_surnames(self, surnames: pl.Series) -> pl.Series:
        """The printed names that are filed under these surnames."""

    def names_on_papers(self, ids: pl.Series) -> pl.Series:
        """The distinct printed names."""

    def people_known_as(self, names: pl.Series) -> pl.Series:
        """The ids of the people with an authorship under one of these printed names."""

    def papers_of_people(self, ids: pl.Series) -> pl.Series: ...

    def people_with_orcids(self, orcids: pl.Series) -> pl.Series: ...

    def people_with_email(self, address: str) -> pl.Series:
        """The ids of the people who give this address, in any case."""

    def ids_starting_with(self, start: str) -> pl.Series:
        """The first few such ids of people, living or retired."""

    def names_containing(self, parts: Sequence[str], length: int) -> pl.DataFrame:
        """Some hundred `name`s whose `folded` form, after a space, has up to three such parts.

        Those of this length are chosen first, and then those with most `papers`.
        """

    def people_of_names(self, names: pl.Series) -> pl.DataFrame:
        """Each of these printed `name`s with each `person_id` that has it."""

    def successors(self, ids: pl.Series) -> pl.DataFrame:
        """Each of these that is a retired `id`, and its `person_id` unless that is gone too."""

    def read_changes(self, after: int) -> pl.DataFrame:
        """What the revisions after this one did to people, as `CHANGES`."""

    def merged_into(self, people: pl.Series) -> pl.DataFrame:
        """The merges, as `CHANGES`, of the ids that lead to these people, who are `other_id`."""

    def changes_of_people(self, ids: pl.Series) -> pl.DataFrame:
        """The logged `CHANGES` whose `person_id` is one of these."""

    def read_correction_log(self) -> pl.DataFrame:
        """Every correction, as `CORRECTION_LOG`."""

    def read_snapshots(self, ids: pl.Series) -> pl.Series:
        """What these corrections noted of the people whom they changed, or nulls."""

    def read_corrections(self, paper_ids: pl.Series | None = None) -> pl.DataFrame:
        """Every correction, or whole those that concern these papers, as `CORRECTIONS`."""

    def write_papers(
        self, collection: Collection, authors: pl.DataFrame, progress: Progress = silent
    ) -> None:
        """Add papers, replacing any with the same id. A paper is never half written.

        The papers have distinct ids, the columns of `PROVENANCE`, and a `load_number` that is null
        if they are to be resolved. `authors` has a row of
        `AUTHORS` for each name in the authorships. On a replaced paper, people and
        corrections follow their authors' names. Authors, venues and people left without a paper
        are removed.
        """

    def remove_papers(self, ids: pl.Series) -> None:
        """Remove papers, and the authors, venues, people and corrections that only they held."""

    def write_people(
        self, assignments: pl.DataFrame, people: pl.DataFrame, progress: Progress = silent
    ) -> None:
        """Give authorships to people, taking them from whoever had them. Nobody is half written.

        `assignments` holds the changed rows of `ASSIGNMENTS` (`organisation` may be left out);
        a null `person_id` makes the authorship unresolved. `people` holds the new and the
        renamed, as `PEOPLE`. People left without a paper are retired, in favour of whoever took
        most of theirs, and a retired id that is given out again lives. An organisation's
        authorship is never given a person.
        """

    def mark_resolved(self, resolver: str, loads: int) -> None:
        """Note how many loads are resolved, and by what."""

    def mark_learned(self, key: str, loads: int) -> None:
        """Note from how many loads the evidence is learned, and under which key it is cached."""

    def read_name_uses(self) -> pl.DataFrame:
        """Each printed `name`, with the number of its `uses`."""

    def read_name_marks(self) -> pl.DataFrame:
        """Each printed `name` with each ORCID, source id or person id that it has, as `mark`."""

    def papers_of_authors(self, names: pl.Series) -> pl.Series:
        """The ids of the papers that print one of these names."""

    def sparing_memory(self) -> AbstractContextManager[None]:
        """For a block that goes through a whole library, which is then not worth caching."""

    def locked(self) -> AbstractContextManager[None]:
        """Keep other writers out during the block. If one is at work, wait, and then raise."""

    def is_awaited(self) -> bool:
        """Whether someone is waiting for this store to be closed."""

    def atomic(self) -> AbstractContextManager[None]:
        """Keep all of the block's writes, or none. They must fit in one transaction."""

    def one_revision(self) -> AbstractContextManager[None]:
        """Log all of the block's changes to people as one revision."""

    def read_table(self, table: Table) -> pl.DataFrame:
        """All the nodes or relationships of one kind."""

    def fill(self, tables: Tables, progress: Progress) -> None:
        """Make an empty library into the one that has these tables."""

    def add_corrections(self, log: pl.DataFrame, concerns: pl.DataFrame) -> pl.Series:
        """Store corrections as one step, under new ids, and return those in order.

        `log` is as `CORRECTION_LOG` with a `snapshot`, and `concerns` as `CORRECTIONS`.
        Like removing some, this is a revision, unless the library has had none.
        """

    def remove_corrections(self, ids: pl.Series) -> None: ...

    def revise(self) -> int:
        """Take a revision for a write that moves no authorship, unless the library has had none."""

    def set_generation(self, generation: int) -> None: ...

    def counts(self) -> Counts:
        """Count what the library holds."""

    def count_papers(self) -> int: ...

    def count_authorships(self) -> int: ...

    def count_organisations(self) -> int: ...

    def query(self, text: str, parameters: dict[str, Any] | None = None) -> QueryResult:
        """Run one Cypher statement that only reads the graph."""

    def close(self) -> None:
        """Release the file or the connection."""

    def __enter__(self) -> Self: ...

    def __exit__(self, *exception: object) -> None: ...
