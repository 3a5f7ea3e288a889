"""Whatever happens to a library, its promises hold."""

from contextlib import suppress

import polars as pl
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from graph_and import Authorship, InputError, Library, Paper
from graph_and.library.steps import evidence, scope
from graph_and.people.standing import standing
from graph_and.store import CORRECTIONS

NAMES = ["J. Smith", "John Smith", "Jane Smith", "Bo Lind"]
KEYS = st.sampled_from("abcde")
PAPERS = st.dictionaries(KEYS, st.lists(st.sampled_from(NAMES), min_size=1, max_size=3), min_size=2)
PICK = st.integers(0, 99)
KINDS = st.sampled_from(["same", "different", "move", "move to new", "reject", "confirm"])
CORRECTION = st.tuples(KINDS, PICK, PICK, st.booleans())
STEPS = st.one_of(
    st.tuples(st.just("load"), PAPERS),
    st.tuples(st.just("remove"), KEYS),
    st.tuples(st.just("resolve"), st.sampled_from(["auto", "name"]), st.booleans()),
    st.tuples(st.just("withdraw"), PICK),
    st.tuples(st.just("correct"), CORRECTION),
    st.tuples(st.just("regret"), st.lists(CORRECTION, min_size=1, max_size=2), st.booleans()),
)
MARKS = """
MATCH (c:Correction)-[r:CONCERNS]->(p:Paper)
RETURN c.id, c.kind, c.one, c.other, r.side, p.id, r.position
"""


def take(library, action, *arguments):
    match action, *arguments:
        case "load", bylines:
            papers = [
                Paper(id=key, title=f"On {key}{key}", authors=tuple(map(Authorship, names)))
                for key, names in bylines.items()
            ]
            library.load(papers)
        case "remove", key if any(row.paper_id == key for row in library.assignments()):
            library.remove(key)
        case "resolve", method, full:
            library.resolve(method=method, full=full)
            assert library.stats().unresolved == 0
        case "withdraw", pick if stored := library.corrections():
            with suppress(InputError):  # It may stand between two that contradict each other.
                library.withdraw(stored[pick % len(stored)].id)
        case "correct", correction:
            correct(library, *correction)
        case "regret", corrections, by_undo:
            before = list(library.assignments())
            steps = list(filter(None, [correct(library, *each) for each in corrections]))
            if by_undo:
                for _ in steps:
                    library.undo()
            elif steps:
                library.withdraw([each.id for step in steps for each in step])
            assert list(library.assignments()) == before


def correct(library, kind, first, second, whole):
    """The corrections that were recorded."""
    if not (rows := list(library.assignments())):
        return ()
    picked, stored = [rows[pick % len(rows)] for pick in (first, second)], library.corrections()
    one, other = ((whole and row.person_id) or f"{row.paper_id}:{row.position}" for row in picked)
    arguments = {"reject": [one], "confirm": [one], "move to new": [one, "new"]}
    try:
        result = getattr(library, kind.split()[0])(*arguments.get(kind, [one, other]))
    except InputError:
        assert (library.corrections(), list(library.assignments())) == (stored, rows)
        return ()
    if kind not in ("same", "different"):
        for old, new in zip(rows, library.assignments(), strict=True):
            if one not in (old.person_id, f"{old.paper_id}:{old.position}") or kind == "confirm":
                assert new.person_id == old.person_id
            elif kind == "move":
                assert new.person_id == picked[1].person_id
            else:
                assert new.person_id != old.person_id
    return result.corrections


def check(library, issued):
    rows = list(library.assignments())
    person = {(row.paper_id, row.position): row.person_id for row in rows}
    assert len(person) == len(rows) == library.stats().authorships
    on_papers = [(row.paper_id, row.person_id) for row in rows if row.person_id]
    assert len(set(on_papers)) == len(on_papers)

    marks = pl.DataFrame(library.query(MARKS).rows, CORRECTIONS, orient="row")
    assert marks["id"].n_unique() == len(library.corrections())
    sides = {}
    for id, kind, _, _, side, *key in standing(marks).rows():
        sides.setdefault((id, kind), (set(), set()))[side].update({person[tuple(key)]} - {None})
    for (_, kind), (one, other) in sides.items():
        if kind == "confirm":
            assert len(one) <= 1
        else:
            assert len(one | other) <= 1 if kind == "same" else not one & other

    living = set(filter(None, person.values()))
    assert len(living) == library.stats().people
    assert not living & {id for [id] in library.query("MATCH (r:RetiredId) RETURN r.id").rows}
    issued |= living
    for id in issued:
        assert library.current_id(id) in ({id} if id in living else living | {None})


# Shrinking a failure would take many minutes on a real database.
@settings(max_examples=5, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
@given(PAPERS, st.lists(STEPS, min_size=6, max_size=10), st.booleans(), st.booleans())
def test_any_history_keeps_the_promises(
    db, request, monkeypatch, tmp_path_factory, first, steps, in_part, cached
):
    monkeypatch.setattr(scope, "_SMALL_LIBRARY", 0 if in_part else 100)
    monkeypatch.setattr(evidence, "_FEWEST_KEPT", 0 if cached else 100)
    monkeypatch.setattr(evidence, "_MOST_GROWTH", 100)
    if db.startswith("bolt"):
        request.getfixturevalue("neo4j_server").driver.execute_query("MATCH (n) DETACH DELETE n")
    address = db if db.startswith("bolt") else tmp_path_factory.mktemp("history") / "library.db"
    issued = set()
    with Library(address) as library:
        for step in [
            ("load", first),
            ("resolve", "auto", False),
            *steps,
            ("resolve", "auto", False),
        ]:
            take(library, *step)
            check(library, issued)
