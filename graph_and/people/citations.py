"""Each paper's count of citations, of which its sources may give several."""

from dataclasses import dataclass

import polars as pl

from graph_and.errors import InputError
from graph_and.util.counting import count

_SOURCE_NAMES = {
    "wos": "Web of Science",
    "openalex": "OpenAlex",
    "datacite": "DataCite",
    "semanticscholar": "Semantic Scholar",
    "scholar": "Google Scholar",
    "cnki": "CNKI",
    "ieee": "IEEE Xplore",
    "unknown": "the records",
}


@dataclass(frozen=True)
class Citations:
    counts: pl.DataFrame
    """The `paper_id` and `citations` of the papers that have a count."""
    note: str
    """Whose counts they are and what they cover, for the reader of a figure."""

    @staticmethod
    def of(
        papers: pl.DataFrame, source: str | None = None, years: pl.Expr | bool = True
    ) -> "Citations":
        """One source's counts, or else each paper's highest, for the papers of some `years`."""
        given = papers.select("times_cited", "year", paper_id="id").explode("times_cited")
        parts = pl.col("times_cited").str.extract_groups(r"(?<source>.*):(?<citations>\d+)")
        given = given.drop_nulls("times_cited").with_columns(parts).unnest("times_cited")
        if source is not None:
            _require(source.lower(), sorted(given["source"].unique()))
            given = given.filter(source=source.lower())
        given = given.filter(years)
        counts = given.group_by("paper_id").agg(pl.col("citations").cast(pl.Int64).max())
        chosen = len(papers.filter(years))
        covered = count(chosen, "loaded paper") + (
            " of those years" if chosen < len(papers) else ""
        )
        if len(counts) < chosen:
            covered += f", of which {len(counts):,} have a count"
        return Citations(counts, _note(sorted(given["source"].unique()), covered))


def _require(source: str, sources: list[str]) -> None:
    if source not in sources:
        others = f"Choose from: {', '.join(sources)}." if sources else "It has none at all."
        raise InputError(f"The library has no counts of citations from {source!r}. {others}")


def _note(sources: list[str], covered: str) -> str:
    if not sources:
        return "The papers have no counts of citations, so those cells are empty."
    *others, last = (_SOURCE_NAMES.get(each, each.title()) for each in sources)
    whose = f"each paper's highest count in {', '.join(others)} or {last}"
    return (
        f"Citations are {whose if others else f'the counts in {last}'}. "
        f"They and the h-index cover only the {covered}."
    )
