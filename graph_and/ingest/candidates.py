"""Which pairs of records are worth comparing. Each record meets a bounded number of others."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from rapidfuzz import fuzz
from rapidfuzz.process import cpdist

from graph_and.ingest.versions import may_repeat

# An identifier on more records than this is a whole supplement's, not one paper's.
_MOST_WITH_ONE_IDENTIFIER = 30
_NEAR_TITLES = 90
_MOST_LETTERS_APART = 8
_SHORTEST_BEGINNING = 25
_NEIGHBOURS = 8
_KEYS_AT_ONCE = 1_500_000
_LEADING_AUTHORS = 3


def pairs_sharing(identifiers: pl.DataFrame) -> pl.DataFrame:
    """From a table of `row` and `key`, the rows `one` and `other` that share a key."""
    shared = identifiers.drop_nulls().filter(may_repeat("key")).unique()
    shared = shared.filter(pl.len().over("key") <= _MOST_WITH_ONE_IDENTIFIER)
    pairs = shared.rename({"row": "one"}).join(shared.rename({"row": "other"}), on="key")
    return pairs.filter(pl.col("one") < pl.col("other")).select("one", "other").unique()


def shared_keys(keys: pl.DataFrame) -> pl.DataFrame:
    """A `key` for each `row` that it shares with another: a title, a near one, or the same pages.

    `keys` is from `title_keys`, with `is_fresh` for the rows that are new. Two rows of which
    neither is fresh were compared in an earlier load.
    """
    pairs = pl.concat(
        _near_pairs(part, side) for side in ("start", "end") for part in _in_parts(keys, side)
    )
    narrow = keys.select("row", "key", "is_part", "is_fresh")
    is_near = pl.col("key").is_in(pairs["key"].implode()) & ~pl.col("is_part")
    near = narrow.filter(is_near).join(pairs, on="key").with_columns(key="pair").drop("pair")
    is_open = (pl.col("row").n_unique() > 1) & pl.col("is_fresh").any() & ~pl.col("is_part").all()
    return pl.concat(
        part.filter(pl.col("key").is_duplicated())
        .filter(is_open.over("key"))
        .select("row", "key")
        .unique()
        for part in _in_parts(pl.concat([narrow, near]), "key")
    )


def _in_parts(keys: pl.DataFrame, column: str) -> Iterator[pl.DataFrame]:
    """The rows that have this hash, a bounded number at a time. Equal ones come together."""
    count = len(keys) // _KEYS_AT_ONCE + 1
    return (keys.filter(pl.col(column) % count == part) for part in range(count))


def pairs_with_an_author(
    keys: pl.DataFrame, papers: pl.DataFrame, authorships: pl.DataFrame
) -> pl.DataFrame:
    """The rows `one` and `other` that share a key, and a word of a leading author's name.

    `papers` has `row`, `year` and `digest`, and `authorships` has `row`, `position` and `name`.
    """
    entries = keys_with_words(keys, authorships).join(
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


def keys_with_words(keys: pl.DataFrame, authorships: pl.DataFrame) -> pl.DataFrame:
    """Each `row` and `key`, with each `word` of the names of that row's leading authors."""
    leading = authorships.select("row", "position", "name").filter(
        pl.col("position") <= _LEADING_AUTHORS, pl.col("row").is_in(keys["row"].implode())
    )
    plain = (
        pl.col("name").str.normalize("NFKD").str.replace_all(r"[\p{Mn}'’]", "").str.to_lowercase()
    )
    words = leading.select("row", word=plain.str.extract_all(r"\p{Han}|\p{L}{2,}")).explode("word")
    return keys.join(words.drop_nulls().unique(), on="row")


def _near_pairs(whole: pl.DataFrame, side: str) -> pl.DataFrame:
    """Titles that differ by a slip are neighbours when sorted by their starts, or by their ends.

    The `key` of each gets a further one, `pair`, which the two share.
    """
    fresh = whole.filter("is_fresh").select("key", side)
    titles = (
        whole.select("key", "letters", "is_fresh", side=side)
        .filter(pl.col("key").is_first_distinct())
        .filter(pl.col("side").is_duplicated())
    )
    if len(fresh) < len(whole):
        titles = titles.filter(pl.col("side").is_in(fresh[side].implode())).with_columns(
            is_fresh=pl.col("key").is_in(fresh["key"].implode())
        )
    if side == "end":  # Python reverses text three times as fast as Polars.
        reverse = [letters[::-1] for letters in titles["letters"].to_list()]
        titles = titles.with_columns(letters=pl.Series(reverse, dtype=pl.String))
    pairs = _similar_neighbours(titles).with_columns(pair=pl.struct(pl.all()).hash())
    return pl.concat(pairs.select("pair", key=each) for each in ("key", "next_key"))


def _similar_neighbours(titles: pl.DataFrame) -> pl.DataFrame:
    in_order = titles.sort("letters").with_columns(
        length=pl.col("letters").str.len_chars().cast(pl.Int32)
    )
    one, other = pl.col("letters"), pl.col("next_letters")
    begins = other.str.starts_with(one) & (one.str.len_bytes() >= _SHORTEST_BEGINNING)
    found = []
    for step in 1, 2:
        following = in_order.slice(step).select(pl.all().name.prefix("next_"))
        pairs = (
            in_order.head(len(following))
            .hstack(following)
            .filter(
                pl.col("side") == pl.col("next_side"), pl.col("is_fresh") | pl.col("next_is_fresh")
            )
        )
        close = pairs.filter(
            (pl.col("length") - pl.col("next_length")).abs() <= _MOST_LETTERS_APART
        )
        scores = cpdist(
            close["letters"].to_list(),
            close["next_letters"].to_list(),
            scorer=fuzz.ratio,
            score_cutoff=_NEAR_TITLES,
            dtype=np.uint8,
        )
        found += [pairs.filter(begins), close.filter(scores > 0)]
    return pl.concat(each.select("key", "next_key") for each in found)
