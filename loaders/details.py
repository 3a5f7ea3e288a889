"""One spelling for a paper's type, pages and counts of citations."""

import re

import polars as pl

from graph_and.loaders.io.log import Log

# The first that fits wins, since a source may give several: `Journal Article; Published Erratum`.
_TYPES = {
    "erratum": r"errat|corrigend|correction",
    "retraction": r"retraction",
    "editorial": r"editorial",
    "letter": r"letter",
    "preprint": r"preprint|posted.content",
    "conference abstract": r"(?:meeting|conference) ?abstract",
    "book review": r"book.?review|review.book",
    "review": r"(?<!peer)(?<!peer.)review|survey",
    "article": r"(?<!proceedings.)(?<!conference.)article|^e?jour$|^jfull$|^journal$|^ar$|期刊",
    "conference paper": r"conference|proceeding|congress|^conf$|^cpaper$|^cp$|会议",
    "chapter": r"chap|incollection|inbook|book.{0,2}(?:section|part)|^ch$",
    "thesis": r"thes|dissertation|[硕博]士",
    "book": r"book|monograph|^bk$",
    "report": r"report|^rprt$",
    "dataset": r"^data",
}
_UNTYPED = {"gen", "generic", "misc", "other", "text", "unknown", "unspecified"}
_COUNT = r"^(?:([^:]+): ?)?([0-9]{1,9})(?:\.0)?$"


def with_clean_details(papers: pl.DataFrame, log: Log) -> pl.DataFrame:
    if papers["type"].count():
        types = {text: _work_type(text) for text in papers["type"].drop_nulls().unique()}
        papers = papers.with_columns(pl.col("type").replace(types))
    if papers["pages"].count():
        pages = pl.col("pages").str.replace_all(r" ?\p{Pd}+ ?", "-").str.strip_chars("-+& ")
        papers = papers.with_columns(pages.replace("", None))
    return _with_counts(papers, log) if papers["times_cited"].list.len().sum() else papers


def _work_type(text: str) -> str | None:
    """The usual word for a source's type of work, or else the source's own in lower case."""
    text = text.lower()
    fitting = (name for name, pattern in _TYPES.items() if re.search(pattern, text))
    return None if text in _UNTYPED else next(fitting, text)


def _with_counts(papers: pl.DataFrame, log: Log) -> pl.DataFrame:
    """A bare number is the count of the record's own database."""
    given = papers.select("record", "line", "database", "times_cited").explode("times_cited")
    text = pl.col("times_cited").str.replace_all(r"([0-9]),([0-9]{3})\b", "$1$2")
    given = given.drop_nulls("times_cited").with_columns(
        source=pl.coalesce(text.str.extract(_COUNT, 1), "database", pl.lit("unknown")),
        count=text.str.extract(_COUNT, 2).cast(pl.Int64),
    )
    cause = "{} is not a count of citations; the record is kept without it"
    log.warn_each(given.filter(pl.col("count").is_null()), cause, "times_cited")
    counts = (
        given.drop_nulls("count")
        .group_by("record", pl.col("source").str.to_lowercase())
        .agg(pl.max("count"))
        .group_by("record")
        .agg(times_cited=pl.format("{}:{}", "source", "count").sort())
    )
    joined = papers.drop("times_cited").join(counts, on="record", how="left", maintain_order="left")
    return joined.with_columns(pl.col("times_cited").fill_null([])).select(papers.columns)
