"""Where a library's people disagree with the ids on its records."""

import polars as pl

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.identifiers import MACHINE_MADE, machine_made_ids, printed_ids
from graph_and.names import compare, parse_name
from graph_and.people.naming import name_forms, name_people

_SIDE = {
    "identifier": pl.String(),
    "person_id": pl.String(),
    "name": pl.String(),
    "papers": pl.Int64(),
    "paper_id": pl.String(),
    "position": pl.Int64(),
    "title": pl.String(),
    "doi": pl.String(),
}
OVERRULED = pl.Schema(
    {"kind": pl.String(), "scheme": pl.String(), "finding": pl.String()}
    | _SIDE
    | {f"other_{column}": dtype for column, dtype in _SIDE.items()}
)
_KINDS = pl.Enum(["misplaced", "two_ids", "merge", "split"])
_ID = ["scheme", "identifier"]


def overruled_table(assignments: pl.DataFrame, collection: Collection) -> pl.DataFrame:
    """A row for each disagreement, with the columns of `Overruled`."""
    authorships = collection.authorships
    machine_made = (_uses(ids, ids, authorships) for ids in machine_made_ids(authorships))
    uses = _with_people(pl.concat([*_trusted_uses(authorships), *machine_made]), assignments)
    uses = uses.join(collection.papers.select("title", "doi", "year", paper_id="id"), on="paper_id")
    holdings = _holdings(uses.filter("is_held"), assignments)
    holders = holdings.filter(pl.struct(_ID).is_first_distinct())
    found = [
        _misplaced(uses.filter(~pl.col("is_held")), holders),
        _with_several_ids(holders),
        _without_repeated_authors(_with_several_people(holdings, holders), assignments),
    ]
    rows = pl.concat(
        each.with_columns(finding=_finding()).select(OVERRULED.names()) for each in found
    )
    return rows.cast(OVERRULED).sort(
        pl.col("kind").cast(_KINDS), "scheme", -pl.col("papers"), "identifier", *AUTHORSHIP_KEY
    )


def held_orcids(assignments: pl.DataFrame, authorships: pl.DataFrame) -> pl.DataFrame:
    """The authorships whose `orcid` is their person's own."""
    uses = _with_people(_trusted_uses(authorships)[0], assignments)
    return uses.filter("is_held").select(*AUTHORSHIP_KEY, orcid="identifier")


def _trusted_uses(authorships: pl.DataFrame) -> list[pl.DataFrame]:
    believed = believed_ids(authorships)
    return [_uses(ids, believed[ids.name], authorships) for ids in printed_ids(authorships)]


def _uses(printed: pl.Series, believed: pl.Series, authorships: pl.DataFrame) -> pl.DataFrame:
    return authorships.select(
        *AUTHORSHIP_KEY,
        "name",
        scheme=pl.lit(printed.name),
        identifier=printed.str.strip_prefix(f"{printed.name}:"),
        is_believed=believed.is_not_null(),
    ).drop_nulls("identifier")


def _with_people(uses: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    """Add `person_id` and `is_held`.

    A use that was set aside is held after all if its person has the id anyway, or has all its uses.
    """
    people = assignments.select(*AUTHORSHIP_KEY, "person_id").drop_nulls("person_id")
    is_held = pl.col("is_believed").any().over(*_ID, "person_id") | (
        pl.col("person_id").n_unique().over(_ID) == 1
    )
    return uses.join(people, on=AUTHORSHIP_KEY).with_columns(is_held=is_held)


def _holdings(uses: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    """Each person's count of each id, with their latest such paper. The greatest counts first."""
    names = name_people(name_forms(assignments)).rename({"id": "person_id"})
    return (
        uses.sort("year", *AUTHORSHIP_KEY, descending=True, nulls_last=True)
        .group_by(*_ID, "person_id")
        .agg(pl.col(*AUTHORSHIP_KEY, "title", "doi").first(), papers=pl.len())
        .join(names, on="person_id")
        .sort(-pl.col("papers").cast(pl.Int64), *_ID, *AUTHORSHIP_KEY)
    )


def _as_other(holdings: pl.DataFrame, *keys: str) -> pl.DataFrame:
    return holdings.select(*keys, pl.col(list(_SIDE)).name.prefix("other_"))


def _misplaced(strays: pl.DataFrame, holders: pl.DataFrame) -> pl.DataFrame:
    rows = strays.join(_as_other(holders, *_ID), on=_ID, how="left")
    return rows.with_columns(kind=pl.lit("misplaced"), papers=pl.len().over(*_ID, "person_id"))


def _with_several_ids(holders: pl.DataFrame) -> pl.DataFrame:
    """Each further id of which a person is the main holder, beside their most used one."""
    keys = "scheme", "person_id"
    is_main = pl.struct(keys).is_first_distinct()
    kind = pl.when(pl.col("scheme").is_in(MACHINE_MADE)).then(pl.lit("merge"))
    rows = holders.filter(~is_main).join(_as_other(holders.filter(is_main), *keys), on=keys)
    return rows.with_columns(kind=kind.otherwise(pl.lit("two_ids")))


def _with_several_people(holdings: pl.DataFrame, holders: pl.DataFrame) -> pl.DataFrame:
    """Each further person who has an id, beside its main holder."""
    rows = holdings.join(_as_other(holders, *_ID), on=_ID)
    return rows.filter(pl.col("person_id") != pl.col("other_person_id")).with_columns(
        kind=pl.lit("split")
    )


def _without_repeated_authors(splits: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    """Drop the pairs of namesakes who share a paper.

    Mostly its byline repeats an author, which makes two people and is no fault of the profile.
    """
    pair, papers = ["person_id", "other_person_id"], assignments.select("person_id", "paper_id")
    coauthors = (
        splits.select(*pair, "name", "other_name")
        .join(papers, on="person_id")
        .join(papers.rename({"person_id": pair[1]}), on=[pair[1], "paper_id"], how="semi")
        .unique(pair)
    )
    names = coauthors.select("name", "other_name").iter_rows()
    fit = pl.Series([compare(*map(parse_name, two)) is not None for two in names], dtype=pl.Boolean)
    return splits.join(coauthors.filter(fit), on=pair, how="anti")


def _finding() -> pl.Expr:
    """The row as a sentence."""
    scheme, kind = pl.col("scheme"), pl.col("kind")
    noun = pl.when(scheme == "orcid").then(pl.lit("ORCID")).otherwise(scheme + " id")
    id = pl.format("{} {}", noun, "identifier")
    own, others = (
        pl.format("{} paper{}", count, pl.when(count == 1).then(pl.lit("")).otherwise(pl.lit("s")))
        for count in (pl.col("papers"), pl.col("other_papers"))
    )
    whose = pl.format("seems to belong to {}, who has it on {}", "other_name", others).fill_null(
        "is also on another author, and whose it is cannot be told"
    )
    return (
        pl.when(kind == "misplaced")
        .then(pl.format("The {} is printed on {} in {}, but {}.", id, "name", "paper_id", whose))
        .when(kind == "split")
        .then(
            pl.format(
                "The {} seems to cover two people: {} ({}, such as {}) and {} ({}).",
                *(id, "name", own, "paper_id", "other_name", others),
            )
        )
        .otherwise(
            pl.format(
                "{} seems to have both the {} ({}) and {} ({}).",
                *("name", id, own, "other_identifier", others),
            )
        )
    )
