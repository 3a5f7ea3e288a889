"""Which pairs of records are worth comparing. Each record meets a bounded number of others."""

import numpy as np
import polars as pl
from rapidfuzz import fuzz
from rapidfuzz.process import cpdist

from graph_and.ingest.titles import wordings

# An identifier on more records than this is a whole supplement's, not one paper's.
_MOST_WITH_ONE_IDENTIFIER = 30
_NEAR_TITLES = 90
_SHARED_START = 12
_SHORTEST_BEGINNING = 25
_NEIGHBOURS = 8
_LEADING_AUTHORS = 3


def pairs_sharing(identifiers: pl.DataFrame) -> pl.DataFrame:
    """From a table of `row` and `key`, the rows `one` and `other` that share a key."""
    shared = identifiers.drop_nulls().filter(pl.col("key").is_duplicated()).unique()
    shared = shared.filter(pl.len().over("key") <= _MOST_WITH_ONE_IDENTIFIER)
    pairs = shared.rename({"row": "one"}).join(shared.rename({"row": "other"}), on="key")
    return pairs.filter(pl.col("one") < pl.col("other")).select("one", "other").unique()


def title_keys(papers: pl.DataFrame) -> pl.DataFrame:
    """A `key` for each `row` that it shares with another: a title, a near one, or the same pages.

    `papers` has `row`, `title`, `volume` and `pages`, and `is_fresh` for the rows that are new. Two
    rows of which neither is fresh were compared in an earlier load.
    """
    titles = wordings(papers["title"]).select(
        row=pl.lit(papers["row"]).gather("row"),
        key=pl.col("words").str.replace_all(" ", "", literal=True),
        is_whole="is_whole",
    )
    whole = titles.filter("is_whole").drop("is_whole")
    main = titles.filter(~pl.col("is_whole")).drop("is_whole").join(whole, on="key", how="semi")
    near = whole.join(_near_pairs(whole["key"].unique()), on="key").select("row", key="pair")
    untitled = papers.filter(pl.col("title").is_null()).select("row", key=pl.lit(""))
    first_page = pl.col("pages").str.extract(r"(\d+)-")
    place = pl.format("{}:{}", pl.col("volume").str.extract(r"(\d+)"), first_page)
    places = papers.select("row", key=place).drop_nulls()
    keys = pl.concat([whole, main, near, untitled, places]).filter(pl.col("key").is_duplicated())
    keys = keys.unique().join(papers.select("row", "is_fresh"), on="row")
    is_open = (pl.len().over("key") > 1) & pl.col("is_fresh").any().over("key")
    return keys.filter(is_open).select("row", "key")


def pairs_with_an_author(
    keys: pl.DataFrame, papers: pl.DataFrame, authorships: pl.DataFrame
) -> pl.DataFrame:
    """The rows `one` and `other` that share a key, and a word of a leading author's name.

    `papers` has `row`, `year` and `digest`, and `authorships` has `row`, `position` and `name`.
    """
    leading = authorships.filter(pl.col("position") <= _LEADING_AUTHORS).join(
        keys, on="row", how="semi"
    )
    plain = (
        pl.col("name").str.normalize("NFKD").str.replace_all(r"[\p{Mn}'’]", "").str.to_lowercase()
    )
    words = leading.select("row", word=plain.str.extract_all(r"\p{Han}|\p{L}{2,}")).explode("word")
    entries = keys.join(words.drop_nulls().unique(), on="row").join(
        papers.select("row", "year", "digest"), on="row"
    )
    entries = entries.filter(pl.struct("key", "word").is_duplicated()).sort(
        "key", "word", "year", "digest"
    )
    pairs = (
        entries.with_columns(pl.col("row", "key", "word").shift(step).name.prefix("earlier_"))
        .filter(key=pl.col("earlier_key"), word=pl.col("earlier_word"))
        .select(
            one=pl.min_horizontal("row", "earlier_row"),
            other=pl.max_horizontal("row", "earlier_row"),
        )
        for step in range(1, _NEIGHBOURS + 1)
    )
    return pl.concat(pairs).unique()


def _near_pairs(titles: pl.Series) -> pl.DataFrame:
    """Titles that differ by a slip are neighbours when sorted by their starts, or by their ends."""
    backwards = _similar_neighbours(titles.str.reverse()).select(pl.all().str.reverse())
    pairs = pl.concat([_similar_neighbours(titles), backwards]).with_columns(
        pair=pl.format("{} {}", "one", "other")
    )
    return pairs.unpivot(index="pair", value_name="key").select("key", "pair")


def _similar_neighbours(titles: pl.Series) -> pl.DataFrame:
    in_order = titles.filter(titles.str.head(_SHARED_START).is_duplicated()).sort().to_frame("one")
    if in_order.is_empty():
        return in_order.with_columns(other="one")
    one, other = pl.col("one"), pl.col("other")
    found = []
    for step in 1, 2:
        pairs = in_order.with_columns(other=one.shift(-step)).filter(
            one.str.head(_SHARED_START) == other.str.head(_SHARED_START)
        )
        begins = other.str.starts_with(one) & (one.str.len_bytes() >= _SHORTEST_BEGINNING)
        lengths = one.str.len_chars().cast(pl.Int64), other.str.len_chars().cast(pl.Int64)
        close = pairs.filter((lengths[0] - lengths[1]).abs() <= 8)
        scores = cpdist(
            close["one"].to_list(),
            close["other"].to_list(),
            scorer=fuzz.ratio,
            score_cutoff=_NEAR_TITLES,
            dtype=np.uint8,
        )
        found += [pairs.filter(begins), close.filter(scores > 0)]
    return pl.concat(found)
