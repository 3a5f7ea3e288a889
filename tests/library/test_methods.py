from pathlib import Path

import pytest

from graph_and import InputError, Library, methods
from tests.stores import in_memory

EXAMPLES = Path(__file__).parents[2] / "examples"
PAPERS, TRUTH = EXAMPLES / "papers.bib", EXAMPLES / "truth.csv"
ICE, JOINS = "wang2014firn", "wang2015joins"


@in_memory
def test_ids_and_corrections_last_through_changes_of_method(example, person):
    example.same(f"{ICE}:1", f"{JOINS}:1")
    issued = {row.person_id for row in example.assignments()} - {None}
    for method in methods.Asonet(), methods.Sand(phi=0.1), methods.NaiveBayes(labels=TRUTH):
        assert example.resolve(method=method).method == method.name
        assert person(ICE) == person(JOINS)
    assert all(example.current_id(each) for each in issued)
    example.withdraw("c1")
    assert person(ICE) != person(JOINS)


@in_memory
def test_another_setting_decides_again_and_the_same_one_does_not(db):
    with Library(db) as library:
        few = library.run(PAPERS, method="hhc", settings={"title_threshold": 0}).resolve
        assert library.resolve(method=methods.Hhc(title_threshold=0)).changed == 0
        strict = {"title-threshold": "1", "venue-threshold": "1"}
        assert library.resolve(method="hhc", settings=strict).summary.people > few.summary.people
        with pytest.raises(InputError, match="holds its own"):
            library.resolve(method=methods.Hhc(), settings=strict)


@in_memory
def test_incad_goes_on_from_the_stored_people(library, paper, person, any_size):
    first = [paper("a", "Wei Wang"), paper("b", "Wei Wang"), paper("x", "Wei Wang", "joins")]
    library.run(first, method="name")
    assert library.run(paper("c", "Wei Wang"), method="incad").resolve.changed == 3
    assert person("a") == person("x") == person("c")


def test_compare_scores_each_method_on_what_it_was_not_given(tmp_path):
    chart = tmp_path / "chart.svg"
    name, kway, nb = Library().compare(PAPERS, truth=TRUTH, methods="name,kway,nb", chart=chart)
    assert (name.given, kway.given, nb.given) == (None, "the number of people", "half of the truth")
    assert nb.scores.authorships <= name.scores.authorships / 2 == kway.scores.authorships / 2
    assert "kway *" in chart.read_text()
    with pytest.raises(InputError, match="None of the chosen methods has the setting"):
        Library().compare(PAPERS, truth=TRUTH, methods=["hhc"], settings={"sand.phi": 0})
