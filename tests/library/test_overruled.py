"""Stray, doubled and machine-made ids, from loading to the list of what was overruled."""

import csv
import json
from dataclasses import asdict, replace
from operator import attrgetter

import pytest
from click.testing import CliRunner

from graph_and import Authorship, Library
from graph_and.cli import main
from graph_and.library.steps import shards
from tests.stores import in_memory

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"
THIRD_ORCID = "0000-0002-1694-233X"
ANN, WEI, RARE = "Ann Roth", "Wei Wang", "Ottoline Quarrendon"


def with_coauthor(paper, name):
    return replace(paper, authors=(*paper.authors, Authorship(name)))


def first_authors(library):
    people = {}
    for row in library.assignments():
        if row.position == 1:
            people.setdefault(row.person_id, []).append(row.paper_id)
    return {" ".join(papers) for papers in people.values()}


@pytest.fixture
def parts(paper):
    """Ann's papers, Wei's, and one of both on which he has her ORCID."""
    return {
        "ann": [paper(key, ANN, "joins", orcid=ORCID) for key in "ab"],
        "wei": [paper(key, WEI, orcid=OTHER_ORCID) for key in "wx"],
        "stray": [replace(with_coauthor(paper("s", WEI, orcid=ORCID), ANN), doi="10.5555/s")],
    }


@pytest.mark.parametrize("loads", ["ann+wei+stray", "ann+wei stray", "wei+stray ann"])
@in_memory
def test_a_stray_orcid_is_set_aside_whenever_it_shows(library, parts, any_size, loads):
    for load in loads.split():
        library.run([paper for name in load.split("+") for paper in parts[name]])
    assert first_authors(library) == {"a b", "s w x"}


@in_memory
def test_a_join_is_undone_when_its_orcid_is_found_out(library, paper, any_size):
    library.run([paper("a", ANN, orcid=ORCID), paper("l", "Ann Lind", "joins", orcid=ORCID)])
    assert first_authors(library) == {"a l"}
    library.run(with_coauthor(paper("b", ANN, orcid=ORCID), "Ann Lind"))
    assert first_authors(library) == {"a b", "l"}


@in_memory
def test_a_stray_orcid_stays_aside_when_only_its_bearer_is_updated(library, paper, any_size):
    ann = [replace(paper(key, ANN), authors=(Authorship(ANN, orcid=ORCID),)) for key in "ab"]
    library.run([*ann, paper("s", WEI, orcid=ORCID), paper("w", WEI, orcid=OTHER_ORCID)])
    library.run([paper(key, WEI, orcid=OTHER_ORCID) for key in "xyz"])
    assert first_authors(library) == {"a b", "s w x y z"}


@in_memory
def test_shards_judge_and_weigh_ids_alike(library, parts, paper, monkeypatch):
    monkeypatch.setattr(shards, "LARGEST_WHOLE", 0)
    monkeypatch.setattr(shards, "_SHARD", 1)
    names = {"m": RARE, "n": "Ottoline Marsh"}
    renamed = [paper(key, name, source_id="scopus:1") for key, name in names.items()]
    library.run([*parts["ann"], *parts["wei"], *parts["stray"], *renamed])
    assert first_authors(library) == {"a b", "s w x", "m n"}


@pytest.fixture
def disputed(parts, paper):
    return [
        *parts["ann"],
        *parts["wei"],
        *parts["stray"],
        paper("o", RARE, orcid=THIRD_ORCID, source_id="scopus:1"),
        paper("p", RARE, orcid=THIRD_ORCID, source_id="scopus:1"),
        paper("q", RARE, orcid="0000-0003-0000-0011", source_id="scopus:2"),
        paper("j", "=John Smith", source_id="scopus:3"),
        *(paper(key, "Jane Smith", "joins", source_id="scopus:3") for key in "kl"),
    ]


def test_each_kind_of_overruled_id_is_listed(library, disputed, person, tmp_path):
    library.run(disputed)
    found = library.overruled(out=tmp_path / "a.csv")
    side = "identifier", "name", "papers", "paper_id"
    brief = attrgetter("kind", "scheme", *side, *(f"other_{field}" for field in side))
    assert list(map(brief, found)) == [
        ("misplaced", "orcid", ORCID, WEI, 1, "s", ORCID, ANN, 2, "b"),
        ("two_ids", "orcid", "0000-0003-0000-0011", RARE, 1, "q", THIRD_ORCID, RARE, 2, "p"),
        ("merge", "scopus", "2", RARE, 1, "q", "1", RARE, 2, "p"),
        ("split", "scopus", "3", "=John Smith", 1, "j", "3", "Jane Smith", 2, "l"),
    ]
    stray = found[0]
    assert (stray.person_id, stray.other_person_id) == (person("w"), person("a"))
    assert (stray.doi, stray.title) == ("10.5555/s", "Meltwater storage in glacier firn")
    assert stray.finding == (
        f"The ORCID {ORCID} is printed on Wei Wang in s, "
        "but seems to belong to Ann Roth, who has it on 2 papers."
    )
    assert library.export(tmp_path / "b.csv", format="overruled").rows == 4
    text = (tmp_path / "a.csv").read_text()
    assert text == (tmp_path / "b.csv").read_text()
    rows = list(csv.DictReader(text.splitlines()))
    assert (list(rows[0]), rows[3]["name"]) == (list(asdict(stray)), "'=John Smith")
    orcids = {row["person_id"]: row["orcid"] for row in library.to_arrow("people").to_pylist()}
    assert [orcids[person(key)] for key in "aso"] == [
        ORCID,
        OTHER_ORCID,
        f"{THIRD_ORCID}; 0000-0003-0000-0011",
    ]


@in_memory
def test_an_orcid_of_unknown_holder_is_listed_until_a_correction_settles_it(library, paper):
    library.run([paper("a", ANN, orcid=ORCID), paper("b", "Bo Lind", orcid=ORCID)])
    assert [(x.name, x.other_name) for x in library.overruled()] == [(ANN, None), ("Bo Lind", None)]
    assert ORCID not in library.to_arrow("people")["orcid"].to_pylist()
    library.same("a:1", "b:1")
    assert library.overruled() == []
    assert ORCID in library.to_arrow("people")["orcid"].to_pylist()


@in_memory
def test_an_author_listed_twice_is_no_reason_to_split_a_profile(db, paper):
    papers = [paper(key, WEI, source_id="scopus:1") for key in "abc"]
    papers[0] = replace(papers[0], authors=(*papers[0].authors, papers[0].authors[0]))
    with Library(db) as library:
        library.run(papers)
        library.different("b:1", "c:1")
        library.same("a:1", "b:1")
        library.same("a:4", "c:1")
        assert len(library.who(WEI)) == 2
        assert library.overruled() == []


def test_the_command(embedded_db, disputed, paper):
    def printed(*arguments):
        result = CliRunner().invoke(main, ["overruled", "--db", str(embedded_db), *arguments])
        assert result.exit_code == 0, result.output
        return result.output

    with Library(embedded_db) as library:
        library.load(paper("z", "Cy Voss"))
        assert "No person yet for 3 authorships" in printed()
        assert "No id was overruled." in printed()
        library.run(disputed)
    assert "Source profiles to merge: 1\n  Ottoline Quarrendon seems to have both" in printed()
    assert len(json.loads(printed("--json"))["overruled"]) == 4


@in_memory
def test_explain_says_what_became_of_each_id(library, disputed, any_size):
    def on_ids(one, other):
        found = library.explain(one, other, weights=True)
        reasons = [x.weight or x.text for x in found.reasons if x.kind in ("orcid", "identifier")]
        return found.together, found.decided_by, reasons

    library.run(disputed)
    aside = f"The ORCID {ORCID} on s:1 (Wei Wang) was set aside: it is also on another author"
    assert on_ids("s:1", "w:1") == (True, "evidence", [f"{aside}, and may be theirs."])
    assert on_ids("q:1", "o:1") == (
        True,
        "evidence",
        [
            f"They have different ORCIDs: 0000-0003-0000-0011 and {THIRD_ORCID}. "
            "That was overruled.",
            "The source gives them different ids: scopus:2 and scopus:1. That was overruled.",
            -2,
        ],
    )
    shared = "The source gives both the id scopus:3."
    assert on_ids("k:1", "l:1") == (True, "evidence", [shared, 4])
    assert on_ids("j:1", "k:1") == (False, "names", [f"{shared} That was overruled."])
    assert ORCID not in library.who("s:1")[0].orcids
