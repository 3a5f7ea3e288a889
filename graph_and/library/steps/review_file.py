"""The review file: a row for each question and a column for each fact, for a spreadsheet."""

from pathlib import Path

import polars as pl

from graph_and.export.containers import write_table
from graph_and.model.results.people import PaperOfPerson, Question, with_sources
from graph_and.people.kinds import DIFFERENT, SAME
from graph_and.people.wording import AGAINST, FOR

_COAUTHORS_SHOWN = 20
_OF_A_PAPER = "name", "title", "year", "venue", "affiliation", "coauthors", "doi"
# The kinds of reason in each column.
_SHARED = {
    "shared_ids": ("orcid", "email", "identifier"),
    "shared_coauthors": ("coauthors",),
    "shared_addresses": ("address", "institution"),
    "shared_references": ("citation", "references", "grant"),
    "shared_venues": ("venue",),
    "shared_topics": ("topics",),
    "shared_name": ("name",),
}
_OF_A_QUESTION = "chance", "one", "other", "one_described", "other_described", "evidence"
# The two sides of each fact stand next to each other.
_SIDES = [f"{side}_{fact}" for fact in _OF_A_PAPER for side in ("one", "other")]
_COLUMNS = "answer", "now", *_OF_A_QUESTION, *_SIDES, *_SHARED, "against"
_NUMBERS = {"chance": pl.Float64(), "one_year": pl.Int64(), "other_year": pl.Int64()}


def write_questions(questions: list[Question], out: Path) -> None:
    """A table whose `answer` column is to be filled in."""
    schema = {name: _NUMBERS.get(name, pl.String()) for name in _COLUMNS}
    write_table(pl.DataFrame([_row(question) for question in questions], schema), out)


def _row(question: Question) -> dict[str, object]:
    def said(speaks: str, kinds: tuple[str, ...] | None = None) -> str | None:
        found = (each for each in question.reasons if each.speaks == speaks)
        texts = (with_sources(each, question) for each in found if not kinds or each.kind in kinds)
        return " ".join(texts) or None

    return {
        "now": SAME if question.together else DIFFERENT,
        **_facts("one", question.one_paper),
        **_facts("other", question.other_paper),
        **{column: said(FOR, kinds) for column, kinds in _SHARED.items()},
        "against": said(AGAINST),
        **{name: getattr(question, name) for name in _OF_A_QUESTION},
    }


def _facts(side: str, paper: PaperOfPerson | None) -> dict[str, object]:
    if paper is None:
        return {}
    team, more = paper.coauthors[:_COAUTHORS_SHOWN], len(paper.coauthors) - _COAUTHORS_SHOWN
    coauthors = "; ".join([*team, f"and {more:,} more"] if more > 0 else team)
    facts = {name: getattr(paper, name) for name in _OF_A_PAPER} | {"coauthors": coauthors or None}
    return {f"{side}_{name}": fact for name, fact in facts.items()}
