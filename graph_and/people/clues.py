"""Everything in a paper that a reader could find again in another, and how much that would say."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.identifiers import email_addresses
from graph_and.names import parse_names
from graph_and.names.rarity import namesakes
from graph_and.people.profiles import Facts
from graph_and.people.workplaces import institutions_in
from graph_and.text.tokens import subject_words

RARE_NAME, COMMON_NAME = -2.0, 0.0  # log10 of the namesakes to expect in a large bibliography
STRONGEST_FIRST = (
    "orcid",
    "email",
    "identifier",
    "rare coauthor",
    "citation",
    "grant",
    "address",
    "cited work",
    "references",
    "coauthors",
    "coauthor's name",
    "name",
    "institution",
    "venue",
    "topics",
)
"""The fewer strangers share a kind of clue, the more it says."""
_COLUMNS = ["person_id", *AUTHORSHIP_KEY, "kind", "key", "item"]


def clues(facts: Facts) -> pl.DataFrame:
    """In the columns of `Facts.items`. Two rows match if their `kind` and `key` do.

    An `item` is what the paper prints, so that matching items may differ.
    """
    addresses = pl.col("affiliation").str.split(";").list.eval(pl.element().str.strip_chars(" ."))
    # Subjects are left out, since a database gives them to whole journals.
    text = pl.concat_str(
        "title", pl.col("keywords").list.join(" "), separator=" ", ignore_nulls=True
    )
    lists = {
        "venue": pl.concat_list("venue"),
        "topics": subject_words(text),
        "references": pl.col("references"),
        "orcid": pl.concat_list("orcid"),
        "email": email_addresses(pl.col("email")),
        "identifier": pl.col("source_id").str.split(" "),
        "grant": pl.col("grants"),
        "cited work": pl.col("cited_works"),
    }
    # Without a comma, an address is only an institution.
    in_full = facts.listed("address", addresses).filter(pl.col("item").str.contains(","))
    parts = [
        facts.coauthors.with_columns(kind=pl.lit("coauthors")),
        facts.coauthors.with_columns(kind=pl.lit("coauthor's name"), key="form"),
        in_full.with_columns(pl.col("key").str.replace_all(r"\W+", "")),
        _institutions(facts),
        *(facts.listed(kind, items) for kind, items in lists.items()),
    ]
    return pl.concat(part.select(_COLUMNS) for part in parts).filter(pl.col("key") != "")


def _institutions(facts: Facts) -> pl.DataFrame:
    named = institutions_in(facts.rows["affiliation"].drop_nulls().unique()).filter(
        ~pl.col("is_department")
    )
    return facts.rows.join(named, on="affiliation").with_columns(
        item="institution", kind=pl.lit("institution")
    )


def commonness(names: pl.Series) -> dict[str, float]:
    """For each printed name, log10 of how many people may have it.

    It is rare only if it is so without its further names, and common only if it is so with them.
    """
    if (forms := parse_names(names)).is_empty():
        return {}
    short, whole = pl.col("by_first"), pl.col("by_whole")
    between = (RARE_NAME + COMMON_NAME) / 2
    found = pl.when(short <= RARE_NAME).then(short).otherwise(whole.clip(lower_bound=between))
    return dict(zip(forms["name"], namesakes(forms).select(found).to_series(), strict=True))


def with_rank(matches: pl.DataFrame) -> pl.DataFrame:
    """Add to rows with an `item` and an `other_item` their `commonness`, and their kind's `rank`.

    Only coauthors have a commonness, which is that of their commoner spelling.
    """
    is_person = pl.col("kind").is_in(["coauthors", "coauthor's name"])
    people = matches.filter(is_person)
    known = commonness(pl.concat([people["item"], people["other_item"]]))
    each = pl.col("item", "other_item").replace_strict(known, default=None, return_dtype=pl.Float64)
    is_rare = (pl.col("kind") == "coauthors") & (pl.col("commonness") <= RARE_NAME)
    kind = pl.when(is_rare).then(pl.lit("rare coauthor")).otherwise("kind")
    return matches.with_columns(
        commonness=pl.when(is_person).then(pl.max_horizontal(each))
    ).with_columns(rank=kind.replace_strict(STRONGEST_FIRST, range(len(STRONGEST_FIRST))))
