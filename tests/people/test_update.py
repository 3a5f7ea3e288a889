import polars as pl

from graph_and.model.results.resolving import AmbiguousName, VariedPerson
from graph_and.people import Update, plan_update, summarise
from graph_and.store import ASSIGNMENTS, PEOPLE

STORED = pl.DataFrame(
    [
        ("a", 1, "W. Wang", False, "wang", 0.9, "auto"),
        ("a", 2, "Ice Survey Group", True, None, None, None),
        ("b", 1, "Wei Wang", False, None, None, None),
        ("c", 1, "W. Wang", False, "other", 0.8, "auto"),
    ],
    schema=ASSIGNMENTS,
    orient="row",
)
STORED_PEOPLE = pl.DataFrame({"id": ["wang", "other"], "name": "W. Wang"}, schema=PEOPLE)


def joining_a_and_b() -> Update:
    clusters = pl.DataFrame(
        {"paper_id": ["a", "b"], "position": [1, 1], "name": ["W. Wang", "Wei Wang"]}
    ).with_columns(cluster=0, confidence=pl.Series([0.90004, 0.76543]))
    return plan_update(clusters, STORED, STORED_PEOPLE, method="auto", generation=1)


def test_only_what_differs_is_written() -> None:
    update = joining_a_and_b()
    assert update.changed_assignments.rows() == [("b", 1, "Wei Wang", False, "wang", 0.765, "auto")]
    assert update.changed_people.rows() == [("wang", "Wei Wang")]


def test_a_slight_change_of_confidence_alone_is_not_written() -> None:
    def written(*confidences):
        clusters = STORED.drop_nulls().select("paper_id", "position", "name", cluster="person_id")
        clusters = clusters.with_columns(confidence=pl.Series(confidences))
        update = plan_update(
            clusters, STORED, STORED_PEOPLE, method="auto", generation=1, tolerance=0.15
        )
        return update.changed_assignments["confidence"].to_list()

    assert (written(0.8, 0.9), written(0.7, 0.9), written(1.0, 0.9)) == ([], [0.7], [1.0])


def test_an_authorship_in_no_cluster_keeps_its_person() -> None:
    assert joining_a_and_b().assignments.filter(paper_id="c").equals(STORED.filter(paper_id="c"))


def test_the_summary_shows_namesakes_and_variants() -> None:
    summary = joining_a_and_b().summary
    assert summary == summarise(joining_a_and_b().assignments)
    assert (summary.papers, summary.people, summary.organisations) == (3, 2, 1)
    assert summary.unresolved == 0
    assert summary.ambiguous_names == (AmbiguousName("W. Wang", 2, 2),)
    assert summary.varied_people == (VariedPerson("wang", "Wei Wang", ("Wei Wang", "W. Wang"), 2),)


def test_names_of_most_people_come_first_and_then_those_used_most() -> None:
    people = {"Ek": "ab", "Lee": "cdd", "Ode": "efg", "Bo": "hi", "Um": "jjjj"}
    rows = [("w", 1, name, False, id, 1.0, "auto") for name, ids in people.items() for id in ids]
    summary = summarise(pl.DataFrame(rows, schema=ASSIGNMENTS, orient="row"))
    assert [each.name for each in summary.ambiguous_names] == ["Ode", "Lee", "Bo", "Ek"]
