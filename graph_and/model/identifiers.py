"""What can say outright whether two authorships are one person's."""

import polars as pl

MACHINE_MADE = ("openalex", "researcherid", "scopus", "semanticscholar")
BIRTH = "born"
"""The scheme of years of birth, which join only compatible names."""
_MOST_SCHEMES = 6


def identifier_table(authorships: pl.DataFrame, *, machine_ids: bool = False) -> pl.DataFrame:
    """A row for each authorship and a column for each scheme in use, `orcid` first.

    An id that one paper gives to several of its authors is left out.
    """
    table = authorships.select("paper_id", "orcid")
    if authorships["source_id"].count():
        ids = authorships["source_id"].str.split(" ")
        schemes = (
            ids.explode().str.extract("^([^:]+):.").drop_nulls().alias("scheme").value_counts()
        )
        ignored = ["orcid", "paper_id", BIRTH, *(() if machine_ids else MACHINE_MADE)]
        used = schemes.filter(~pl.col("scheme").is_in(ignored)).sort(
            "count", "scheme", descending=True
        )
        for scheme in used["scheme"].head(_MOST_SCHEMES):
            own = ids.list.filter(pl.element().str.starts_with(f"{scheme}:")).list.first()
            table = table.with_columns(own.alias(scheme))
    columns = [_trusted(table, scheme) for scheme in table.columns[1:]]
    if authorships["dates"].count():
        columns.append(
            authorships["dates"].str.extract(r"^(?:b\. |born )?(\d{4})(?:-|$)").alias(BIRTH)
        )
    return pl.DataFrame(columns)


def _trusted(table: pl.DataFrame, scheme: str) -> pl.Series:
    ids = table.get_column(scheme)
    given = ids.is_not_null().arg_true()
    repeated = pl.DataFrame([table["paper_id"][given], ids[given]]).is_duplicated()
    return ids.clone().scatter(given.filter(repeated), None)
