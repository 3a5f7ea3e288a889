"""One paper from several records of it. The result does not depend on their order."""

from collections import Counter
from collections.abc import Iterable

from graph_and.ingest.versions import Version, family, records_as_json
from graph_and.loaders.batch import AUTHORSHIP_FLAGS, AUTHORSHIP_TEXTS
from graph_and.names.bylines import match_authors

_TEXTS = ("title", "venue", "url", "abstract", "doi", "pmid", "volume", "issue", "pages")
_UNITED_LISTS = ("keywords", "subjects", "classification", "references", "grants")


def merged(records: list[Version], paper_id: str) -> Version:
    """The richer value of each field, and the records themselves, so that they can part again."""
    if len(records) == 1 and family(records[0]["id"]) == family(paper_id):
        return records[0] | {"id": paper_id, "records": None}
    paper: Version = {name: _richest(record[name] for record in records) for name in _TEXTS}
    for name in _UNITED_LISTS:
        lists = _longest_first(record[name] for record in records)
        paper[name] = list(dict.fromkeys(item for items in lists for item in items))
    years = Counter(record["year"] for record in records if record["year"])
    types = {record["type"] for record in records} - {None}
    return paper | {
        "id": paper_id,
        "year": max(years, key=lambda year: (years[year], year), default=None),
        # Many sources call everything an article.
        "type": min(types, key=lambda name: (name == "article", name), default=None),
        "times_cited": _highest_counts(count for each in records for count in each["times_cited"]),
        # Each source prints a reference in its own way, so a union would count it twice.
        "cited_works": _longest_first(record["cited_works"] for record in records)[0],
        "sources": sorted(set().union(*map(origins, records))),
        "authors": _merged_authors([record["authors"] for record in records]),
        "source_format": "merged",
        "source_database": None,
        "records": records_as_json(records),
    }


def origins(record: Version) -> set[str]:
    """A record's id, with its format if that id is derived, or the ids that were merged into it."""
    return {family(record["id"]), *record["sources"]}


def byline(record: Version) -> dict[int, str]:
    return _byline(record["authors"])


def _longest_first(lists: Iterable[list[str]]) -> list[list[str]]:
    return sorted(lists, key=lambda items: (-len(items), items))


def _highest_counts(counts: Iterable[str]) -> list[str]:
    highest: dict[str, int] = {}
    for source, _, count in (each.rpartition(":") for each in counts):
        highest[source] = max(int(count), highest.get(source, 0))
    return sorted(f"{source}:{count}" for source, count in highest.items())


def _merged_authors(lists: list[list[Version]]) -> list[Version]:
    """The longest list, with what the others know of its authors."""

    def richness(authors: list[Version]) -> tuple[int, int, list[tuple[int, str]]]:
        names = _byline(authors)
        return len(names), sum(map(_letters, names.values())), list(names.items())

    base, *others = sorted(lists, key=richness, reverse=True)
    found = {author["position"]: [author] for author in base}
    for authors in others:
        by_position = {author["position"]: author for author in authors}
        for position, place in match_authors(_byline(authors), _byline(base)).items():
            found[place].append(by_position[position])
    return [_merged_author(records) | {"position": place} for place, records in found.items()]


def _merged_author(records: list[Version]) -> Version:
    author: Version = {name: _richest(each[name] for each in records) for name in AUTHORSHIP_TEXTS}
    flags = {name: any(each[name] for each in records) for name in AUTHORSHIP_FLAGS}
    ids = sorted({each for record in records for each in (record["source_id"] or "").split()})
    return author | flags | {"source_id": " ".join(ids) or None}


def _byline(authors: list[Version]) -> dict[int, str]:
    return {author["position"]: author["name"] for author in authors}


def _richest(texts: Iterable[str | None]) -> str | None:
    """Not in capitals, if possible, and then the fullest."""

    def richness(text: str) -> tuple[bool, int, bool, str]:
        return not text.isupper(), _letters(text), not text.isascii(), text

    return max(filter(None, texts), key=richness, default=None)


def _letters(text: str) -> int:
    return sum(map(str.isalnum, text))
