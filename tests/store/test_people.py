import polars as pl
import pytest

from graph_and.model.records import Authorship
from graph_and.model.results.output import Counts
from graph_and.store import ASSIGNMENTS, PEOPLE, Store

from .graphs import assign, links, load, nodes, paper


@pytest.fixture
def resolved(store: Store) -> Store:
    body = Authorship("The Moss Consortium", organisation=True)
    load(store, paper("p1", "Ada Quill", body), paper("p2", "A. Quill", "A. Quill", "Bo Reed"))
    assign(store, {("p1", 1): "ada", ("p2", 1): "ada", ("p2", 2): "alf"})
    return store


def test_every_authorship_has_an_assignment_row(resolved):
    assignments = resolved.read_assignments()
    assert assignments.schema == ASSIGNMENTS
    assert sorted(assignments.rows()) == [
        ("p1", 1, "Ada Quill", False, "ada", 0.75, "test"),
        ("p1", 2, "The Moss Consortium", True, None, None, None),
        ("p2", 1, "A. Quill", False, "ada", 0.75, "test"),
        ("p2", 2, "A. Quill", False, "alf", 0.75, "test"),
        ("p2", 3, "Bo Reed", False, None, None, None),
    ]
    assert resolved.counts() == Counts(papers=2, authorships=5, people=2, unresolved=1)


def test_a_split_takes_the_name_form_along(resolved):
    assign(resolved, {("p2", 1): "amy"})
    assert links(resolved, "AUTHORED") == [("ada", "p1", 1), ("alf", "p2", 2), ("amy", "p2", 1)]
    assert links(resolved, "KNOWN_AS") == [
        ("ada", "Ada Quill"),
        ("alf", "A. Quill"),
        ("amy", "A. Quill"),
    ]


def test_a_person_left_with_nothing_is_removed(resolved):
    assign(resolved, {("p1", 1): "alf", ("p2", 1): None})
    assert nodes(resolved, "Person") == ["alf"]
    assert links(resolved, "KNOWN_AS") == [("alf", "A. Quill"), ("alf", "Ada Quill")]


def test_a_person_can_be_renamed_alone(resolved):
    renamed = pl.DataFrame([("ada", "Ada M. Quill")], PEOPLE, orient="row")
    resolved.write_people(pl.DataFrame(schema=ASSIGNMENTS), renamed)
    assert sorted(resolved.read_people().rows()) == [("ada", "Ada M. Quill"), ("alf", "ALF")]


def test_a_new_confidence_replaces_the_old(resolved):
    changed = resolved.read_assignments().filter(person_id="alf").with_columns(confidence=0.5)
    resolved.write_people(changed, pl.DataFrame(schema=PEOPLE))
    assert resolved.read_assignments().filter(person_id="alf").equals(changed)
    assert ("alf", "ALF") in resolved.read_people().rows()
