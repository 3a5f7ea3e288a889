"""Which arriving records are stored papers under the same id, unchanged or in a new version."""

from collections.abc import Callable

import polars as pl

from graph_and.ingest.versions import FAMILY, HAS_DERIVED_ID
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.model.collection import Collection

_SIMILAR_TITLES = 0.6
_UNRELATED_TITLES = 0.4
_MOST_AUTHORS = 0.5
_PAIR = ["record", "stored_id"]


def stored_places(
    records: RecordBatch, provenance: pl.DataFrame, read_stored: Callable[[pl.Series], Collection]
) -> pl.DataFrame:
    """Each `record` that stands for the whole of a stored paper, with that paper's `stored_id`."""
    stored = provenance.with_columns(FAMILY).select(
        "family", pl.exclude("family").name.prefix("stored_")
    )
    own = "record", "id", "digest", "sources", "source_format", "source_database"
    arriving = records.papers.select(*own, FAMILY, has_derived_id=HAS_DERIVED_ID)
    pairs = arriving.join(stored, on="family")
    is_equal = pl.col("digest") == pl.col("stored_digest")
    pairs = pairs.filter(_covers_its_sources() & (is_equal | _is_from_its_source()))
    in_place_first = pl.col("id") != pl.col("stored_id")
    unchanged = _one_to_one(
        pairs.filter(is_equal).sort(in_place_first, "stored_id", "source_format")
    )
    pairs = pairs.join(unchanged, on="record", how="anti").join(
        unchanged, on="stored_id", how="anti"
    )
    if pairs.is_empty():
        return unchanged
    versions = _same_works(pairs.select(_PAIR), records, read_stored(pairs["stored_id"]))
    return pl.concat([unchanged, _one_to_one(versions)])


def _covers_its_sources() -> pl.Expr:
    """One record cannot replace a merged paper, but that paper's own export can."""
    is_merged = (pl.col("stored_sources").list.len() > 1) | pl.col("stored_records").is_not_null()
    return ~is_merged | (pl.col("stored_sources").list.set_difference("sources").list.len() == 0)


def _is_from_its_source() -> pl.Expr:
    """A record from another source, or in another format, adds to a paper instead."""
    database, stored_database = pl.col("source_database"), pl.col("stored_source_database")
    is_older = pl.col("stored_source_format").is_null()
    is_key = database.is_null() | stored_database.is_null() | (stored_database == USERS_OWN)
    return (
        pl.when(database.eq_missing(USERS_OWN))
        .then(True)
        .when("has_derived_id")
        .then(
            (pl.col("sources") == pl.col("stored_sources"))
            & (is_older | database.eq_missing(stored_database))
        )
        .otherwise(is_key | (pl.col("source_format") == pl.col("stored_source_format")))
    )


def _one_to_one(best_first: pl.DataFrame) -> pl.DataFrame:
    chosen = best_first.filter(pl.col("record").is_first_distinct())
    return chosen.filter(pl.col("stored_id").is_first_distinct()).select(_PAIR)


def _same_works(pairs: pl.DataFrame, arriving: RecordBatch, stored: Collection) -> pl.DataFrame:
    """Of pairs with one id, those that are one work, the likeliest first."""
    before = _traits(stored.papers, stored.authorships.rename({"paper_id": "id"}), "id")
    papers = arriving.papers.join(pairs, on="record", how="semi")
    compared = pairs.join(_traits(papers, arriving.authorships, "record"), on="record").join(
        before.select(pl.all().name.prefix("stored_")), on="stored_id"
    )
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
    # An id made from the content is shared by a column that recurs in several issues.
    is_other_issue = pl.col("id").str.starts_with("paper-") & pl.any_horizontal(
        pl.col(n) != pl.col(f"stored_{n}") for n in ("volume", "issue", "pages")
    ).fill_null(False)
    evidence = [same_doi.fill_null(False), titles, authors, pl.col("id") == pl.col("stored_id")]
    return (
        compared.filter(plausible & ~is_other_issue)
        .join(papers.select("record", "digest"), on="record")
        .sort(*evidence, "id", "digest", "stored_id", descending=True, nulls_last=True)
    )


def _traits(papers: pl.DataFrame, authorships: pl.DataFrame, key: str) -> pl.DataFrame:
    """Each paper's fields, and its sets of title words, of names and of the words in its names."""
    bylines = (
        authorships.join(papers, on=key, how="semi")
        .with_columns(names=_words(pl.col("name")).list.sort().list.join(" "))
        .group_by(key)
        .agg(pl.col("names").unique())
        .with_columns(name_words=_words(pl.col("names").list.join(" ")))
    )
    fields = dict.fromkeys([key, "id", "doi", "pmid", "year", "venue", "volume", "issue", "pages"])
    return papers.select(*fields, title=_words(pl.col("title"))).join(bylines, on=key)


def _words(text: pl.Expr) -> pl.Expr:
    plain = text.str.normalize("NFKD").str.replace_all(r"\p{Mn}", "").str.to_lowercase()
    # Chinese has no spaces, so each character is a word.
    return plain.str.extract_all(r"\p{Han}|[\w--\p{Han}]+").list.unique()


def _dice(trait: str) -> pl.Expr:
    """The share of two sets that is common to both."""
    one, other = pl.col(trait), pl.col(f"stored_{trait}")
    shared = one.list.set_intersection(other).list.len()
    return (2 * shared / (one.list.len() + other.list.len())).fill_nan(None)
