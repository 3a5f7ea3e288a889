from pathlib import Path

import pytest

from graph_and import Authorship, Library, Paper
from graph_and.library.steps import evidence, scope

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
SUBJECTS = {
    "ice": (
        "Meltwater storage in glacier firn",
        "Journal of Ice",
        "Ingrid Solbakken",
        "Tomasz Wielgorski",
    ),
    "joins": (
        "Adaptive join ordering for query engines",
        "Data Systems",
        "Priyamvada Raghunath",
        "Obafemi Adeyanju",
    ),
}


@pytest.fixture
def library(db):
    with Library(db) as opened:
        yield opened


@pytest.fixture
def example(library):
    library.run(EXAMPLE)
    return library


@pytest.fixture(params=["whole", "in part", "cached"])
def any_size(request, monkeypatch):
    """Read the library whole, as a small one is, or only in part, or through its cache."""
    if request.param == "in part":
        monkeypatch.setattr(scope, "_SMALL_LIBRARY", 0)
    if request.param == "cached":
        monkeypatch.setattr(evidence, "_FEWEST_KEPT", 0)
        monkeypatch.setattr(evidence, "_MOST_GROWTH", 100)


@pytest.fixture(scope="session")
def paper():
    """An invented paper by one author and the team of a subject."""

    def make(key, author, subject="ice", **details):
        title, venue, *team = SUBJECTS[subject]
        authors = Authorship(author, **details), *map(Authorship, team)
        return Paper(id=key, title=title, venue=venue, year=2015, authors=authors)

    return make


@pytest.fixture
def person(library):
    """The id of the person who has an authorship."""

    def find(paper_id, position=1):
        rows = library.assignments()
        return next(r.person_id for r in rows if (r.paper_id, r.position) == (paper_id, position))

    return find
