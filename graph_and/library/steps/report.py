"""Reading what a page needs, and writing the page."""

from pathlib import Path

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import review, who
from graph_and.library.steps.facts import facts_of_people, people_in_facts, read_facts
from graph_and.library.steps.lookup import living_id
from graph_and.model.results.output import ReportResult
from graph_and.model.results.pages import Charts, ListedPerson
from graph_and.people.listing import Listing
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons_by_authorship
from graph_and.store import Store
from graph_and.util.files import write_file
from graph_and.util.progress import Progress
from graph_and.web.offline import render

_QUESTIONS = 12


def report(
    store: Store, name: str | None, out: Path, model: Path | None, progress: Progress
) -> ReportResult:
    progress("Reading the library", 0, None)
    page, result = (
        _library_page(store) if name is None else _name_page(store, name, model, progress)
    )
    write_file(out, lambda file: file.write(page))
    return result


def read_listing(store: Store) -> Listing:
    return Listing(store.read_assignments(), store.read_collection(), store.read_people())


def coauthors(store: Store, person_id: str, limit: int) -> list[ListedPerson]:
    person = living_id(store, person_id)
    papers = store.papers_of_people(pl.Series([person]))
    everyone = store.read_assignments(papers)
    listing = Listing(
        everyone, store.read_collection(papers), store.read_people(everyone["person_id"])
    )
    return list(listing.coauthors_of(person, limit))


def charts(store: Store, name: str) -> Charts:
    return _charts_of(store, read_facts(store, _authorships_of(store, name)))


def _library_page(store: Store) -> tuple[bytes, ReportResult]:
    counts = store.counts()
    page = render("overview.html", overview=read_listing(store).overview())
    return page, ReportResult(people=counts.people, papers=counts.papers, questions=0)


def _name_page(
    store: Store, name: str, model: Path | None, progress: Progress
) -> tuple[bytes, ReportResult]:
    authorships = _authorships_of(store, name)
    questions = review.questions_about(store, authorships, _QUESTIONS, model, progress)
    progress("Drawing", 0, None)
    facts = facts_of_people(store, authorships["person_id"].unique())
    people = who.exact_first(people_in_facts(store, facts), name)
    page = render(
        "name.html",
        name=name,
        people=people,
        charts=_charts_of(store, facts),
        questions=questions,
        reasons=reasons_by_authorship(facts, store.read_corrections(authorships["paper_id"])),
    )
    papers = authorships["paper_id"].n_unique()
    return page, ReportResult(people=len(people), papers=papers, questions=len(questions))


def _authorships_of(store: Store, name: str) -> pl.DataFrame:
    people = who.people_behind(store, name)
    if people.is_empty():
        advice = " Some papers have no people yet: run graph-and resolve." * bool(
            store.counts().unresolved
        )
        raise InputError(f"No person's name in the library could be {name!r}.{advice}")
    return store.decisions_of_people(people)


def _charts_of(store: Store, facts: Facts) -> Charts:
    from graph_and.web import charts  # It brings igraph.

    everyone = store.read_decisions(facts.rows["paper_id"].unique())
    return charts.charts(facts, everyone, store.read_people(everyone["person_id"].unique()))
