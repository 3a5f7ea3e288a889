"""Papers as Web of Science's plain text, with each author under their label."""

from typing import BinaryIO

import polars as pl

from graph_and.export.containers import lines_of
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.people.labels import RESERVED_IN_WOS

_NEXT_LINE = "\n   "
_NOBODY = "[Anonymous]"
_PUBLICATION_TYPES = {"conference paper": "C", "book": "B", "chapter": "B"}
_DOCUMENT_TYPES = {
    "conference paper": "Proceedings Paper",
    "conference abstract": "Meeting Abstract",
    "chapter": "Book Chapter",
    "editorial": "Editorial Material",
    "erratum": "Correction",
}
_CITED_WORK = r"^(?<author>[^;]*?)(?:;.*?)? ?\((?:(?<year>\d{4})|n\.d\.)\) ?(?<source>.*)$"


def wos_table(
    collection: Collection, labelled: pl.DataFrame, citations: pl.DataFrame
) -> pl.DataFrame:
    """A row for each paper and a column for each tag. `labelled` gives authorships a `label`."""
    authors = (
        collection.authorships.join(labelled, on=AUTHORSHIP_KEY, how="left")
        .with_columns(label=_one_line(pl.coalesce("label", "name")).str.replace_all(r"[;\[\]]", ""))
        .sort(AUTHORSHIP_KEY)
    )
    papers = collection.papers.rename({"id": "paper_id"})
    for part in _bylines(authors), _addresses(authors), citations:
        papers = papers.join(part, on="paper_id", how="left")
    papers = papers.join(_references(papers), on="paper_id", how="left")
    return papers.sort("paper_id").select(**_tags())


def write_wos(table: pl.DataFrame, file: BinaryIO) -> None:
    fields = (
        f"{tag} " + pl.col(tag).cast(pl.String).replace("", None) + "\n" for tag in table.columns
    )
    file.write(b"FN Clarivate Analytics Web of Science\nVR 1.0\n")
    file.writelines(lines_of(table, pl.concat_str(fields, ignore_nulls=True) + "ER\n\n"))
    file.write(b"EF\n")


def _tags() -> dict[str, pl.Expr]:
    kind, venue, pages = pl.col("type"), _one_line(pl.col("venue")), _one_line(pl.col("pages"))
    byline = pl.col("byline").replace("", None).fill_null(_NOBODY)
    own_number = pl.col("sources").list.eval(
        pl.element().filter(pl.element().str.starts_with("WOS:"))
    )
    return {
        "PT": kind.replace_strict(_PUBLICATION_TYPES, default="J").fill_null("J"),
        "AU": byline,
        "AF": byline,
        "CA": pl.col("groups"),
        "TI": _one_line(pl.col("title")),
        "SO": venue.str.to_uppercase(),
        "DT": _one_line(kind.replace_strict(_DOCUMENT_TYPES, default=kind.str.to_titlecase())),
        "DE": _listed("keywords"),
        "ID": _listed("subjects"),
        "AB": _one_line(pl.col("abstract")),
        "C1": pl.col("addresses"),
        "RP": pl.col("contacts"),
        "EM": pl.col("emails"),
        "CR": pl.col("cited"),
        "NR": pl.col("cited_count"),
        "TC": pl.col("citations"),
        # The abbreviations are not stored, and the tools name a paper by them.
        "J9": venue.str.to_uppercase(),
        "JI": venue,
        "PY": pl.col("year"),
        "VL": _one_line(pl.col("volume")),
        "IS": _one_line(pl.col("issue")),
        "BP": pages.str.extract(r"^([^-]+)"),
        "EP": pages.str.extract(r"-(.+)$"),
        "DI": pl.col("doi"),
        "WC": _listed("classification"),
        "PM": pl.col("pmid"),
        "UT": _one_line(pl.coalesce(own_number.list.first(), "paper_id")),
    }


def _bylines(authors: pl.DataFrame) -> pl.DataFrame:
    label, is_body = pl.col("label"), pl.col("organisation")
    address = _address(pl.col("affiliation").str.split("; ").list.first())
    contact = label + " (corresponding author)" + (", " + address).fill_null(".")
    return authors.group_by("paper_id").agg(
        byline=label.filter(~is_body).str.join(_NEXT_LINE),
        groups=label.filter(is_body).str.join(_NEXT_LINE),
        contacts=contact.filter(pl.col("corresponding") & ~is_body).str.join("; "),
        emails=_one_line(pl.col("email")).str.join("; "),
    )


def _addresses(authors: pl.DataFrame) -> pl.DataFrame:
    """Each address once, after the authors who have it."""
    rows = authors.filter(~pl.col("organisation")).drop_nulls("affiliation")
    rows = rows.select("paper_id", "label", address=pl.col("affiliation").str.split("; "))
    return (
        rows.explode("address")
        .group_by("paper_id", _address(pl.col("address")), maintain_order=True)
        .agg(pl.col("label").str.join("; "))
        .group_by("paper_id")
        .agg(addresses=pl.format("[{}] {}", "label", "address").str.join(_NEXT_LINE))
    )


def _references(papers: pl.DataFrame) -> pl.DataFrame:
    rows = pl.concat([_cited_by_id(papers), _cited_in_print(papers)]).drop_nulls().unique()
    lists = rows.sort("cited").group_by("paper_id")
    return lists.agg(pl.col("cited").str.join(_NEXT_LINE), cited_count=pl.len())


def _cited_by_id(papers: pl.DataFrame) -> pl.DataFrame:
    """A cited paper of the library is given in full. Of others with a DOI, only that is known."""
    in_full = _reference(
        pl.col("byline").replace("", None).str.extract(r"^([^\n]*)"),
        pl.col("year"),
        pl.col("venue").str.to_uppercase(),
        "V" + pl.col("volume"),
        "P" + pl.col("pages").str.extract(r"^([^-]+)"),
    ) + (", DOI " + pl.col("doi")).fill_null("")
    known = (
        papers.select(key=pl.concat_list("paper_id", "doi", "sources"), in_full=in_full)
        .explode("key")
        .group_by(pl.col("key").str.to_lowercase())
        .agg(pl.min("in_full"))
    )
    key = pl.col("references")
    by_doi = pl.when(key.str.starts_with("10.")).then(f"{_NOBODY}, DOI " + _one_line(key))
    return (
        papers.select("paper_id", key)
        .explode("references")
        .join(known, left_on=key.str.to_lowercase(), right_on="key", how="left")
        .select("paper_id", cited=pl.coalesce("in_full", by_doi))
    )


def _cited_in_print(papers: pl.DataFrame) -> pl.DataFrame:
    works = papers.select("paper_id", work="cited_works").explode("work").drop_nulls()
    works = works.with_columns(parts=pl.col("work").str.extract_groups(_CITED_WORK)).unnest("parts")
    cited = _reference(pl.col("author"), pl.col("year"), pl.coalesce("source", "work"))
    return works.select("paper_id", cited=cited)


def _reference(author: pl.Expr, *others: pl.Expr) -> pl.Expr:
    """Commas divide a reference's parts, and some tools divide references by semicolons."""
    author, *parts = (
        _one_line(part.cast(pl.String).str.replace_all("[,;]", " ")).replace("", None)
        for part in (author, *others)
    )
    return pl.concat_str(author.fill_null(_NOBODY), *parts, separator=", ", ignore_nulls=True)


def _address(text: pl.Expr) -> pl.Expr:
    plain = _one_line(text).str.replace_many(RESERVED_IN_WOS)
    return plain.str.strip_chars_end(".") + "."


def _listed(column: str) -> pl.Expr:
    return _one_line(pl.col(column).list.join("; "))


def _one_line(text: pl.Expr) -> pl.Expr:
    """A line break would let a user's text start a field or a record."""
    return text.str.replace_all(r"[\s\x1c-\x1e]{2,}|[\s\x1c-\x1e&&[^ ]]", " ").str.strip_chars()
