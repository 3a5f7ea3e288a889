"""Many names at once, as a table."""

from functools import lru_cache

import polars as pl

from graph_and.names.garbling import MOJIBAKE
from graph_and.names.organisations import is_organisation
from graph_and.names.parsing import FULL_WORD, SPECIAL_WORDS, Name, parse_name
from graph_and.names.readings import readings
from graph_and.names.spelling import SYLLABLE, fold, surname_key, to_ascii

FORM = list(Name._fields)
SHORT_NAME = (pl.col("given").str.head(1) + " " + pl.col("surname")).alias("short_name")
"""The first initial and the surname."""
FIRST_IS_FULL = pl.col("given").str.contains(f"^{FULL_WORD}").alias("first_is_full")
"""Whether the first given name is more than an initial."""
_COLUMNS = dict.fromkeys(["name", "folded", "surname", *FORM], pl.String)
_WORD = "[A-Z][a-z]+"
_GIVEN = rf"(?:{_WORD}(?:-[A-Z]?[a-z]+)?|[A-Z]\.?)(?: {_WORD}| [A-Z]\.?)*"
_MAY_START_WITH_SURNAME = (
    f"^{SYLLABLE} {SYLLABLE}[ -]?{SYLLABLE}$|^[a-z]+ [a-z]+-[a-z]+$|v(?:ich|na)$"
)


def parse_names(names: pl.Series) -> pl.DataFrame:
    """A row for each distinct name.

    The columns are `name`, `folded`, `organisation`, the parts of `Name`, and `surname`,
    the key of its plain reading.
    """
    plain = _parse_plain(names.unique().alias("name").to_frame())
    others = plain.filter(pl.col("family").is_null())["name"]
    parsed = pl.DataFrame([_parse_one(name) for name in others], _COLUMNS, orient="row")
    return pl.concat([plain.drop_nulls("family"), parsed]).with_columns(
        organisation=is_organisation(pl.col("name"), pl.col("folded"))
    )


@lru_cache(maxsize=1 << 15)  # A load parses the names that resolving will parse again.
def _parse_one(printed: str) -> tuple[str, ...]:
    name = parse_name(printed)
    return printed, fold(printed), readings(name)[0].surname, *name


def _parse_plain(names: pl.DataFrame) -> pl.DataFrame:
    """What `parse_name` makes of `John A. Smith` and `Smith, John A.`, many times faster.

    Other names get no family.
    """
    name = pl.col("name")
    is_latin = ~name.str.contains(rf"[^ -~\u00c0-\u024f]|{MOJIBAKE}")
    accented = names.filter(name.str.contains(r"[\u00c0-\u024f]")).filter(is_latin)["name"]
    text = name.replace(accented, pl.Series(map(to_ascii, accented), dtype=pl.String))
    ordered = pl.col("text").str.replace(f"^({_WORD}), (.+)$", "$2 $1")
    special = [f" {word} " for word in SPECIAL_WORDS]
    is_plain = ordered.str.contains(f"^{_GIVEN} {_WORD}$") & ~(
        " " + pl.col("folded") + " "
    ).str.contains_any(special)
    is_plain &= ~pl.col("text").str.to_lowercase().str.contains(_MAY_START_WITH_SURNAME)
    words = pl.when(is_plain).then(
        ordered.str.to_lowercase().str.replace_all(".", "", literal=True)
    )
    parsed = (
        names.with_columns(text=text)
        .with_columns(
            folded=pl.col("text")
            .str.to_lowercase()
            .str.replace_all("[-., ]+", " ")
            .str.strip_chars()
        )
        .with_columns(words=words)
        .with_columns(
            given=pl.col("words").str.replace(" [a-z]+$", ""),
            family=pl.col("words").str.split(" ").list.last(),
        )
    )
    families = parsed["family"].filter(parsed["family"].str.contains("[aou]e")).unique()
    keys = pl.Series([surname_key(family) for family in families], dtype=pl.String)
    return parsed.with_columns(
        surname=pl.col("family").replace(families, keys),
        **dict.fromkeys(["suffix", "alias", "characters"], pl.lit("")),
    ).select(*_COLUMNS)
