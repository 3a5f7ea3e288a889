"""The pairs of arriving records and stored papers that may be one paper, each with its reason."""

from collections import defaultdict
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import polars as pl

from graph_and.ingest import candidates, same_paper
from graph_and.ingest.stored import StoredPapers
from graph_and.ingest.title_index import TitleIndex, title_keys
from graph_and.ingest.titles import Wording, wordings
from graph_and.ingest.versions import (
    FAMILY,
    HAS_DERIVED_ID,
    Version,
    family,
    has_derived_id,
    may_repeat,
    records_of,
    stored_versions,
    versions,
)
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.digest import CORE
from graph_and.store import TITLES

_YEARS_OF_A_COLUMN = 3


class Basis(IntEnum):
    """Why two are linked, the surest first."""

    SAME_RECORD = 0
    IDENTIFIER = 1
    REREAD = 2
    DESCRIPTION = 3


class Link(NamedTuple):
    basis: Basis
    likeness: float
    one: int
    other: int


@dataclass(frozen=True)
class Links:
    """Arriving records go by their numbers, and stored papers by the numbers after those."""

    versions: dict[int, Version]
    links: list[Link]
    keys: pl.DataFrame | None = None
    """The `title_keys` of the arriving records, if they were needed."""


def find_links(
    records: RecordBatch,
    library: StoredPapers | None,
    *,
    by_description: bool,
    deletions: pl.Series,
) -> Links:
    """Each record has `is_fresh`, and a `home` if it stands for a stored paper."""
    arriving = records.papers.rename({"record": "row"})
    stored = _StoredRows(library, arriving, deletions)
    if len(arriving) + len(stored.index.papers) < 2 and deletions.is_empty():
        return Links({}, [])
    own_ids = arriving.filter(pl.col("home").is_null()).select("row", key=FAMILY)
    by_id = own_ids.join(stored.ids, on="key").select(one="row", other="row_right")
    by_identifier = candidates.pairs_sharing(
        pl.concat([_identifiers(arriving), stored.identifiers])
    )
    own_keys, keys = _title_keys(arriving, stored.index, by_description)
    deleted = stored.ids.filter(pl.col("key").is_in(deletions.implode()))["row"]
    rows = pl.concat([*by_id, *by_identifier, keys["row"], deleted], rechunk=True).unique()
    if rows.is_empty():
        return Links({}, [], own_keys)
    stored_papers = stored.versions(rows)
    authorships = records.authorships.rename({"record": "row"})
    by_title = _title_pairs(keys, arriving, authorships, stored_papers)
    paired = pl.concat([*by_id, *by_identifier, *by_title, deleted]).unique().sort()
    concerned = arriving.filter(pl.col("row").is_in(paired.implode()))
    found = {each["row"]: each for each in versions(concerned, authorships, "row")}
    found |= {row: stored_papers[row] for row in paired if row in stored_papers}
    described = [found[row] for row in pl.concat([*by_title]).unique()]
    _add_wordings(described)
    _mark_columns(described)
    links = [
        *(
            Link(Basis.SAME_RECORD, 0, a, b)
            for a, b in by_id.unique().iter_rows()
            if _holds(found[b], found[a])
        ),
        *(_by_identifier(found, a, b) for a, b in by_identifier.iter_rows() if a < len(arriving)),
        *(_by_title(found, a, b, by_description) for a, b in by_title.iter_rows()),
    ]
    return Links(found, [link for link in links if link], own_keys)


def _add_wordings(records: list[Version]) -> None:
    for record in records:
        record["wordings"] = []
    titles = pl.Series([record["title"] for record in records], dtype=pl.String)
    for row, words, is_whole in wordings(titles).iter_rows():
        records[row]["wordings"].append(Wording(words, is_whole))


def _mark_columns(records: list[Version]) -> None:
    """A title that one author uses year after year, in one venue and source, heads a column."""

    def series(record: Version) -> tuple[object, ...]:
        title = record["wordings"][0].words if record["wordings"] else None
        return title, record["venue"], record["authors"][0]["name"], record["source_database"]

    years = defaultdict(set)
    for record in records:
        years[series(record)].add(record["year"])
    for record in records:
        record["is_column"] = len(years[series(record)]) >= _YEARS_OF_A_COLUMN


class _StoredRows:
    """The stored papers for which no arriving record stands, numbered after the arriving ones."""

    def __init__(
        self, library: StoredPapers | None, arriving: pl.DataFrame, deletions: pl.Series
    ) -> None:
        self._library, self._first_row = library, len(arriving)
        self.index = TitleIndex.of(TITLES.to_frame())
        self.ids = self.identifiers = arriving.select("row", key="id").clear()
        if library is None or (not arriving["is_fresh"].any() and deletions.is_empty()):
            return
        self.index = library.index.without(arriving["home"].drop_nulls())
        fresh = arriving.filter("is_fresh")
        wanted = pl.concat([fresh.select(FAMILY).to_series(), deletions])
        known = pl.concat([library.of_families.select("id", source=FAMILY), library.aliases])
        known = known.filter(pl.col("source").is_in(wanted.implode()))
        self.ids = self._numbered(known).select("row", key="source")
        self.identifiers = _dois_and_pmids(self._numbered(library.store.papers_identified(fresh)))

    def _numbered(self, papers: pl.DataFrame) -> pl.DataFrame:
        rows = self.index.papers.with_columns(row=pl.int_range(pl.len()) + self._first_row)
        return papers.join(rows.filter(pl.col("id").is_in(papers["id"].implode())), on="id")

    def versions(self, rows: pl.Series) -> dict[int, Version]:
        rows = rows.filter(rows >= self._first_row)
        if self._library is None or rows.is_empty():
            return {}
        ids, store = self.index.papers["id"].gather(rows - self._first_row), self._library.store
        wanted = dict(zip(ids, rows, strict=True))
        papers = stored_versions(store.read_collection(ids), store.read_provenance(ids))
        return {wanted[paper["id"]]: paper | {"is_stored": True} for paper in papers}


def _identifiers(arriving: pl.DataFrame) -> pl.DataFrame:
    """An id counts too if a database issued it, or if the records differ only in details."""
    is_issued = pl.col("source_database").ne(USERS_OWN).fill_null(False) | HAS_DERIVED_ID
    key = pl.format("id {} {}", "id", pl.when(is_issued).then(pl.lit("")).otherwise(CORE))
    ids = arriving.filter(may_repeat("id")).select("row", key=key)
    return pl.concat([_dois_and_pmids(arriving), ids])


def _dois_and_pmids(papers: pl.DataFrame) -> pl.DataFrame:
    return pl.concat(papers.select("row", key=name).drop_nulls() for name in ("doi", "pmid"))


def _title_keys(
    arriving: pl.DataFrame, index: TitleIndex, by_description: bool
) -> tuple[pl.DataFrame | None, pl.DataFrame]:
    """All the records' own keys, if all were needed, and the keys that rows share."""
    if "shared_keys" in arriving and by_description and index.papers.is_empty():
        # A large load has compared all of its titles while dealing them into piles.
        keys = arriving.select("row", key="shared_keys").explode("key")
        return None, keys.drop_nulls()
    compared = arriving.select("row", "title", "volume", "pages")
    if not by_description:  # Even then, a record without an id must find its earlier self.
        derived = pl.when(pl.col("id").str.contains(r"^(?:paper-|10\.)")).then("id")
        index = TitleIndex(index.papers.select(derived), index.keys)
        compared = compared.filter(arriving["home"].is_null() & (index.papers["id"].count() > 0))
    elif not arriving["is_fresh"].any():
        compared = compared.clear()
    own = title_keys(compared)
    keys = own.with_columns(is_fresh=arriving["is_fresh"].gather(own["row"]))
    if len(index.keys):
        stored = index.near(keys.filter("is_fresh"))
        keys = pl.concat([keys, stored.with_columns(pl.col("row") + len(arriving), is_fresh=False)])
    return own if len(compared) == len(arriving) else None, candidates.shared_keys(keys)


def _title_pairs(
    keys: pl.DataFrame,
    arriving: pl.DataFrame,
    authorships: pl.DataFrame,
    stored: dict[int, Version],
) -> pl.DataFrame:
    papers = arriving.select("row", "year", "digest", "doi")
    names = authorships.select("row", "position", "name")
    stored_papers = [
        (row, paper["year"], paper["digest"], paper["doi"]) for row, paper in stored.items()
    ]
    stored_names = [
        (row, a["position"], a["name"]) for row, paper in stored.items() for a in paper["authors"]
    ]
    papers = pl.concat([papers, pl.DataFrame(stored_papers, papers.schema, orient="row")])
    names = pl.concat([names, pl.DataFrame(stored_names, names.schema, orient="row")])
    pairs = candidates.pairs_with_an_author(keys, papers, names)
    fresh = arriving.filter("is_fresh")["row"].implode()
    return pairs.filter(pl.any_horizontal(pl.all().is_in(fresh)))


def _holds(paper: Version, record: Version) -> bool:
    """Whether a stored paper was made from an earlier version of this record."""
    own = [each for each in records_of(paper) if family(each["id"]) == family(record["id"])]
    return any(same_paper.is_same_record(each, record) for each in own or [paper])


def _by_identifier(found: dict[int, Version], one: int, other: int) -> Link | None:
    a, b = found[one], found[other]
    is_by_content = has_derived_id(a) and not (a["doi"] or a["pmid"])
    is_one = same_paper.are_reprints(a, b) if is_by_content else same_paper.share_a_paper(a, b)
    return Link(Basis.IDENTIFIER, 0, one, other) if is_one else None


def _by_title(found: dict[int, Version], one: int, other: int, by_description: bool) -> Link | None:
    a, b = found[one], found[other]
    likeness = same_paper.likeness(a, b)
    if b.get("is_stored") and any(same_paper.is_reread(each, a) for each in records_of(b)):
        return Link(Basis.REREAD, likeness or 0, one, other)
    return Link(Basis.DESCRIPTION, likeness, one, other) if by_description and likeness else None
