"""One spelling for each value, whichever format it came from."""

from collections.abc import Callable
from urllib.parse import unquote

import polars as pl

from graph_and.loaders.batch import AUTHORSHIP_TEXTS, PAPER_LISTS, PAPER_TEXTS, Batch
from graph_and.loaders.columns import rewrite, tidy, tidy_lists
from graph_and.loaders.log import Log

_YEAR = r"(?:^|[^0-9])(1[0-9]{3}|20[0-9]{2})(?:[^0-9]|$)"
_DOI_LINK = r"(?:https?://)?(?:dx\.|www\.)?doi\.org/"
_DOI = rf"^(?:doi:? ?)?(?:https?://[^ ]*?/|{_DOI_LINK})?(10\.[0-9][0-9.]*/[^ ]+)$"
_ORCID_PREFIX = r"^(?:(?:HTTPS?://)?(?:WWW\.)?ORCID\.ORG/|ORCID:?)"
_ORCID = r"^([0-9]{4})([0-9]{4})([0-9]{4})([0-9]{3}[0-9X])$"
# Equal ORCIDs join people, so a form's placeholder would join everyone who left it in.
_PLACEHOLDER_ORCID = "0" * 16


def normalise(batch: Batch, log: Log) -> Batch:
    """Clean every value, leave out the records without authors, and report both."""
    lines = batch.papers.select("record", "line")
    authorships = batch.authorships.with_columns(
        *(tidy(batch.authorships[name]) for name in AUTHORSHIP_TEXTS),
        pl.col("organisation").fill_null(False),
    ).join(lines, on="record", how="left", maintain_order="left")
    papers = _with_authors(batch.papers, authorships, log)
    authorships = _named(authorships, papers, log)
    if authorships["orcid"].count():
        authorships = _parse(authorships, "orcid", _orcids, "an ORCID", log)
    return Batch(_normalise_papers(papers, log), authorships.drop("line"))


def _with_authors(papers: pl.DataFrame, authorships: pl.DataFrame, log: Log) -> pl.DataFrame:
    authored = authorships["record"].filter(authorships["name"].is_not_null())
    has_authors = papers["record"].is_in(authored.implode())
    for line in papers["line"].filter(~has_authors):
        log.skip(line, "the record has no authors")
    return papers.filter(has_authors)


def _named(authorships: pl.DataFrame, papers: pl.DataFrame, log: Log) -> pl.DataFrame:
    nameless = authorships.filter(pl.col("name").is_null()).join(papers, on="record", how="semi")
    log.warn_each(nameless, "author {} has no name, so that position stays vacant", "position")
    return authorships.drop_nulls("name")


def _normalise_papers(papers: pl.DataFrame, log: Log) -> pl.DataFrame:
    papers = papers.with_columns(
        *(tidy(papers[name]) for name in PAPER_TEXTS),
        *(tidy_lists(papers[name]) for name in PAPER_LISTS),
    )
    papers = _parse(papers, "year", _years, "a year", log)
    papers = _parse(papers, "doi", _dois, "a DOI", log)
    return papers.with_columns(tidy_lists(papers["references"], _ids_or_dois))


def _parse(
    rows: pl.DataFrame, column: str, parse: Callable[[pl.Series], pl.Series], kind: str, log: Log
) -> pl.DataFrame:
    parsed = parse(rows[column])
    unusable = rows.filter(rows[column].is_not_null() & parsed.is_null())
    log.warn_each(unusable, f"{{}} is not {kind}; the record is kept without it", column)
    return rows.with_columns(parsed.alias(column))


def _years(texts: pl.Series) -> pl.Series:
    # A million papers have a hundred different years.
    distinct = texts.drop_nulls().unique()
    years = distinct.str.extract(_YEAR).cast(pl.Int64)
    return texts.replace_strict(distinct, years, default=None, return_dtype=pl.Int64)


def _dois(texts: pl.Series) -> pl.Series:
    unescaped = tidy(rewrite(texts, r"(?i)^(?:http|doi\.org).*%|^10\.[0-9]+%2f", unquote))
    return unescaped.str.to_lowercase().str.extract(_DOI)


def _ids_or_dois(references: pl.Series) -> pl.Series:
    return _dois(references).fill_null(references)


def _orcids(texts: pl.Series) -> pl.Series:
    bare = texts.str.to_uppercase().str.replace(_ORCID_PREFIX, "")
    digits = pl.lit(bare.str.replace_all(r"[\p{Pd} ]|/$", ""))
    valid = digits.str.contains(_ORCID) & (digits != _PLACEHOLDER_ORCID)
    return pl.select(pl.when(valid).then(digits.str.replace(_ORCID, "$1-$2-$3-$4"))).to_series()
