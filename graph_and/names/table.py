"""Many names at once, as a table."""

from functools import lru_cache

import polars as pl

from graph_and.names.garbling import MOJIBAKE
from graph_and.names.organisations import is_organisation
from graph_and.names.ornaments import POSSIBLE_ORNAMENTS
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
_INITIALS_LAST = rf"^{_WORD}(?:(?:[ -]{_WORD})* [A-Z]\.(?:-?[A-Z]\.)*|, [A-Z]{{2}})$"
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
    """What `parse_name` makes of `John A. Smith`, `Smith, John A.` and `Smith J.A.`, but faster.

    Other names get no family.
    """
    name = pl.col("name")
    is_latin = ~name.str.contains(rf"[^ -~\u00c0-\u024f]|{MOJIBAKE}")
    accented = names.filter(name.str.contains(r"[\u00c0-\u024f]")).filter(is_latin)["name"]
    text = name.replace(accented, pl.Series(map(to_ascii, accented), dtype=pl.String))
    ordered = pl.col("text").str.replace(f"^({_WORD}), (.+)$", "$2 $1")
    special = [f" {word} " for word in SPECIAL_WORDS]
    is_ordinary = ~(" " + pl.col("folded") + " ").str.contains_any(special)
    is_plain = ordered.str.contains(f"^{_GIVEN} {_WORD}$") & is_ordinary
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
    parsed = _with_initials_last(parsed.with_columns(surname="family"), is_ordinary)
    surnames = parsed["surname"].filter(parsed["surname"].str.contains("[aou]e")).unique()
    keys = pl.Series([surname_key(surname) for surname in surnames], dtype=pl.String)
    return parsed.with_columns(
        pl.col("surname").replace(surnames, keys),
        **dict.fromkeys(["suffix", "alias", "characters"], pl.lit("")),
    ).select(*_COLUMNS)


def _with_initials_last(parsed: pl.DataFrame, is_ordinary: pl.Expr) -> pl.DataFrame:
    """Scopus's `Arvelo Ortega M.J.` and Web of Science's `Arvelo, MJ`."""
    found = parsed.with_row_index("row").filter(pl.col("text").str.contains(_INITIALS_LAST))
    if found.is_empty():
        return parsed
    text = pl.col("text").str.to_lowercase()
    initials = text.str.split(" ").list.last().str.replace_all(".", "", literal=True)
    spread = initials.str.replace_all("([a-z])", "$1 ").str.replace_all(" -", "-", literal=True)
    family = text.str.replace(",? [^ ]+$", "")
    found = found.filter(is_ordinary & ~initials.is_in(POSSIBLE_ORNAMENTS)).select(
        "row",
        given=spread.str.strip_chars(),
        family=family,
        surname=family.str.extract("[a-z]+$", 0),
    )
    return parsed.with_columns(
        parsed[part].scatter(found["row"], found[part]) for part in ("given", "family", "surname")
    )
