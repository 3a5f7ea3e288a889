"""Reading what a page needs, and writing the page."""

from pathlib import Path

from graph_and.errors import InputError
from graph_and.library.steps import review, who
from graph_and.library.steps import scope as scopes
from graph_and.model.results.output import ReportResult
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons_by_authorship
from graph_and.store import Store
from graph_and.util.files import write_file
from graph_and.util.progress import Progress

_QUESTIONS = 12


def report(
    store: Store, name: str | None, out: Path, model: Path | None, progress: Progress
) -> ReportResult:
    progress("Reading the library", 0, None)
    page, result = _overview(store) if name is None else _about(store, name, model, progress)
    write_file(out, lambda file: file.write(page))
    return result


def _overview(store: Store) -> tuple[bytes, ReportResult]:
    from graph_and.web.overview import overview_page

    counts, page = (
        store.counts(),
        overview_page(store.read_collection().papers, store.read_assignments()),
    )
    return page, ReportResult(people=counts.people, papers=counts.papers, questions=0)


def _about(
    store: Store, name: str, model: Path | None, progress: Progress
) -> tuple[bytes, ReportResult]:
    from graph_and.web.name_page import name_page

    people = who.people_behind(store, name)
    if people.is_empty():
        advice = " Some papers have no people yet: run graph-and resolve." * bool(
            store.counts().unresolved
        )
        raise InputError(f"No person's name in the library could be {name!r}.{advice}")
    scope = scopes.of_people(store, people)
    questions = review.questions_about(store, scope.assignments, _QUESTIONS, model, progress)
    progress("Drawing", 0, None)
    papers = scope.collection.papers["id"]
    everyone = store.read_assignments(papers)
    facts = Facts(scope.assignments, scope.collection, everyone)
    reasons = reasons_by_authorship(facts, store.read_corrections())
    page = name_page(name, facts, everyone, reasons, questions)
    return page, ReportResult(people=len(people), papers=len(papers), questions=len(questions))
