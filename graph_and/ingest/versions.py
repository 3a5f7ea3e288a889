"""Single records as dictionaries, for the few that must be compared or merged one by one."""

import json
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import polars as pl

from graph_and.loaders.batch import RAW_AUTHORSHIPS, USERS_OWN, RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.normalise import bare_dois
from graph_and.model.collection import PAPERS, Collection

Version = dict[str, Any]
"""One record of a paper: its row, with its authorships' rows as `authors`."""

_VARIANT_ENDING = r"(~[0-9a-f]{8})+$"
FAMILY = pl.col("id").str.replace(_VARIANT_ENDING, "").alias("family")
"""Different papers may come with one id, such as `wang2020`. The later ones are stored as variants,
such as `wang2020~3fa81c07`, and an id with its variants is a family."""
HAS_DERIVED_ID = (
    pl.col("id").str.contains(r"^(?:paper-[0-9a-f]{16}|pmid:\d+)(?:~|$)")
    | FAMILY.eq_missing(pl.col("doi"))
) & pl.col("source_database").ne_missing(USERS_OWN)
_KEPT = (*PAPERS, "digest", "source_format", "source_database")
_DATABASE_IDS = {
    "scopus": r"2-s2\.0-\d+",
    "wos": r"WOS:\w+",
    "pubmed": r"pmid:\d+",
    "openalex": r"W\d+",
}


def may_repeat(column: str) -> pl.Expr:
    """True for every text that repeats, and hardly any other. Hashes are quicker to count."""
    return pl.col(column).hash().is_duplicated()


def family(record_id: str) -> str:
    return re.sub(_VARIANT_ENDING, "", record_id)


def variant(record: Version) -> str:
    return f"{record['id']}~{record['digest'][:8]}"


def has_derived_id(record: Version) -> bool:
    """Whether the id was made from the DOI, the PMID or the content, for lack of another."""
    own = family(record["id"])
    dois = record["doi"], record.get("doi_as_stored")
    is_derived = own in dois or re.fullmatch(r"paper-[0-9a-f]{16}|pmid:\d+", own)
    return bool(is_derived) and record["source_database"] != USERS_OWN


def is_from_older_format(record: Version) -> bool:
    """Libraries before format 3 did not note where a paper came from."""
    return record["source_format"] is None


def is_composite(record: Version) -> bool:
    """Whether it is a merged paper whose records are not at hand, as in an export."""
    return len(record["sources"]) > 1


def database_of(record: Version) -> str | None:
    if is_from_older_format(record):
        fitting = (name for name, ids in _DATABASE_IDS.items() if re.fullmatch(ids, record["id"]))
        return next(fitting, None)
    database: str | None = record["source_database"]
    return database


def versions(papers: pl.DataFrame, authorships: pl.DataFrame, key: str) -> list[Version]:
    """`key` is the column that links the two tables."""
    bylines = defaultdict(list)
    authors = authorships.filter(pl.col(key).is_in(papers[key].implode())).sort("position")
    for paper, author in zip(authors[key].to_list(), _as_dicts(authors.drop(key)), strict=True):
        bylines[paper].append(author)
    found = [paper for paper in _as_dicts(papers) if paper[key] in bylines]
    for paper in found:
        paper["authors"] = bylines[paper[key]]
    return found


def _as_dicts(table: pl.DataFrame) -> list[Version]:
    """Column by column, which is several times quicker than `to_dicts`."""
    names, columns = table.columns, map(_as_list, table)
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def _as_list(column: pl.Series) -> list[Any]:
    """Polars is slow to convert lists, even if all are empty."""
    if column.dtype == pl.List and not (column.has_nulls() or column.list.len().sum()):
        return [[] for _ in range(len(column))]
    return column.to_list()


def stored_versions(collection: Collection, provenance: pl.DataFrame) -> list[Version]:
    papers = collection.papers.join(provenance.drop("sources", "load_number"), on="id")
    # An older format kept some DOIs with their %-escapes, and made ids of them.
    doi = bare_dois(papers["doi"]).fill_null(papers["doi"])
    papers = papers.with_columns(doi=doi, doi_as_stored="doi")
    return versions(papers, collection.authorships.rename({"paper_id": "id"}), "id")


def as_papers(papers: Sequence[Version], schema: pl.Schema, first_record: int = 0) -> RecordBatch:
    """Normalised papers in these columns, with their digests, numbered from `first_record`."""
    numbered: list[Version] = [
        paper | {"record": number} for number, paper in enumerate(papers, first_record)
    ]
    rows = pl.DataFrame([{name: paper.get(name) for name in schema} for paper in numbered], schema)
    authorships = [
        author | {"record": paper["record"]} for paper in numbered for author in paper["authors"]
    ]
    return with_digests(RecordBatch(rows, pl.DataFrame(authorships, RAW_AUTHORSHIPS)))


def records_as_json(records: Sequence[Version]) -> str:
    """The property `records` of a merged paper. Its layout is part of the library's format."""
    kept = [
        _filled({name: record[name] for name in _KEPT})
        | {"authors": [_filled(author) for author in record["authors"]]}
        for record in records
    ]
    texts = sorted(json.dumps(each, ensure_ascii=False, sort_keys=True) for each in kept)
    return f"[{','.join(texts)}]"


def records_of(paper: Version) -> list[Version]:
    """The records that a stored paper was made from. Most papers are their own only record."""
    if paper["records"] is None:
        return [paper]
    blank = dict.fromkeys(_KEPT) | _blank(PAPERS)
    author = _blank(RAW_AUTHORSHIPS)
    return [
        blank | record | {"authors": [author | each for each in record["authors"]]}
        for record in json.loads(paper["records"])
    ]


def _filled(row: Version) -> Version:
    return {name: value for name, value in row.items() if value and name != "record"}


def _blank(schema: pl.Schema) -> Version:
    empty: dict[object, object] = {pl.List: [], pl.Boolean: False}
    return {name: empty.get(kind.base_type()) for name, kind in schema.items()}
