"""What an entry's fields mean."""

import re

import polars as pl

from graph_and.loaders.batch import RAW_AUTHORSHIPS, RAW_PAPERS, RecordBatch, conform
from graph_and.loaders.columns import rewrite, tidy
from graph_and.loaders.formats.bibtex.databases import with_database_fields
from graph_and.loaders.formats.bibtex.entries import VENUE, YEAR
from graph_and.loaders.formats.bibtex.syntax import DEPTH_CHANGE, braced
from graph_and.loaders.io.log import Log
from graph_and.text.latex import MARKUP, decode_latex

_SEPARATOR = "\x1f"
# "And" is also a name, so with capitals it separates only where it stands between two others.
_BRACE_OR_AND = re.compile(r"[{}]|(?<![^ ])and(?![^ ])|(?i:(?<= )(?<! and )and(?= (?!and )))")
# Lists that cannot simply be split at " and ".
_AWKWARD_LIST = r"\{|(?i:^and | and$| and and )| (?:A[nN][dD]|aN[dD]|anD) "
_WHOLLY_BRACED = rf"^{braced(6)}$"
# Braces around an "and" say that it is within one name, which is then no person's.
_BRACED_AND = r"\{(?:[^{}]* )?and(?: [^{}]*)?\}"
_LATEX_TEXTS = ("title", "venue", "abstract", "keywords", "volume", "issue", "pages")
_DATABASE = (
    pl.when(
        (pl.col("source") == "Scopus") | pl.col("url").str.contains("scopus.com/", literal=True)
    )
    .then(pl.lit("scopus"))
    .when(pl.col("key").str.starts_with("DBLP:") | pl.col("bibsource").str.contains("(?i)dblp"))
    .then(pl.lit("dblp"))
)


def to_batch(entries: pl.DataFrame, log: Log) -> RecordBatch:
    """Turn the rows of `tabulate` into papers and authorships."""
    entries = entries.with_row_index("record")
    log.offer("abstract", "the field abstract", entries["abstract"].count())
    papers = conform(_papers(entries), RAW_PAPERS)
    batch = RecordBatch(papers, conform(_authorships(entries), RAW_AUTHORSHIPS))
    return with_database_fields(batch, entries, log)


def _papers(entries: pl.DataFrame) -> pl.DataFrame:
    papers = entries.select(
        "record",
        "line",
        "abstract",
        "keywords",
        pl.col("doi", "url")
        .str.replace_all(r"\\textunderscore ?", "_")
        .str.replace_all(r"\\url|[\\{}]", ""),
        id="key",
        pmid=pl.coalesce("pmid", "pubmed_id", pl.col("note").str.extract(r"\bPMID: ?([0-9]+)")),
        title=pl.coalesce(pl.col("title") + ": " + pl.col("subtitle"), "title", "subtitle"),
        year=YEAR,
        venue=VENUE,
        database=_DATABASE,
        # Elsewhere `type` is a label to print, such as a kind of report.
        type=pl.coalesce(pl.when(_DATABASE == "scopus").then("type"), "kind"),
        volume="volume",
        issue=pl.coalesce("number", "issue"),
        pages=pl.coalesce("pages", "art_number", "article-number", "articleno"),
        times_cited=pl.col("note").str.extract(r"(?i)^cited by:? ?([0-9]+)").str.split(" "),
    )
    texts = map(_decoded, papers.select(_LATEX_TEXTS))
    return papers.with_columns(texts).with_columns(pl.col("keywords").str.split(";"))


def _authorships(entries: pl.DataFrame) -> pl.DataFrame:
    lists = rewrite(tidy(entries["author"]), _AWKWARD_LIST, _mark_separators)
    name = pl.col("name")
    awkward = name.str.contains_any(["{", _SEPARATOR])
    names = pl.when(awkward).then(name.str.split(_SEPARATOR)).otherwise(name.str.split(" and "))
    authorships = (
        entries.select("record", name=lists)
        .drop_nulls()
        .with_columns(names)
        .with_columns(position=pl.int_ranges(1, name.list.len() + 1))
        .explode("name", "position")
        .with_columns(name.str.strip_chars(" "))
        .with_columns(organisation=name.str.contains(f"{_WHOLLY_BRACED}|{_BRACED_AND}"))
    )
    return authorships.with_columns(_decoded(authorships["name"]))


def _mark_separators(authors: str) -> str:
    """Replace each `and` that is outside braces."""
    depth = 0

    def mark(match: re.Match[str]) -> str:
        nonlocal depth
        depth += DEPTH_CHANGE.get(match[0], 0)
        return _SEPARATOR if depth == 0 and match[0] != "}" else match[0]

    return _BRACE_OR_AND.sub(mark, authors)


def _decoded(texts: pl.Series) -> pl.Series:
    return rewrite(texts, MARKUP, decode_latex)
