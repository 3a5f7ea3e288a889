"""How common a name is, from counts of the given names and surnames in a large bibliography."""

from functools import cache
from pathlib import Path

import polars as pl

from graph_and.names.spelling import SYLLABLE
from graph_and.util.arrays import encode, take_rows

COUNTS_FILE = Path(__file__).with_name("data") / "counts.parquet"
COUNTS_ELSEWHERE_FILE = COUNTS_FILE.with_name("counts_elsewhere.parquet")
_LEAST_COUNT = 3
_UNSEEN_COUNT = 1
_AFFINITY = 0.7
_POPULAR_COUNT = 100
FURTHER_SURNAMES = 1.5 * pl.col("family").str.count_matches("[^ -]{4,}[ -]").clip(upper_bound=2)
"""log10 of how much rarer a name is for the surnames before its last."""


def count_words(given: pl.Series, surnames: pl.Series, least: int = _LEAST_COUNT) -> pl.DataFrame:
    """Count how many distinct names begin with each word or letter, and end with each surname."""
    first = given.str.extract(r"^(\w+)")
    words = {
        "given": pl.concat([first.filter(first.str.len_chars() > 1), first.str.head(1)]),
        "surname": surnames,
    }
    counts = pl.concat(
        series.drop_nulls().alias("word").value_counts().with_columns(role=pl.lit(role))
        for role, series in words.items()
    )
    return counts.filter(pl.col("count") >= least).sort("role", "word")


def _frequency(word: pl.Expr, role: str, counts: pl.DataFrame) -> pl.Expr:
    """How many names have `word` in the role "given" (a word or an initial) or "surname"."""
    own = counts.filter(role=role)
    return word.replace_strict(
        own["word"], own["count"], default=_UNSEEN_COUNT, return_dtype=pl.UInt32
    )


def is_popular_surname(surnames: pl.Series) -> pl.Series:
    return pl.select(
        _frequency(pl.lit(surnames), "surname", _counts(COUNTS_FILE)) >= _POPULAR_COUNT
    ).to_series()


def is_known_as(word: str, role: str) -> bool:
    """Whether a word is seen in `role` more often than in the other."""
    other = "surname" if role == "given" else "given"
    return _lookup(role).get(word, 0) > _lookup(other).get(word, 0)


@cache
def _counts(file: Path) -> pl.DataFrame:
    return pl.read_parquet(file)


@cache
def _lookup(role: str) -> dict[str, int]:
    own = _counts(COUNTS_FILE).filter(role=role)
    return dict(zip(own["word"].to_list(), own["count"].to_list(), strict=True))


def namesakes(forms: pl.DataFrame) -> pl.DataFrame:
    """For each form, log10 of the number of counted names that chance would make like it.

    `by_surname` asks only for the same surname, `by_initial` also for the same first initial,
    `by_first` for the same first name, and `by_whole` for all given names and surnames. Far below
    zero, a name is nearly sure to be one person's.
    """
    return _namesakes(forms, _counts(COUNTS_FILE))


def namesakes_elsewhere(forms: pl.DataFrame) -> pl.DataFrame:
    """The same by the counts from other fields than computing, with the prefix `elsewhere_`."""
    expected = _namesakes(forms, _counts(COUNTS_ELSEWHERE_FILE))
    return expected.select(pl.col("by_surname", "by_whole").name.prefix("elsewhere_"))


def namesakes_within(forms: pl.DataFrame, counts: pl.DataFrame) -> pl.DataFrame:
    """The same by `count_words` of the forms' own collection, with the prefix `within_`."""
    expected = _namesakes(forms, counts)
    return expected.select(pl.col("by_surname", "by_initial", "by_whole").name.prefix("within_"))


def _namesakes(forms: pl.DataFrame, counts: pl.DataFrame) -> pl.DataFrame:
    initials = counts.filter(pl.col("word").str.len_bytes() == 1, role="given")
    total = max(int(initials["count"].sum()), 1)
    # Far fewer given names and surnames are distinct than forms.
    given_of, givens = encode(forms["given"])
    surname_of, surnames = encode(forms["surname"])
    firsts = givens.str.extract(r"^(\w+)").fill_null("")
    if len(forms) < len(counts):  # Looking up a few names should not index all the counts.
        words = pl.concat([firsts, firsts.str.head(1), surnames])
        counts = counts.filter(pl.col("word").is_in(words.implode()))
    first, given, surname = pl.lit(firsts), pl.lit(givens), pl.lit(surnames)
    of_given = pl.select(
        first=(_frequency(first, "given", counts) / total).log10(),
        initial=(_frequency(first.str.head(1), "given", counts) / total).log10(),
        is_full=first.str.len_bytes() > 1,
        later_words=given.str.count_matches(r"[ -]\w") + given.str.count_matches(r"[ -]\w\w"),
    )
    of_surname = pl.select(
        by_surname=_frequency(surname, "surname", counts).log10(),
        is_syllable=surname.str.contains(f"^{SYLLABLE}$"),
    )
    parts = [
        forms.select("family"),
        take_rows(of_given, given_of),
        take_rows(of_surname, surname_of),
    ]
    # Chinese given names go with Chinese surnames far more often than chance would have it.
    affinity = (pl.col("is_syllable") & pl.col("is_full")) * _AFFINITY
    by_first = pl.col("by_surname") + pl.col("first") + affinity
    expected = pl.concat(parts, how="horizontal").select(
        "by_surname",
        by_initial=pl.col("by_surname") + pl.col("initial"),
        by_first=by_first,
        by_whole=by_first - pl.col("later_words").clip(upper_bound=3) - FURTHER_SURNAMES,
    )
    return expected.cast(pl.Float32).rechunk()
