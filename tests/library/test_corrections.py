import csv
from datetime import UTC, datetime, timedelta

import polars as pl
import pytest

from graph_and import ConflictError, InputError
from graph_and.store import open_store
from tests.stores import in_memory

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"
DECISIONS = """
MATCH (p:Person)-[a:AUTHORED]->(w:Paper)
RETURN p.id, p.name, w.id, a.position, a.confidence, a.method
"""


@pytest.fixture
def wangs(library, paper):
    library.run(
        [*(paper(k, "Wei Wang") for k in "abc"), *(paper(k, "Wei Wang", "joins") for k in "xy")]
    )
    return library


def later_runs(library):
    yield
    for options in ({"full": True}, {"method": "name"}, {"name": "Wei Wang"}, {}):
        library.resolve(**options)
        yield


def test_same_joins_two_people_at_once_and_for_good(wangs, person):
    larger = person("a")
    assert wangs.same("a:1", "x:1").changes.merged == 1
    for _ in later_runs(wangs):
        assert {person(key) for key in "abcxy"} == {larger}


@in_memory
def test_different_divides_a_person_along_the_evidence(wangs, person):
    wangs.resolve(method="name")
    whole = person("x")
    assert wangs.different("a:1", "x:1").changes.split == 1
    for _ in later_runs(wangs):
        assert whole == person("a") == person("b") == person("c") != person("x") == person("y")


@in_memory
def test_a_correction_outranks_orcids(library, paper, person):
    orcids = {"a": ORCID, "b": ORCID, "c": OTHER_ORCID}
    library.run([paper(key, "Wei Wang", orcid=orcid) for key, orcid in orcids.items()])
    library.different("a:1", "b:1")
    library.same("b:1", "c:1")
    for _ in later_runs(library):
        assert person("a") != person("b") == person("c")


@in_memory
def test_a_correction_may_come_before_resolving(library, paper, person):
    library.load([paper(key, "Wei Wang") for key in "ab"])
    library.different("a:1", "b:1")
    library.resolve()
    assert person("a") != person("b")


@in_memory
def test_a_contradiction_is_refused_with_the_corrections_at_odds(wangs):
    wangs.same("a:1", "b:1")
    wangs.same("c:1", "y:1")
    wangs.same("b:1", "x:1")
    with pytest.raises(InputError, match=r"c1 \(same a:1 b:1\); c3 \(same b:1 x:1\)\."):
        wangs.different("a:1", "x:1")
    with pytest.raises(InputError, match="Two authors of the paper a"):
        wangs.same("x:1", "a:2")
    assert [correction.id for correction in wangs.corrections()] == ["c1", "c2", "c3"]


def test_withdrawing_undoes_a_correction_and_its_id_is_not_reused(wangs, person, any_size):
    larger = person("a")
    wangs.same("a:1", "x:1")
    assert wangs.same("x:1", "a:1").corrections == ()
    assert wangs.withdraw("c1").changes.split == 1
    assert larger == person("a") != person("x") == person("y")
    assert wangs.different("a:1", "x:1").corrections[0].id == "c2"
    with pytest.raises(InputError, match="no correction 'c1'"):
        wangs.withdraw("c1")


@in_memory
@pytest.mark.parametrize(
    ("reference", "message"),
    [("q:1", "no paper 'q'"), ("a:4", "authors 1 to 3"), ("Wei Wang", "neither a person's id")],
)
def test_a_bad_row_is_named_and_nothing_is_recorded(wangs, tmp_path, reference, message):
    (tmp_path / "pairs.csv").write_text(f"one,other,answer\na:1,x:1,same\nb:1,{reference},same\n")
    with pytest.raises(InputError, match=f"pairs.csv, line 3: .*{message}"):
        wangs.correct(tmp_path / "pairs.csv")
    assert wangs.corrections() == []


@in_memory
def test_review_questions_can_be_answered_in_a_spreadsheet(library, paper, person, tmp_path):
    library.run(
        [paper("=a", "Wei Wang"), paper("b", "Wei Wang"), paper("x", "Wei Wang", "joins")],
        method="name",
    )
    [question] = library.review(out=tmp_path / "review.csv")
    assert (question.one, question.together, question.chance < 0.5) == ("x:1", True, True)
    with (tmp_path / "review.csv").open(newline="", encoding="utf-8") as file:
        [row] = csv.DictReader(file)
    with (tmp_path / "review.csv").open("w", newline="", encoding="utf-16") as file:
        answered = row | {"answer": " Different", "other": "'=a:1"}
        csv.writer(file, delimiter=";").writerows([answered.keys(), answered.values()])
    library.correct(tmp_path / "review.csv")
    assert person("=a") == person("b") != person("x")
    assert library.review() == []


def test_a_move_takes_only_those_authorships_and_binds_later_runs(wangs, person, paper):
    ice, joins = person("a"), person("x")
    [move] = wangs.move(["a:1", "b:1"], joins[:7], by=" Ana  Office ").corrections
    assert (move.kind, move.by, move.authorships) == ("move", "Ana Office", 2)
    assert move.description == f"Moved 2 papers from Wei Wang ({ice[:7]}) to Wei Wang ({joins[:7]})"
    assert abs(datetime.fromisoformat(move.at) - datetime.now(UTC)) < timedelta(hours=1)
    for _ in later_runs(wangs):
        assert [person(key) for key in "abcxy"] == [joins, joins, ice, joins, joins]
    statuses = {each.authorship[0]: each.status for each in wangs.who(joins)[0].papers}
    assert statuses == {"a": "confirmed", "b": "confirmed", "x": "matched", "y": "matched"}
    wangs.run(paper("d", "Wei Wang"))
    assert [person(key) for key in "abcxy"] == [joins, joins, ice, joins, joins]


def test_a_rejected_paper_goes_to_its_likely_author_and_stays_away(wangs, db, person, any_size):
    ice, joins = person("a"), person("x")
    wangs.move("y:1", ice)
    with open_store(db, create=False) as store:  # Now it is the resolver's own mistake.
        store.remove_corrections(pl.Series(["c1"]))
    wangs.reject("y:1")
    wangs.reject("a:1")
    alone = person("a")
    assert alone not in (ice, joins)
    for options in {}, {"full": True}:
        wangs.resolve(**options)
        assert [person(key) for key in "abcxy"] == [alone, ice, ice, joins, joins]


def test_undo_puts_everything_back_step_by_step(wangs, person):
    def state():
        return sorted(wangs.query(DECISIONS).rows)

    ice, joins, states = person("a"), person("x"), []
    for step in [
        lambda: wangs.move(["a:1", "x:1"], "new"),
        lambda: wangs.rename(joins, "Wang Wei (databases)"),
        lambda: wangs.move("y:1", ice),
        lambda: wangs.confirm("b:1"),
        lambda: wangs.same("a:1", "c:1"),
        lambda: wangs.different("a:2", "b:2"),
    ]:
        states.append(state())
        step()
    while states:
        wangs.undo()
        assert state() == states.pop()
    assert (wangs.current_id(ice), wangs.current_id(joins)) == (ice, joins)
    with pytest.raises(InputError, match="no correction to undo"):
        wangs.undo()


@in_memory
def test_a_withdrawn_merge_gives_back_both_ids_however_each_has_grown(wangs, person, paper):
    ice, joins = person("a"), person("x")
    wangs.same(ice, joins)
    wangs.run([paper(key, "Wei Wang", "joins") for key in "uvw"])
    assert wangs.current_id(joins) == ice == person("u")
    wangs.withdraw("c1")
    assert [person(key) for key in "abcuvwxy"] == [ice] * 3 + [joins] * 5
    assert wangs.current_id(joins) == joins
    first = {each.person_id for each in wangs.changes(since=0) if each.revision == 1}
    assert {ice, joins} <= first


def test_a_wrong_merge_of_the_resolver_gives_back_both_ids(wangs, person, paper):
    ice, joins = person("a"), person("x")
    wangs.resolve(method="name")
    wangs.run([paper(key, "Wei Wang", "joins") for key in "uvw"], method="name")
    assert wangs.current_id(joins) == ice
    wangs.resolve()
    assert [person(key) for key in "abcuvwxy"] == [ice] * 3 + [joins] * 5
    [split] = (each for each in wangs.changes() if each.person_id == ice)
    assert (split.other_id, split.papers[0]) == (joins, "u:1")
    assert split.titles[0] == "Adaptive join ordering for query engines"


@in_memory
def test_a_display_name_lasts_through_runs_merges_and_removals(wangs, person):
    def name(key):
        return dict(wangs.query("MATCH (p:Person) RETURN p.id, p.name").rows)[person(key)]

    wangs.rename("x:1", " =Wang  <Wei> ")
    wangs.resolve(full=True)
    wangs.remove("y")
    assert (name("a"), name("x")) == ("Wei Wang", "=Wang <Wei>")
    assert [each.name for each in wangs.who("Wei Wang")] == ["Wei Wang", "=Wang <Wei>"]
    assert "=Wang <Wei>" in {each.name for each in wangs.ranking().people}
    assert "=Wang <Wei>" in wangs.to_arrow("people")["name"].to_pylist()
    assert "Wei Wang" in wangs.explain("a:1", "x:1").reasons[-1].text
    wangs.same("a:1", "x:1")
    assert name("a") == "=Wang <Wei>"
    wangs.undo()
    assert (name("a"), name("x")) == ("Wei Wang", "=Wang <Wei>")


@in_memory
def test_a_second_hand_on_one_person_is_told_and_records_nothing(wangs, person, paper):
    seen = wangs.bookmark()
    wangs.run(paper("d", "Wei Wang"))
    wangs.confirm("a:1", by="Ana", as_of=seen)
    with pytest.raises(
        ConflictError, match="Ana has corrected this person meanwhile: Confirmed “Melt"
    ):
        wangs.reject("b:1", by="Bo", as_of=seen)
    wangs.confirm("x:1", by="Bo", as_of=seen)
    seen = wangs.bookmark()
    wangs.resolve(method="name")
    with pytest.raises(ConflictError, match="have changed meanwhile"):
        wangs.move("y:1", "new", as_of=seen)
    assert [each.by for each in wangs.corrections()] == ["Ana", "Bo"]


@in_memory
def test_a_merge_that_would_push_out_a_confirmed_paper_is_refused(library, paper):
    library.run([paper(key, "Wei Wang") for key in "ab"])
    library.confirm("a:1")
    with pytest.raises(InputError, match=r"each other: c1 \(confirm a:1 .*this one \(same b:1 a:2"):
        library.same("b:1", "a:2")
    assert len(library.corrections()) == 1


@in_memory
def test_what_cannot_be_placed_is_refused(wangs, person, paper):
    wangs.load(paper("late", "Wei Wang"))
    for message, attempt in {
        "cannot be one person: a:1 and a:2": lambda: wangs.move("a:2", "b:1"),
        "without a paper": lambda: wangs.reject(["x:1", "y:1"]),
        "nothing would change": lambda: wangs.move(["x:1", "y:1"], "new"),
        "late:1 has no person yet": lambda: wangs.confirm("late:1"),
        "at least one": lambda: wangs.confirm([]),
        "no paper 'q'": lambda: wangs.move(["a:1", "q:1"], "new"),
        "printable": lambda: wangs.rename("a:1", "\x1b[2J"),
    }.items():
        with pytest.raises(InputError, match=message):
            attempt()
    assert wangs.corrections() == []
