"""What two sets of authorships have in common, with the papers that show it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import polars as pl

from graph_and.people.clues import clues, commonness, with_rank
from graph_and.people.profiles import Facts

_MOST_KEPT = 5
# The kinds of which two sides may be said to have different ones.
_TOLD_APART = ["orcid", "email", "identifier", "institution"]


class Mention(NamedTuple):
    """Something as one paper prints it."""

    printed: str
    paper_id: str
    title: str | None
    year: int | None


class Match(NamedTuple):
    """Something that both sides have."""

    one: Mention
    other: Mention
    papers: tuple[int, int]
    """On how many papers each side has it."""
    rank: int
    commonness: float | None
    among: int
    """How many things of its kind they share."""


@dataclass(frozen=True)
class Side:
    name: Mention
    commonness: float
    papers: dict[str, Mention]
    """By id, each with the name that it prints."""
    kinds: set[str]
    """The kinds of clue that it has at all."""
    mentions: dict[str, list[tuple[str, Mention]]]
    """For the kinds that can tell sides apart, each key with its paper, the latest first."""


@dataclass(frozen=True)
class Comparison:
    one: Side
    other: Side
    shared: dict[str, list[Match]]
    """By kind, the first few, the strongest first."""


def compare_sides(facts: Facts, pairs: list[tuple[str, str]]) -> list[Comparison]:
    """Compare pairs of the people that `facts` has."""
    papers = facts.rows.select("paper_id", "title", "year").unique("paper_id")
    found = clues(facts).join(papers, on="paper_id")
    asked = pl.DataFrame(pairs, ["person_id", "other_person_id"], orient="row")
    asked = asked.with_row_index("pair")
    shared: list[dict[str, list[Match]]] = [defaultdict(list) for _ in pairs]
    for row in _best_matches(facts, found, asked).iter_rows(named=True):
        one, other = (
            Mention(*(row[side + name] for name in ("item", "paper_id", "title", "year")))
            for side in ("", "other_")
        )
        counts = row["papers"], row["other_papers"]
        shared[row["pair"]][row["kind"]].append(
            Match(one, other, counts, row["rank"], row["commonness"], row["among"])
        )
    sides = _sides(facts, found)
    return [
        Comparison(sides[one], sides[other], dict(both))
        for (one, other), both in zip(pairs, shared, strict=True)
    ]


def _best_matches(facts: Facts, found: pl.DataFrame, asked: pl.DataFrame) -> pl.DataFrame:
    usual = _usual_mentions(found)
    matches = pl.concat([_matches(usual, usual, asked), _citations(facts, usual, asked)])
    # A name adds nothing if it is that of a coauthor whom they share.
    shared_people = matches.filter(kind="coauthors").select("pair", "key")
    their_forms = facts.coauthors.select("key", "form").unique().join(shared_people, on="key")
    matches = matches.join(
        their_forms.select("pair", kind=pl.lit("coauthor's name"), key="form"),
        on=["pair", "kind", "key"],
        how="anti",
    )
    merits = {
        "rank": pl.col("rank"),
        "papers": -pl.min_horizontal("papers", "other_papers").cast(pl.Int64),
        "commonness": pl.col("commonness"),
        "length": -pl.col("item").str.len_chars().cast(pl.Int64),  # A longer text is a rarer one.
    }
    ranked = with_rank(matches).sort(*merits.values(), "item", "key")
    return ranked.with_columns(among=pl.len().over("pair", "kind")).filter(
        pl.int_range(pl.len()).over("pair", "kind") < _MOST_KEPT
    )


def _usual_mentions(found: pl.DataFrame) -> pl.DataFrame:
    """Each person's distinct clues, in their usual spelling and on the latest paper with that."""
    clue = "person_id", "kind", "key"
    return (
        found.with_columns(uses=pl.len().over(*clue, "item"))
        .sort(
            *("uses", "year", "paper_id", "item"),
            descending=[True, True, False, False],
            nulls_last=True,
        )
        .group_by(clue)
        .agg(pl.first("item", "paper_id", "title", "year"), papers=pl.n_unique("paper_id"))
    )


def _matches(own: pl.DataFrame, theirs: pl.DataFrame, asked: pl.DataFrame) -> pl.DataFrame:
    theirs = theirs.select("kind", "key", pl.exclude("kind", "key").name.prefix("other_"))
    return asked.join(theirs, on="other_person_id").join(own, on=["person_id", "kind", "key"])


def _citations(facts: Facts, usual: pl.DataFrame, asked: pl.DataFrame) -> pl.DataFrame:
    """Where a reference of one side is a paper of the other. That paper's `item` is empty."""
    citing = usual.filter(kind="references").with_columns(kind=pl.lit("citation"))
    cited = (
        facts.rows.select(
            *("person_id", "paper_id", "title", "year"),
            key=pl.concat_list("paper_id", "doi"),
            kind=pl.lit("citation"),
            item=pl.lit(""),
            papers=pl.lit(1, pl.UInt32),
        )
        .explode("key")
        .with_columns(pl.col("key").str.to_lowercase())
        .select(usual.columns)
    )
    return pl.concat([_matches(citing, cited, asked), _matches(cited, citing, asked)])


def _sides(facts: Facts, found: pl.DataFrame) -> dict[str, Side]:
    def latest_first(rows: pl.DataFrame, printed: str) -> pl.DataFrame:
        return rows.sort(
            "year", "paper_id", printed, descending=[True, False, False], nulls_last=True
        )

    papers: dict[str, dict[str, Mention]] = defaultdict(dict)
    named = latest_first(facts.rows, "name").select(
        "person_id", "name", "paper_id", "title", "year"
    )
    for person, *paper in named.iter_rows():
        papers[person][paper[1]] = Mention(*paper)
    mentions: dict[str, dict[str, list[tuple[str, Mention]]]] = defaultdict(dict)
    telling = latest_first(found.filter(pl.col("kind").is_in(_TOLD_APART)), "item")
    telling = telling.unique(
        ["person_id", "kind", "key", "year"], keep="first", maintain_order=True
    )
    columns = "person_id", "kind", "key", "item", "paper_id", "title", "year"
    for person, kind, key, *mention in telling.select(columns).iter_rows():
        mentions[person].setdefault(kind, []).append((key, Mention(*mention)))
    kinds = dict(found.group_by("person_id").agg(pl.col("kind").unique()).iter_rows())
    namesakes = commonness(pl.Series(list(facts.names.values())))
    return {
        person: Side(
            name=next(paper for paper in papers[person].values() if paper.printed == name),
            commonness=namesakes[name],
            papers=papers[person],
            kinds=set(kinds.get(person, ())),
            mentions=mentions[person],
        )
        for person, name in facts.names.items()
    }
