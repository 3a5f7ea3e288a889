"""Whether an address names a member's institution or department."""

from functools import cache

import polars as pl

from graph_and.text.addresses import address_parts, institution_key

_SHORTEST_ABBREVIATION = 3
_RANKS = r"\b(?:dept?|depart\w+|fac|faculty|sch|school|div|division|unit|section)\b"


def is_at(wanted: pl.Series, addresses: pl.Series, *, is_department: bool = False) -> pl.Series:
    """For each two texts, whether the second names a place in the first. Null if either is."""
    rows = pl.DataFrame({"wanted": wanted, "text": addresses})
    pairs = rows.drop_nulls().unique()
    if pairs.is_empty():
        return pl.Series(dtype=pl.Boolean).clear(len(rows))
    sought = _departments if is_department else _institutions
    parts = pairs.join(sought(pairs["wanted"].unique()), on="wanted").join(
        _parts(pairs["text"].unique()), on="text"
    )
    distinct = parts.select("sought", "part").unique()
    names = cache(_names)
    found = distinct.filter(
        pl.Series([names(*two) for two in distinct.iter_rows()], dtype=pl.Boolean)
    )
    hits = parts.join(found, on=["sought", "part"]).select("wanted", "text").unique()
    answers = pairs.with_columns(is_at=pl.struct(pl.all()).is_in(hits.to_struct().implode()))
    return rows.join(answers, on=["wanted", "text"], how="left", maintain_order="left")["is_at"]


def _institutions(texts: pl.Series) -> pl.DataFrame:
    """Of an address that names an institution, only that counts."""
    parts = address_parts(texts).filter(pl.col("kind").is_in(["institution", "department"]))
    is_institution = pl.col("kind") == "institution"
    chosen = parts.filter(is_institution == is_institution.any().over("address"))
    return chosen.select(
        wanted=texts.gather(chosen["row"]), sought=institution_key(pl.col("printed"))
    )


def _departments(texts: pl.Series) -> pl.DataFrame:
    return _parts(texts).select(wanted="text", sought=pl.col("part").str.replace_all(_RANKS, ""))


def _parts(texts: pl.Series) -> pl.DataFrame:
    parts = texts.to_frame("text").with_columns(part=pl.col("text").str.extract_all("[^,;]+"))
    parts = parts.explode("part").drop_nulls()
    printed = parts["part"].unique()
    keys = pl.select(institution_key(pl.lit(printed))).to_series()
    return parts.with_columns(pl.col("part").replace(printed, keys))


def _names(sought: str, part: str) -> bool:
    """Each sought word is in the part, whole or cut short, or one is the other's initials."""
    wanted, words = sought.split(), part.split()
    if not wanted or not words:
        return False
    if sought == _initials(words) or part == _initials(wanted):
        return True
    return all(any(_is_same_word(a, b) for b in words) for a in wanted)


def _initials(words: list[str]) -> str | None:
    return "".join(word[0] for word in words) if len(words) >= _SHORTEST_ABBREVIATION else None


def _is_same_word(one: str, other: str) -> bool:
    is_long = min(len(one), len(other)) >= _SHORTEST_ABBREVIATION
    return one == other or (is_long and (one.startswith(other) or other.startswith(one)))
