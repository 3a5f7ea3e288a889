"""The pairs of arriving records and stored papers that may be one paper, each with its reason."""

from collections import defaultdict
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import polars as pl

from graph_and.ingest import candidates, same_paper
from graph_and.ingest.titles import Wording, wordings
from graph_and.ingest.versions import (
    FAMILY,
    HAS_DERIVED_ID,
    Version,
    family,
    has_derived_id,
    records_of,
    stored_versions,
    versions,
)
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.digest import CORE
from graph_and.store import Store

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


def find_links(
    records: RecordBatch, store: Store | None, *, by_description: bool, deletions: pl.Series
) -> Links:
    """Each record has `is_fresh`, and a `home` if it stands for a stored paper."""
    arriving = records.papers.rename({"record": "row"})
    stored = _StoredRows(store, arriving, deletions)
    if len(arriving) + len(stored.titles) < 2 and deletions.is_empty():
        return Links({}, [])
    own_ids = arriving.filter(pl.col("home").is_null()).select("row", key=FAMILY)
    by_id = own_ids.join(stored.ids, on="key").select(one="row", other="row_right")
    by_identifier = candidates.pairs_sharing(
        pl.concat([_identifiers(arriving), stored.identifiers])
    )
    keys = candidates.title_keys(_titles(arriving, stored.titles, by_description))
    deleted = stored.ids.filter(pl.col("key").is_in(deletions.implode()))["row"]
    rows = pl.concat([*by_id, *by_identifier, keys["row"], deleted], rechunk=True).unique()
    if rows.is_empty():
        return Links({}, [])
    stored_papers = stored.versions(rows)
    authorships = records.authorships.rename({"record": "row"})
    by_title = _title_pairs(keys, arriving, authorships, stored_papers)
    paired = pl.concat([*by_id, *by_identifier, *by_title]).implode()
    concerned = arriving.filter(pl.col("row").is_in(paired))
    found = {each["row"]: each for each in versions(concerned, authorships, "row")} | stored_papers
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
    return Links(found, [link for link in links if link])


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

    def __init__(self, store: Store | None, arriving: pl.DataFrame, deletions: pl.Series) -> None:
        self._store, fresh = store, arriving.filter("is_fresh")
        self.titles = arriving.select("id", "title", "volume", "pages", "row").clear()
        self.ids = self.identifiers = self.titles.select("row", key="id")
        if store is None or (fresh.is_empty() and deletions.is_empty()):
            return
        titles = store.read_titles().filter(
            ~pl.col("id").is_in(arriving["home"].drop_nulls().implode())
        )
        self.titles = titles.sort("id").with_columns(row=pl.int_range(pl.len()) + len(arriving))
        rows = self.titles.select("id", "row")
        wanted = pl.concat([fresh.select(FAMILY).to_series(), deletions])
        named = rows.with_columns(key=FAMILY).filter(pl.col("key").is_in(wanted.implode()))
        aliases = store.papers_with_sources(wanted).join(rows, on="id").rename({"source": "key"})
        self.ids = pl.concat(each.select("row", "key") for each in (named, aliases))
        self.identifiers = _dois_and_pmids(store.papers_identified(fresh).join(rows, on="id"))

    def versions(self, rows: pl.Series) -> dict[int, Version]:
        wanted = dict(
            self.titles.filter(pl.col("row").is_in(rows.implode())).select("id", "row").iter_rows()
        )
        if self._store is None or not wanted:
            return {}
        ids = pl.Series(list(wanted))
        papers = stored_versions(self._store.read_collection(ids), self._store.read_provenance(ids))
        return {wanted[paper["id"]]: paper | {"is_stored": True} for paper in papers}


def _identifiers(arriving: pl.DataFrame) -> pl.DataFrame:
    """An id counts too if a database issued it, or if the records differ only in details."""
    is_issued = pl.col("source_database").ne(USERS_OWN).fill_null(False) | HAS_DERIVED_ID
    key = pl.format("id {} {}", "id", pl.when(is_issued).then(pl.lit("")).otherwise(CORE))
    ids = arriving.filter(pl.col("id").is_duplicated()).select("row", key=key)
    return pl.concat([_dois_and_pmids(arriving), ids])


def _dois_and_pmids(papers: pl.DataFrame) -> pl.DataFrame:
    return pl.concat(papers.select("row", key=name).drop_nulls() for name in ("doi", "pmid"))


def _titles(arriving: pl.DataFrame, stored: pl.DataFrame, by_description: bool) -> pl.DataFrame:
    if not by_description:  # Even then, a record without an id must find its earlier self.
        stored = stored.filter(pl.col("id").str.contains(r"^(?:paper-|10\.)"))
        arriving = arriving.filter(pl.col("home").is_null() & (len(stored) > 0))
    columns = "row", "title", "volume", "pages"
    return pl.concat(
        [arriving.select(*columns, "is_fresh"), stored.select(*columns, is_fresh=False)]
    )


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
