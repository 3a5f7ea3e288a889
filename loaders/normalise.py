"""One spelling for each value, whichever format it came from."""

from collections.abc import Callable

import polars as pl

from graph_and.loaders.batch import (
    AUTHORSHIP_FLAGS,
    AUTHORSHIP_TEXTS,
    CUT_SHORT_WARNING,
    PAPER_LISTS,
    PAPER_TEXTS,
    RecordBatch,
)
from graph_and.loaders.columns import (
    IS_NOTHING,
    each_distinct,
    rewrite,
    tidy,
    tidy_lists,
    where_found,
)
from graph_and.loaders.details import with_clean_details
from graph_and.loaders.io.log import Log
from graph_and.loaders.values import NOTHING, bare_doi, is_nothing, items_of

_YEAR = r"(?:^|[^0-9])(1[0-9]{3}|20[0-9]{2})(?:[^0-9]|$)"
_DOI_LINK = r"(?:https?://)?(?:dx\.|www\.)?doi\.org/"
_DOI = rf"^(?:doi:? ?)?(?:https?://[^ ]*?/|{_DOI_LINK})?(10\.[0-9][0-9.]*/[^ ]+)$"
_WRAPPED_OR_ESCAPED = r"""%[0-9A-Fa-f]{2}|&[a-z]+;|^[\[({<"']|[\])}>"'.,;]$"""
# An id has no `10.`, and a bare DOI has nothing before it and nothing to lower, unescape or strip.
_MAY_BE_UNTIDY_DOI = r"""%|.10\.|^10\..*(?:[^ -%'-@\[-~]|[\])}>"'.,;]$)"""
_PMID = r"^(?i:pmid:? ?|https?://.*/)?0*([1-9][0-9]{0,9})(?:\.0|/)?$"
_ET_AL = r"(?i)(?:^|,? )(?:et\.? ?al(?:ii|\.)?|\[et al\.?\]|and others)$|^others$|,? ?(?:\.\.\.|…)$"
_ORCID_PREFIX = r"^(?:(?:HTTPS?://)?(?:WWW\.)?ORCID\.ORG/|ORCID:?)"
_ORCID = r"^([0-9]{4})([0-9]{4})([0-9]{4})([0-9]{3}[0-9X])$"
# Equal ORCIDs join people, so a form's placeholder would join everyone who left it in.
_PLACEHOLDER_ORCID = "0" * 16


def normalise(batch: RecordBatch, log: Log) -> RecordBatch:
    """Clean every value, leave out the records without authors, and report both."""
    lines = batch.papers.select("record", "line")
    authorships = batch.authorships.with_columns(
        _names(batch.authorships),
        *(_known_items(batch.authorships[name]) for name in AUTHORSHIP_TEXTS if name != "name"),
        pl.col(AUTHORSHIP_FLAGS).fill_null(False),
    ).join(lines, on="record", how="left", maintain_order="left")
    authorships = _without_et_al(authorships, log)
    papers = _with_authors(batch.papers, authorships, log)
    authorships = authorships.filter(pl.col("record").is_in(papers["record"].implode()))
    authorships = _named(authorships, papers, log)
    if authorships["orcid"].count():
        authorships = _parse(_one_orcid_each(authorships, log), "orcid", _orcids, "an ORCID", log)
    return RecordBatch(_normalise_papers(papers, log), authorships.drop("line"))


def _known(texts: pl.Series) -> pl.Series:
    """Tidy texts, with null for `NA` and its kin."""
    return _without_nothing(tidy(texts))


def _without_nothing(texts: pl.Series) -> pl.Series:
    return where_found(texts, IS_NOTHING, lambda found: found.clear(len(found)))


def _known_items(texts: pl.Series) -> pl.Series:
    """The same for texts that may list several values, with semicolons between them."""

    def without_nothing(text: str) -> str:
        return "; ".join(item for item in items_of(text) if not is_nothing(item))

    def known(found: pl.Series) -> pl.Series:
        return _known(each_distinct(found, without_nothing))

    return where_found(tidy(texts), f"(?:^|; ?)(?:{NOTHING}) ?(?:;|$)", known)


def _names(authorships: pl.DataFrame) -> pl.Series:
    """Among other authors, `NA` may be someone's surname."""
    names, records = tidy(authorships["name"]), authorships["record"]
    is_nobody = names.str.contains(IS_NOTHING)
    if not is_nobody.any():
        return names
    return names.set(is_nobody & (records.is_unique() | (names != "NA")), None)


def _without_et_al(authorships: pl.DataFrame, log: Log) -> pl.DataFrame:
    is_cut = authorships["name"].str.contains(_ET_AL).fill_null(False)
    if not is_cut.any():
        return authorships
    log.warn_each(
        authorships.filter(is_cut).unique("record", maintain_order=True), CUT_SHORT_WARNING
    )
    names = authorships["name"].str.replace(_ET_AL, "")
    return authorships.with_columns(names).filter(names.ne_missing(""))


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
        tidy(papers["id"]),
        *(_known(papers[name]) for name in PAPER_TEXTS if name != "id"),
        *(tidy_lists(papers[name], _known) for name in PAPER_LISTS),
    )
    papers = _parse(papers, "year", _years, "a year", log)
    papers = _parse(papers, "doi", bare_dois, "a DOI", log)
    papers = _parse(papers, "pmid", lambda texts: texts.str.extract(_PMID), "a PMID", log)
    papers = with_clean_details(papers, log)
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


def bare_dois(texts: pl.Series) -> pl.Series:
    unescaped = tidy(rewrite(texts, _WRAPPED_OR_ESCAPED, bare_doi))
    return unescaped.str.to_lowercase().str.extract(_DOI)


def _ids_or_dois(references: pl.Series) -> pl.Series:
    return where_found(
        references, _MAY_BE_UNTIDY_DOI, lambda found: bare_dois(found).fill_null(found)
    )


def _one_orcid_each(authorships: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Of several ORCIDs that fit one author, none is certain."""
    texts = authorships["orcid"]
    rows = texts.str.contains(";", literal=True).arg_true()
    if rows.is_empty():
        return authorships
    valid = tidy_lists(texts[rows].str.split(";"), _orcids).list.unique()
    counts = valid.list.len()
    cause = "two ORCIDs fit {}, so neither is given"
    log.warn_each(authorships[rows].filter(counts > 1), cause, "name")
    chosen = pl.when(counts == 1).then(valid.list.first()).when(counts == 0).then(texts[rows])
    return authorships.with_columns(texts.clone().scatter(rows, pl.select(chosen).to_series()))


def _orcids(texts: pl.Series) -> pl.Series:
    bare = texts.str.strip_chars().str.to_uppercase().str.replace(_ORCID_PREFIX, "")
    digits = pl.lit(bare.str.replace_all(r"[\p{Pd} ]|/$", ""))
    valid = digits.str.contains(_ORCID) & (digits != _PLACEHOLDER_ORCID)
    return pl.select(pl.when(valid).then(digits.str.replace(_ORCID, "$1-$2-$3-$4"))).to_series()
