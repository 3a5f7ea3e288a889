"""Where each person works: the institution and the country that their addresses name most."""

import polars as pl

from graph_and.text.addresses import address_parts, institution_key
from graph_and.text.countries import country_named

# An address can name an institute and the body that it belongs to. The earlier pattern wins.
_PARENT_BODIES = (r"(?i)\buniv|poly?te[cx]", r"(?i)\b(?:acad|council|cnrs|csic|inserm|nasa)")


def workplaces(authorships: pl.DataFrame) -> pl.DataFrame:
    """`person_id`, `institution` and `country`, from rows that have `affiliation` and `year` too.

    The country is that of the institution, if any of its addresses has one. The later of two
    equally frequent places wins.
    """
    known = authorships.select("person_id", "affiliation", "year").drop_nulls("affiliation")
    uses = known.join(institutions_in(known["affiliation"].unique()), on="affiliation")
    own = _commonest(uses, "key")
    at_own = uses.join(own, on=["person_id", "key"], how="semi").drop_nulls("country")
    elsewhere = uses.join(at_own, on="person_id", how="anti")
    countries = _commonest(pl.concat([at_own, elsewhere]), "country")
    institutions = own.join(_usual_spellings(uses), on="key").drop("key")
    return institutions.join(countries, on="person_id", how="full", coalesce=True)


def _usual_spellings(uses: pl.DataFrame) -> pl.DataFrame:
    """Colleagues get one spelling, so that a table can be grouped by institution."""
    counted = uses.drop_nulls("key").group_by("key", "institution").len()
    merits = ["len", pl.col("institution").str.len_chars(), "institution"]
    return counted.sort(merits, descending=True).unique("key", keep="first").drop("len")


def institutions_in(affiliations: pl.Series) -> pl.DataFrame:
    """Each address of each `affiliation`: `institution` and its `key`, `country` and `order`.

    `is_department` marks an address that names nothing larger.
    """
    parts, kind, printed = address_parts(affiliations), pl.col("kind"), pl.col("printed")
    # An address may be a country alone, which its place at the start makes an institution.
    key = pl.when(kind == "country").then("key").otherwise(institution_key(printed))
    parts = parts.filter(kind != "city").with_columns(key=key)
    names = {key: country_named(key) for key in parts["key"].unique()}
    parts = parts.with_columns(country=pl.col("key").replace_strict(names, return_dtype=pl.String))
    merits = [*map(printed.str.contains, _PARENT_BODIES), kind == "institution"]
    institutions = (
        parts.filter(kind != "country", pl.col("country").is_null())
        .sort(merits, descending=True, maintain_order=True)
        .unique("address", keep="first")
        .select("row", "address", "key", institution="printed", is_department=kind == "department")
    )
    countries = (
        parts.select("row", "address", "country").drop_nulls().unique("address", keep="last")
    )
    found = institutions.join(countries, on=["row", "address"], how="full", coalesce=True)
    return found.select(
        "key",
        "institution",
        "country",
        "is_department",
        affiliation=affiliations.gather(found["row"]),
        order="address",
    ).with_columns(pl.col("order").rank("dense").over("affiliation"))


def _commonest(uses: pl.DataFrame, column: str) -> pl.DataFrame:
    counted = uses.drop_nulls(column).group_by("person_id", column)
    return (
        counted.agg(pl.len(), pl.max("year"), pl.min("order"))
        .sort(
            "len", "year", "order", column, descending=[True, True, False, False], nulls_last=True
        )
        .unique("person_id", keep="first")
        .select("person_id", column)
    )
