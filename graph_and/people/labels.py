"""Labels: names that tell namesakes apart, such as `Wang, Wei (Peking Univ)`.

Other tools group authors by their letters and digits alone, so two labels always differ in those.
"""

import polars as pl

from graph_and.names import fold, parse_names

# What is added, in this order, for as long as a label is not clear.
_DETAILS = ("institution", "coauthor", "years", "short_id", "person_id")
_LONGEST_INSTITUTION = 50
_SHORT_ID = 7
_COAUTHORS_OF_PAPER = 10
# Web of Science's text divides authors by semicolons, and lists them in square brackets.
RESERVED_IN_WOS = {";": ",", "[": "(", "]": ")"}


def labels(people: pl.DataFrame, credits: pl.DataFrame) -> pl.DataFrame:
    """`person_id` and `label`, for people with a `name` and an `institution`.

    `credits` are their authorships, with `year`. A name that nobody else has is its own label.
    """
    name = pl.col("name").str.replace_many(RESERVED_IN_WOS)
    people = people.select(
        "person_id", "institution", name, label=name, note=pl.lit(None, pl.String)
    )
    people = _with_keys(people).with_columns(has_namesake=_is_shared())
    people = _with_details(people, credits)
    for detail in _DETAILS:
        lacks_note = pl.col("has_namesake") & pl.col("note").is_null()
        helps = pl.any_horizontal(
            pl.col(detail).n_unique().over(key) > 1 for key in ("letters", "words")
        )
        adds = people.select((lacks_note | helps) & pl.col(detail).is_not_null()).to_series()
        note = pl.concat_str("note", detail, separator=" / ", ignore_nulls=True)
        longer = people.filter(adds).with_columns(
            note=note, label=pl.format("{} ({})", "name", note)
        )
        people = pl.concat([people.filter(~adds), _with_keys(longer)])
    return people.select("person_id", "label")


def _with_keys(people: pl.DataFrame) -> pl.DataFrame:
    """`Li, Xiao-Ming` has the `letters` of `Li, Xiaoming`, and the `words` of `Xiao Ming Li`."""
    folded = pl.Series(map(fold, people["label"]), dtype=pl.String)
    return people.with_columns(
        letters=folded.str.replace_all(" ", ""),
        words=folded.str.split(" ").list.sort().list.join(" "),
    )


def _is_shared() -> pl.Expr:
    return pl.col("letters").is_duplicated() | pl.col("words").is_duplicated()


def _with_details(people: pl.DataFrame, credits: pl.DataFrame) -> pl.DataFrame:
    own = credits.join(people.filter("has_namesake"), on="person_id", how="semi")
    first, last = pl.min("year"), pl.max("year")
    years = own.group_by("person_id").agg(
        years=pl.when(first == last)
        .then(first.cast(pl.String))
        .otherwise(pl.format("{}-{}", first, last))
    )
    institution = (
        pl.col("institution")
        .str.replace_all(r"[\s,;()\[\]]+", " ")
        .str.extract(rf"^ ?(.{{1,{_LONGEST_INSTITUTION}}})(?: |$)")
        .str.strip_chars()
    )
    return (
        people.join(years, on="person_id", how="left")
        .join(_closest_coauthors(own, credits, people), on="person_id", how="left")
        .with_columns(institution, short_id=pl.col("person_id").str.head(_SHORT_ID))
    )


def _closest_coauthors(
    own: pl.DataFrame, credits: pl.DataFrame, people: pl.DataFrame
) -> pl.DataFrame:
    """`with Solbakken`: the surname of the person with whom each writes most."""
    others = credits.filter(pl.col("position") <= _COAUTHORS_OF_PAPER)
    others = others.select("paper_id", "position", other="person_id")
    closest = (
        own.select("paper_id", "person_id")
        .join(others, on="paper_id")
        .filter(pl.col("person_id") != pl.col("other"))
        .group_by("person_id", "other")
        .agg(pl.len(), pl.min("position"))
        .join(people.select("name", other="person_id"), on="other")
        .sort("len", "position", "name", descending=[True, False, False])
        .unique("person_id", keep="first")
    )
    surnames = parse_names(closest["name"]).filter(pl.col("family") != "")
    return closest.join(surnames, on="name").select(
        "person_id", coauthor="with " + pl.col("family").str.to_titlecase()
    )
