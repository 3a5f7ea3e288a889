import csv

import pytest

from graph_and import InputError

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"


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


def test_different_divides_a_person_along_the_evidence(wangs, person):
    wangs.resolve(method="name")
    whole = person("x")
    assert wangs.different("a:1", "x:1").changes.split == 1
    for _ in later_runs(wangs):
        assert whole == person("a") == person("b") == person("c") != person("x") == person("y")


def test_a_correction_outranks_orcids(library, paper, person):
    orcids = {"a": ORCID, "b": ORCID, "c": OTHER_ORCID}
    library.run([paper(key, "Wei Wang", orcid=orcid) for key, orcid in orcids.items()])
    library.different("a:1", "b:1")
    library.same("b:1", "c:1")
    for _ in later_runs(library):
        assert person("a") != person("b") == person("c")


def test_a_correction_may_come_before_resolving(library, paper, person):
    library.load([paper(key, "Wei Wang") for key in "ab"])
    library.different("a:1", "b:1")
    library.resolve()
    assert person("a") != person("b")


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


@pytest.mark.parametrize(
    ("reference", "message"),
    [("q:1", "no paper 'q'"), ("a:4", "authors 1 to 3"), ("Wei Wang", "neither a person's id")],
)
def test_a_bad_row_is_named_and_nothing_is_recorded(wangs, tmp_path, reference, message):
    (tmp_path / "pairs.csv").write_text(f"one,other,answer\na:1,x:1,same\nb:1,{reference},same\n")
    with pytest.raises(InputError, match=f"pairs.csv, line 3: .*{message}"):
        wangs.correct(tmp_path / "pairs.csv")
    assert wangs.corrections() == []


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
