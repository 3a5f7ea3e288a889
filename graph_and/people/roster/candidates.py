"""The people who may be each member, and what speaks for each."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.names.blocking import pair_names
from graph_and.people.roster.names import IS_STRANGER, sought_names, with_fit
from graph_and.people.roster.places import is_at

PAIR = ["member_id", "person_id"]
# What a paper counts for, beside one that has the member's name and institution.
_WITHOUT_ADDRESS = 0.2
_ELSEWHERE = 0.01
_IN_OTHER_YEARS = 0.1
_IN_DEPARTMENT = 10.0
# Papers appear for a while after their author has left.
_YEARS_IN_PRESS = 2
_LEAST_FIT = 0.01


def find_candidates(
    members: pl.DataFrame, authorships: pl.DataFrame, claims: pl.DataFrame
) -> pl.DataFrame:
    """A row for each `member_id` and `person_id` who share a name or a claim.

    `authorships` holds whole people, with each paper's `year`. The other columns are:

    - `claims`: how many of the person's authorships the member claims.
    - `weight`: the person's papers, each counted by how well it fits the member.
    - `is_plausible`: nothing says that this is somebody else.
    - `basis`: the kinds of evidence, in words.
    """
    sought, forms = sought_names(members), authorships.select("person_id", "name").unique()
    named = sought.join(pair_names(sought["sought"], forms["name"]), on="sought")
    claimed = (
        claims.join(authorships, on=AUTHORSHIP_KEY)
        .group_by(PAIR)
        .agg(claims=pl.col("paper_id").n_unique(), by=pl.col("by").unique().sort())
    )
    pairs = pl.concat([named.join(forms, on="name").select(PAIR), claimed.select(PAIR)]).unique()
    wanted = members.select(
        "orcids", "department", "start_year", "end_year", member_id="id", employer="affiliation"
    )
    papers = with_fit(pairs.join(authorships, on="person_id"), sought).join(wanted, on="member_id")
    found = _weighed(papers).join(claimed, on=PAIR, how="left")
    basis = pl.concat_list(pl.col("by").fill_null([]), "basis").list.drop_nulls()
    return found.with_columns(pl.col("claims").fill_null(0), basis=basis).drop("by")


def _weighed(papers: pl.DataFrame) -> pl.DataFrame:
    year, fit = pl.col("year"), pl.col("fit")
    is_early, is_late = year < pl.col("start_year"), year > pl.col("end_year") + _YEARS_IN_PRESS
    papers = papers.with_columns(
        at_employer=is_at(papers["employer"], papers["affiliation"]),
        in_department=is_at(papers["department"], papers["affiliation"], is_department=True),
        in_other_years=(is_early | is_late).fill_null(False),
    )
    at_employer, in_other_years = pl.col("at_employer"), pl.col("in_other_years")
    by_place = (
        pl.when(at_employer | pl.col("employer").is_null())
        .then(1.0)
        .otherwise(pl.when(at_employer.is_null()).then(_WITHOUT_ADDRESS).otherwise(_ELSEWHERE))
    )
    is_in_department = pl.col("in_department") & at_employer.fill_null(True)
    worth = (
        fit
        * by_place
        * pl.when(in_other_years).then(_IN_OTHER_YEARS).otherwise(1.0)
        * pl.when(is_in_department).then(_IN_DEPARTMENT).otherwise(1.0)
    )
    has_orcid = pl.col("orcid").is_not_null() & (pl.col("orcids").list.len() > 0)
    doubts = [
        fit.max() < _LEAST_FIT,
        IS_STRANGER,
        at_employer.is_not_null().any() & ~at_employer.any(),
        has_orcid.any() & ~pl.col("orcids").list.contains(pl.col("orcid")).any(),
        in_other_years.all(),
    ]
    signs = {
        "name": fit > 0,
        "affiliation": at_employer,
        "department": is_in_department,
    }
    return (
        papers.with_columns(worth=worth, **signs)
        .group_by(PAIR)
        .agg(
            pl.col(list(signs)).any(),
            # Rounded, since the order of the rows would show in the last digits.
            weight=pl.sum("worth").round(6),
            is_plausible=~pl.any_horizontal(doubts),
        )
        .with_columns(basis=pl.concat_list(pl.when(each).then(pl.lit(each)) for each in signs))
        .drop(list(signs))
    )
