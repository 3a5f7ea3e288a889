"""PubMed's MEDLINE text, also saved as .nbib."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import takewhile

import polars as pl

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.bylines import Bylines, emails_in, one_address
from graph_and.loaders.columns import (
    SPACES,
    distinct_listed,
    each_distinct,
    listed,
    numbered_within,
)
from graph_and.loaders.drafts import Drafts
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.parallel import in_parallel
from graph_and.loaders.io.tagged import Tagging, first_lines, tagged_fields, tagged_lines

_TAGGING = Tagging(r"([A-Z]{2,4})\s{0,2}[-\u2013\u2014](?:\s|$)", "PMID")
_ARTICLE = r"^([A-Za-z]{0,5}\d{1,7})(?: \[pii\])?$"
_AGENCY = re.compile(r"\D{7,}|.*[a-z]{4}.*")
_ACRONYM = re.compile(r"[A-Z_]{2,6}")
_OTHER_PEOPLE = ("FIR", "IR", "FED", "ED", "FPS", "PS")
_NO_AUTHOR, _BEFORE_AUTHORS = -1, -2
_TAG, _TEXT = pl.col("tag"), pl.col("text")


def recognises(file: InputFile) -> bool:
    return bool(re.search(r"^PMID- ?\d", file.head[:20_000], re.MULTILINE))


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_parallel(partial(_batch, log=file.log), tagged_lines(file, _TAGGING))


def _batch(lines: pl.DataFrame, log: Log) -> RecordBatch:
    fields = tagged_fields(lines)
    _offer_evidence(fields, log)
    return Drafts(_papers(first_lines(lines), fields), _authors(fields)).batch()


def _papers(records: pl.DataFrame, fields: pl.DataFrame) -> pl.DataFrame:
    def every(*tags: str, part: pl.Expr = _TEXT) -> pl.Series:
        found = fields.filter(_TAG.is_in(tags)).with_columns(part).filter(_TEXT != "")
        return listed(found, "record", "text", len(records))

    def first(*tags: str) -> pl.Expr:
        return pl.coalesce(every(tag).list.first() for tag in tags)

    doi = pl.when(_TEXT.str.ends_with("[doi]")).then(_TEXT.str.strip_suffix("[doi]"))
    heading = _TEXT.str.split("/").list.first()
    grants = fields.filter(_TAG == "GR")
    grants = grants.with_columns(each_distinct(grants["text"], _grant_number))
    return records.with_columns(
        pmid=first("PMID"),
        title=first("TI", "BTI"),
        year=first("DP"),
        venue=first("JT", "TA", "BTI"),
        doi=every("AID", "LID", part=doi).list.first(),
        database=pl.lit("pubmed"),
        revised=first("LR"),
        type=every("PT").list.join("; "),
        volume=first("VI"),
        issue=first("IP"),
        pages=first("PG").fill_null(every("LID", part=_TEXT.str.extract(_ARTICLE)).list.first()),
        grants=distinct_listed(grants, "record", "text", len(records)),
        abstract=first("AB"),
        keywords=every("OT", part=_TEXT.str.strip_chars_start("*")),
        subjects=every("MH", part=heading.str.strip_chars_start("*")),
    ).with_columns(id="pmid:" + pl.col("pmid"))


def _offer_evidence(fields: pl.DataFrame, log: Log) -> None:
    addresses = fields.filter(_TAG == "AD", _TEXT != "")
    offered = [
        ("affiliation", "AD", addresses),
        ("email", "AD", addresses.filter(emails_in(addresses["text"]).is_not_null())),
        ("orcid", "AUID", fields.filter(_TAG == "AUID").filter(_TEXT.str.contains("(?i)ORCID"))),
        ("abstract", "AB", fields.filter(_TAG == "AB", _TEXT != "")),
    ]
    for kind, tag, rows in offered:
        log.offer(kind, f"the tag {tag}", rows["record"].n_unique())


def _grant_number(grant: str) -> str | None:
    """A grant reads `number/acronym/agency/country`. The number may have slashes, or be missing."""
    parts = list(takewhile(lambda part: not _AGENCY.fullmatch(part), grant.split("/")))
    if len(parts) > 1 and _ACRONYM.fullmatch(parts[-1]):
        parts.pop()
    number = "/".join(parts).strip("/ ")
    return number if any(map(str.isdigit, number)) else None


def _authors(fields: pl.DataFrame) -> pl.DataFrame:
    is_author = _TAG.is_in(["FAU", "CN"]) | ((_TAG == "AU") & _TAG.shift().ne_missing("FAU"))
    latest = (
        pl.when(is_author)
        .then(is_author.cum_sum().cast(pl.Int64) - 1)
        .when(_TAG.is_in(_OTHER_PEOPLE))
        .then(_NO_AUTHOR)
        .when(numbered_within("record") == 1)
        .then(_BEFORE_AUTHORS)
    )
    fields = fields.with_columns(author=latest.forward_fill())
    authors = fields.filter(is_author).select(
        "record",
        "author",
        name="text",
        organisation=_TAG == "CN",
        position=numbered_within("record"),
    )
    addresses = _with_owners(fields.filter(_TAG == "AD"), authors).with_columns(one_address(_TEXT))
    orcids = fields.filter(_TAG == "AUID").filter(_TEXT.str.contains("^(?i:ORCID)"))
    orcid = _TEXT.str.replace("^[^:]*:?", "").str.strip_chars(SPACES)
    orcids = _with_owners(orcids, authors).with_columns(orcid)
    bylines = Bylines(authors.drop("author"))
    return authors.with_columns(
        *bylines.take_emails(bylines.values(addresses, "text")),
        orcid=bylines.values(orcids, "text"),
    )


def _with_owners(fields: pl.DataFrame, authors: pl.DataFrame) -> pl.DataFrame:
    """An address follows its author, but in old records the first author's precedes them all."""
    owned = fields.filter(pl.col("author") >= 0)
    first = (
        authors.filter(position=1).select("record", "author").join(owned, on="author", how="anti")
    )
    early = fields.filter(author=_BEFORE_AUTHORS).drop("author")
    return pl.concat([owned, early.join(first, on="record", maintain_order="left")])
