"""Whether a record is a new version of a stored paper, or another paper with the same id."""

import polars as pl

from graph_and.model.collection import Collection

_SIMILAR_TITLES = 0.6
_UNRELATED_TITLES = 0.4
_MOST_AUTHORS = 0.5


def same_works(pairs: pl.DataFrame, arriving: Collection, stored: Collection) -> pl.DataFrame:
    """Of pairs of an arriving `id` and a `stored_id`, those that are one work, likeliest first."""
    before = _traits(stored, pairs["stored_id"]).select(pl.all().name.prefix("stored_"))
    compared = pairs.join(_traits(arriving, pairs["id"]), on="id").join(before, on="stored_id")
    same_doi = pl.coalesce(pl.col(name) == pl.col(f"stored_{name}") for name in ("doi", "pmid"))
    titles = _dice("title")
    # With no titles to compare, a mended spelling of a name must not make a second paper.
    authors = pl.when(titles.is_null()).then(_dice("name_words")).otherwise(_dice("names"))
    same_authors = (authors > _MOST_AUTHORS) | (titles.is_null() & (authors >= _MOST_AUTHORS))
    # A team writes many papers, so two DOIs outweigh a byline, as does another title elsewhere.
    elsewhere = pl.any_horizontal(pl.col(n) != pl.col(f"stored_{n}") for n in ("year", "venue"))
    is_another = ((titles < _UNRELATED_TITLES) & elsewhere).fill_null(False)
    same_byline = same_authors & same_doi.fill_null(True) & ~is_another
    plausible = same_doi | (titles >= _SIMILAR_TITLES) | same_byline
    evidence = [same_doi.fill_null(False), titles, authors, pl.col("id") == pl.col("stored_id")]
    return (
        compared.filter(plausible)
        .sort(*evidence, "id", "stored_id", descending=True, nulls_last=True)
        .select("id", "stored_id")
    )


def _traits(collection: Collection, ids: pl.Series) -> pl.DataFrame:
    """Each paper's DOI, and its sets of title words, of names and of the words in its names."""
    papers = collection.papers.filter(pl.col("id").is_in(ids.implode()))
    bylines = (
        collection.authorships.filter(pl.col("paper_id").is_in(ids.implode()))
        .with_columns(names=_words(pl.col("name")).list.sort().list.join(" "))
        .group_by(id="paper_id")
        .agg(pl.col("names").unique())
        .with_columns(name_words=_words(pl.col("names").list.join(" ")))
    )
    return papers.select("id", "doi", "pmid", "year", "venue", title=_words(pl.col("title"))).join(
        bylines, on="id"
    )


def _words(text: pl.Expr) -> pl.Expr:
    plain = text.str.normalize("NFKD").str.replace_all(r"\p{Mn}", "").str.to_lowercase()
    # Chinese has no spaces, so each character is a word.
    return plain.str.extract_all(r"\p{Han}|[\w--\p{Han}]+").list.unique()


def _dice(trait: str) -> pl.Expr:
    """The share of two sets that is common to both."""
    one, other = pl.col(trait), pl.col(f"stored_{trait}")
    shared = one.list.set_intersection(other).list.len()
    return (2 * shared / (one.list.len() + other.list.len())).fill_nan(None)
