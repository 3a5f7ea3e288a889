"""The authorships that a roster's own evidence gives to its members."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.members import IDENTIFIERS
from graph_and.names.resemblance import is_respelling, resemble
from graph_and.people.roster.names import parsed, sought_names, with_fit

DOI = "DOI"
CLAIMS = pl.Schema(
    {"member_id": pl.String(), "paper_id": pl.String(), "position": pl.Int64(), "by": pl.String()}
)
_ON_PAPER = ["member_id", "paper_id"]


def has_evidence(members: pl.DataFrame) -> bool:
    return any(members[column].list.len().sum() for column in ("dois", *IDENTIFIERS))


def identifiers(members: pl.DataFrame) -> pl.DataFrame:
    """Each `member_id` with each `value` of theirs, and `by`, its kind."""
    return pl.concat(
        members.select(member_id="id", value=column, by=pl.lit(kind)).explode("value").drop_nulls()
        for column, kind in IDENTIFIERS.items()
    )


def values_in(printed: pl.Expr) -> pl.Expr:
    """The identifiers in one of an authorship's texts, as a roster spells them."""
    is_email = printed.str.contains("@", literal=True)
    text = pl.when(is_email).then(printed.str.to_lowercase()).otherwise(printed)
    return text.str.extract_all(r"[^\s;,]+")


def find_claims(members: pl.DataFrame, bylines: pl.DataFrame) -> pl.DataFrame:
    """As `CLAIMS`. `bylines` has all the authorships of some papers, each with its paper's `doi`.

    An identifier counts unless the name beside it is a stranger's, or another author has the
    member's. A DOI gives the one author whose name fits best. What two members claim is nobody's.
    """
    authors = bylines.filter(~pl.col("organisation"))
    printed = pl.concat(
        authors.drop_nulls(column).select(*AUTHORSHIP_KEY, value=values_in(pl.col(column)))
        for column in ("orcid", "email", "source_id")
    ).explode("value")
    marked = identifiers(members).filter(pl.col("value").is_unique()).join(printed, on="value")
    dois = members.select(member_id="id", doi="dois").explode("doi").drop_nulls()
    listed = dois.join(authors.select("paper_id", "doi").unique(), on="doi")

    sought, names = sought_names(members), authors.select(*AUTHORSHIP_KEY, "name")
    marked = with_fit(marked.join(names, on=AUTHORSHIP_KEY), sought)
    misfits = marked.filter(fit=0)
    unsure = pl.concat(each.select(_ON_PAPER) for each in (listed, misfits)).unique()
    everyone = with_fit(unsure.join(names, on="paper_id"), sought)
    best = everyone.filter(pl.col("fit") == pl.max("fit").over(_ON_PAPER))
    fitting, nameless = best.filter(pl.col("fit") > 0), best.filter(fit=0)

    renamed = _alike(misfits.join(fitting, on=_ON_PAPER, how="anti"), sought, loosely=True)
    misspelt = _alike(nameless.join(listed, on=_ON_PAPER, how="semi"), sought, loosely=False)
    by_id = pl.concat([marked.filter(pl.col("fit") > 0), renamed])
    by_doi = pl.concat([fitting, misspelt]).join(listed, on=_ON_PAPER, how="semi")
    by_doi = _sole(by_doi.with_columns(by=pl.lit(DOI)), "position", _ON_PAPER)
    found = pl.concat(each.select(CLAIMS.names()) for each in (by_id, by_doi)).unique()
    return _sole(_sole(found, "position", _ON_PAPER), "member_id", AUTHORSHIP_KEY)


def _sole(rows: pl.DataFrame, column: str, group: list[str]) -> pl.DataFrame:
    return rows.filter(pl.col(column).n_unique().over(group) == 1)


def _alike(rows: pl.DataFrame, sought: pl.DataFrame, *, loosely: bool) -> pl.DataFrame:
    """The rows whose name, though it does not fit, could be the member's respelt or changed."""
    pairs = rows.select("member_id", "name").unique().join(sought, on="member_id")
    are_alike = [
        resemble(one, other) if loosely else is_respelling(parsed(one), parsed(other))
        for one, other in pairs.select("sought", "name").iter_rows()
    ]
    found = pairs.filter(pl.Series(are_alike, dtype=pl.Boolean))
    return rows.join(found, on=["member_id", "name"], how="semi")
