"""Whatever happens to a library, its promises hold."""

from contextlib import suppress

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from graph_and import Authorship, InputError, Library, Paper
from graph_and.library.steps import evidence, scope

NAMES = ["J. Smith", "John Smith", "Jane Smith", "Bo Lind"]
KEYS = st.sampled_from("abcde")
PAPERS = st.dictionaries(KEYS, st.lists(st.sampled_from(NAMES), min_size=1, max_size=3), min_size=2)
PICK = st.integers(0, 99)
CORRECT = st.tuples(st.sampled_from(["same", "different"]), PICK, PICK, st.booleans())
STEPS = st.one_of(
    st.tuples(st.just("load"), PAPERS),
    st.tuples(st.just("remove"), KEYS),
    st.tuples(st.just("resolve"), st.sampled_from(["auto", "name"]), st.booleans()),
    st.tuples(st.just("withdraw"), PICK),
    CORRECT,
    CORRECT.map(tuple),
)
SIDES = """
MATCH (c:Correction)-[r:CONCERNS]->(p:Paper) RETURN c.id, c.kind, r.side, p.id, r.position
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
            library.withdraw(stored[pick % len(stored)].id)
        case ("same" | "different", one, other, whole) if rows := list(library.assignments()):
            picked = (rows[pick % len(rows)] for pick in (one, other))
            pair = [(whole and row.person_id) or f"{row.paper_id}:{row.position}" for row in picked]
            before = library.corrections()
            with suppress(InputError):
                getattr(library, action)(*pair)
                return
            assert (library.corrections(), list(library.assignments())) == (before, rows)


def check(library, issued, retired):
    rows = list(library.assignments())
    person = {(row.paper_id, row.position): row.person_id for row in rows}
    assert len(person) == len(rows) == library.stats().authorships
    on_papers = [(row.paper_id, row.person_id) for row in rows if row.person_id]
    assert len(set(on_papers)) == len(on_papers)

    sides = {}
    for id, kind, side, *key in library.query(SIDES).rows:
        sides.setdefault((id, kind), (set(), set()))[side].update(
            filter(None, [person[tuple(key)]])
        )
    assert len(sides) == len(library.corrections())
    for (_, kind), (one, other) in sides.items():
        assert len(one | other) <= 1 if kind == "same" else not one & other

    living = set(filter(None, person.values()))
    assert len(living) == library.stats().people
    assert not living & retired
    retired |= issued - living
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
    issued, retired = set(), set()
    with Library(address) as library:
        for step in [
            ("load", first),
            ("resolve", "auto", False),
            *steps,
            ("resolve", "auto", False),
        ]:
            take(library, *step)
            check(library, issued, retired)
