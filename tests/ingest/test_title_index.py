"""An index of titles finds the same doubles as the library's own titles do."""

from dataclasses import replace

import pytest

from graph_and import Authorship, Library, Paper
from graph_and.ingest.arrivals import Arrivals, arrivals_of
from graph_and.ingest.plan import plan_changes
from graph_and.ingest.title_index import TitleIndex
from graph_and.loaders.read import parse_papers
from graph_and.store import open_store

AUTHORS = (Authorship("Wei Wang"), Authorship("Bo Lind"))


def paper(title: str, **fields: str) -> Paper:
    return Paper(title=title, year=2020, authors=AUTHORS, **fields)  # type: ignore[arg-type]


def arriving(*papers: Paper) -> Arrivals:
    return arrivals_of([parse_papers(papers)])


FIRST = [
    paper("Meltwater storage in Greenland firn", id="end"),
    paper("Calving fronts of Svalbard glaciers", id="start"),
    paper("Basal sliding under ice streams: a review", id="subtitle"),
    paper("Snow on sea ice", id="pages", volume="7", pages="11-19", venue="Ice"),
    paper("Crevasse depths", id="merged", doi="10.1000/one"),
    paper("Crevasse depths in the Alps", id="twin", doi="10.1000/one"),
]
LATER = paper("Rock glaciers of the dry Andes", id="later")
DOUBLES = [
    paper("Meltwater storage in Greenlnad firn"),
    paper("Calvnig fronts of Svalbard glaciers"),
    paper("Basal sliding under ice streams"),
    paper("Schnee auf Meereis", volume="7", pages="11-19", venue="Ice"),
    paper("Crevasse depths in the Alps"),
    paper("Rock glaciers of the dry Andes"),
]


@pytest.mark.parametrize("merge_doubles", ["across-sources", "none"])
def test_an_index_changes_no_plan(embedded_db: str, merge_doubles: str) -> None:
    with Library(embedded_db) as library:
        library.load(FIRST)
        with_same_id = replace(LATER, id="end", authors=(Authorship("Ada Obi"),))
        library.load([LATER, with_same_id])
    arrivals = arriving(*DOUBLES, with_same_id, paper("Sea salt", id="twin"))
    with open_store(embedded_db, create=False) as store:
        plain = plan_changes(arrivals, store, merge_doubles)
        assert plain.result.matched == (0 if merge_doubles == "none" else len(DOUBLES))
        of_first_load = plan_changes(arriving(*FIRST), None).title_index(1)
        for index in of_first_load, TitleIndex.of(store.read_titles(), 2):
            plan = plan_changes(arrivals, store, merge_doubles, index)
            assert plan.result == plain.result
            assert plan.changes.papers.sort("id").equals(plain.changes.papers.sort("id"))
