"""The fields that Scopus adds to its BibTeX."""

import polars as pl

from graph_and.loaders.columns import rewrite
from graph_and.text.latex import MARKUP, decode_latex

CITED_DOIS = pl.col("references").str.extract_all(r"\b10\.[0-9]{4,9}/[^\s;,]*[^\s;,.]")
"""References are free text, and only a DOI in one can name a paper."""


def with_addresses(authorships: pl.DataFrame, entries: pl.DataFrame) -> pl.DataFrame:
    """Give authors an `affiliation` and an `email` where it is certain whose they are."""
    addresses = entries.select(
        "record",
        affiliation=pl.coalesce("affiliation", "affiliations"),
        contact=pl.coalesce("correspondence_address", "correspondence_address1"),
    ).filter(pl.any_horizontal(pl.col("affiliation", "contact").is_not_null()))
    if addresses.is_empty():
        return authorships
    addresses = addresses.with_columns(
        rewrite(addresses[name], MARKUP, decode_latex) for name in ("affiliation", "contact")
    )
    return authorships.join(addresses, on="record", how="left", maintain_order="left").with_columns(
        affiliation=_certain_affiliation(), email=_certain_email()
    )


def _certain_affiliation() -> pl.Expr:
    """The entry lists affiliations without saying whose, which leaves no doubt in two cases."""
    one_affiliation = ~pl.col("affiliation").str.contains(";")
    one_author = pl.len().over("record") == 1
    return pl.when(one_affiliation | one_author).then("affiliation")


def _certain_email() -> pl.Expr:
    """The contact reads `Lee, A.; Institute; email: lee@example.org`."""
    contact = pl.col("contact")
    is_contact = contact.str.starts_with(pl.col("name") + ";")
    only_one = is_contact.sum().over("record") == 1
    return pl.when(is_contact & only_one).then(contact.str.extract(r"email:\s*([^\s;]+)"))
