"""One paper from several sources' records of it. The result does not depend on their order."""

import re
from collections.abc import Iterable
from typing import Any

import polars as pl

from graph_and.loaders.batch import AUTHORSHIP_TEXTS, PAPER_LISTS, RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.io.log import Log
from graph_and.loaders.normalise import normalise
from graph_and.loaders.rows import gather
from graph_and.names.bylines import match_authors
from graph_and.names.spelling import fold

Version = dict[str, Any]
"""A paper's row, with its authorships' rows as `authors`."""

IDENTIFIERS = ("doi", "pmid")
_TEXTS = ("title", "venue", "url", "abstract", *IDENTIFIERS)
_SIMILAR = 0.5
# A DOI on more records than this is a whole supplement's, not one paper's.
_MOST_VERSIONS = 30


def versions(papers: pl.DataFrame, authorships: pl.DataFrame, key: str) -> list[Version]:
    """`key` is the column that links the two tables."""
    bylines = authorships.join(papers, on=key, how="semi").sort("position")
    authors = bylines.group_by(key).agg(authors=pl.struct(pl.exclude(key)))
    return papers.join(authors, on=key, maintain_order="left").to_dicts()


def shares_an_identifier() -> pl.Expr:
    return pl.any_horizontal(
        pl.col(name).is_not_null() & pl.col(name).is_duplicated() for name in IDENTIFIERS
    )


def works(records: list[Version]) -> list[list[Version]]:
    """The groups of records that a DOI or a PMID connects, unless they are plainly different."""
    if not records:
        return []
    import networkx as nx

    holders: dict[tuple[str, str], list[int]] = {}
    for number, record in enumerate(records):
        for name in IDENTIFIERS:
            if record[name]:
                holders.setdefault((name, record[name]), []).append(number)
    same = nx.Graph(
        (one, other)
        for numbers in holders.values()
        if len(numbers) <= _MOST_VERSIONS
        for one in numbers
        for other in numbers
        if one < other and _may_be_one(records[one], records[other])
    )
    return [
        [records[number] for number in sorted(group)] for group in nx.connected_components(same)
    ]


def origins(record: Version) -> set[str]:
    """The sources' own names for a paper."""
    own = record["id"] or record["doi"] or f"pmid:{record['pmid']}"
    return set(record["sources"] or [re.sub(r"(~[0-9a-f]{8})+$", "", own)])


def merged(records: list[Version], paper_id: str | None) -> Version:
    """The richer value of each field. Merging a record in again changes nothing."""
    paper: Version = {name: _richest(record[name] for record in records) for name in _TEXTS}
    for name in PAPER_LISTS:
        lists = sorted((record[name] for record in records), key=lambda items: (-len(items), items))
        paper[name] = list(dict.fromkeys(item for items in lists for item in items))
    return paper | {
        "id": paper_id,
        "year": max(filter(None, (record["year"] for record in records)), default=None),
        "sources": sorted(set().union(*map(origins, records))),
        "authors": _merged_authors([record["authors"] for record in records]),
    }


def as_batch(papers: Iterable[tuple[int, Version]]) -> RecordBatch:
    """Merged papers, each with its line, numbered from 0."""
    log = Log("")
    return with_digests(normalise(gather(papers, log), log))


def _may_be_one(one: Version, other: Version) -> bool:
    """Similar titles, or else, as with a translated title, the same authors."""
    if not (one["title"] and other["title"]):
        return True
    a, b = (set(fold(record["title"]).split()) for record in (one, other))
    if len(a & b) >= _SIMILAR * min(len(a), len(b)):
        return True
    bylines = _byline(one["authors"]), _byline(other["authors"])
    return len(match_authors(*bylines)) > _SIMILAR * max(map(len, bylines))


def _merged_authors(lists: list[list[Version]]) -> list[Version | None]:
    """The longest list, with what the others know of its authors."""

    def richness(authors: list[Version]) -> tuple[int, int, str]:
        return len(authors), sum(_letters(each["name"]) for each in authors), str(authors)

    base, *others = sorted(lists, key=richness, reverse=True)
    found = {author["position"]: [author] for author in base}
    for authors in others:
        by_position = {author["position"]: author for author in authors}
        for position, place in match_authors(_byline(authors), _byline(base)).items():
            found[place].append(by_position[position])
    return [
        _merged_author(found[place]) if place in found else None
        for place in range(1, max(found) + 1)
    ]


def _merged_author(records: list[Version]) -> Version:
    author: Version = {name: _richest(each[name] for each in records) for name in AUTHORSHIP_TEXTS}
    ids = sorted({each for record in records for each in (record["source_id"] or "").split()})
    is_body = any(record["organisation"] for record in records)
    return author | {"source_id": " ".join(ids), "organisation": is_body}


def _byline(authors: list[Version]) -> dict[int, str]:
    return {author["position"]: author["name"] for author in authors}


def _richest(texts: Iterable[str | None]) -> str | None:
    """Not in capitals, if possible, and then the fullest."""

    def richness(text: str) -> tuple[bool, int, bool, str]:
        return not text.isupper(), _letters(text), not text.isascii(), text

    return max(filter(None, texts), key=richness, default=None)


def _letters(text: str) -> int:
    return sum(map(str.isalnum, text))
