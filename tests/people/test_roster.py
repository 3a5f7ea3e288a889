"""Linking members to people, on tables alone. Everyone here is invented."""

import polars as pl
import pytest

from graph_and.model.collection import AUTHORSHIPS
from graph_and.model.members import MEMBERS
from graph_and.names.blocking import pair_names
from graph_and.people.roster.candidates import find_candidates
from graph_and.people.roster.claims import find_claims
from graph_and.people.roster.linking import Settled, link_members
from graph_and.people.roster.names import sought_names
from graph_and.people.roster.places import is_at

HOME, AWAY = "Dept Phys, Univ Tidewater, Norway", "Lakeside University, Tidewater, Canada"
ORCID = "0000-0002-1825-0097"
BYLINES = {**AUTHORSHIPS, "year": pl.Int64, "doi": pl.String, "person_id": pl.String}


def papers(person, name, count=1, **details):
    plain = {"person_id": person, "name": name, "position": 1, "organisation": False}
    return [
        plain | {"paper_id": f"{person}{name}{n}", "doi": f"{person}/{n}"} | details
        for n in range(count)
    ]


def member(name="Ann Lee", **details):
    return {"name": name, **details}


def link(members, authorships):
    """Each member's person, or else their status."""
    roster = pl.DataFrame([{"id": str(n), **each} for n, each in enumerate(members)], MEMBERS)
    roster = roster.with_columns(pl.col(pl.List(pl.String)).fill_null([]))
    bylines = pl.DataFrame(authorships, BYLINES)
    names = pair_names(sought_names(roster)["sought"], bylines["name"])
    candidates = find_candidates(roster, bylines, find_claims(roster, bylines), names)
    found = link_members(roster, candidates, Settled())
    return found.select(pl.coalesce("person_id", "status")).to_series().to_list()


TWO = [
    *papers("a", "Ann Lee", 2, affiliation=HOME, year=2001, orcid=ORCID, email="AL@example.org"),
    *papers("b", "Lee, Ann", 3, affiliation=AWAY, year=2020, source_id="x:1 scopus:7"),
]
CASES = {
    "two namesakes": ([member()], TWO, ["ambiguous"]),
    "institution": ([member(affiliation="University of Tidewater")], TWO, ["a"]),
    "another institution": ([member(affiliation="Fjord College")], TWO, ["unmatched"]),
    "department": ([member(department="Department of Physics")], TWO, ["a"]),
    "years": ([member(start_year=2015), member(end_year=2005)], TWO, ["b", "a"]),
    "identifiers": ([member(orcids=[ORCID]), member(source_ids=["scopus:7"])], TWO, ["a", "b"]),
    "the one left": ([member(emails=["al@example.org"]), member()], TWO, ["a", "b"]),
    "a DOI outranks the address": ([member(dois=["b/0"], affiliation=HOME)], TWO, ["b"]),
    "another ORCID": ([member(orcids=["0000-0001-5109-3700"])], TWO, ["b"]),
    "a shared ORCID": ([member(orcids=[ORCID])] * 2, TWO, ["ambiguous"] * 2),
    "a changed name": ([member("Ann Ek", orcids=[ORCID])], TWO, ["a"]),
    "a stranger's ORCID": ([member("Bo Orr", orcids=[ORCID])], TWO, ["unmatched"]),
    "a stranger's DOI": ([member("Bo Orr", dois=["a/0"])], TWO, ["unmatched"]),
    "other names": ([member("Bo Orr", other_names=["A. Lee"])], TWO[:2], ["a"]),
    "titles, surname first": ([member("Assoc. Prof. Dr. Ann Lee")], TWO[:2], ["a"]),
    "surname first": ([member("Lee Ann")], TWO[:2], ["a"]),
    "three words, no comma": (
        [member("Su Su Ei"), member("Tran Van An"), member("Lee Ray Orr")],
        papers("a", "Ei, Su Su") + papers("b", "Tran, Van An") + papers("c", "Lee, R."),
        ["a", "b", "unmatched"],
    ),
    "two members, one person": ([member(), member()], TWO[:2], ["ambiguous"] * 2),
    "an initial fits two": (
        [member(), member("Amy Lee")],
        papers("a", "A. Lee"),
        ["ambiguous"] * 2,
    ),
    "an initial is another's": (
        [member()],
        papers("a", "A. Lee", 5) + papers("a", "Amy Lee"),
        ["unmatched"],
    ),
    "a clear lead": ([member()], papers("a", "Ann Lee", 3) + papers("b", "Ann Lee"), ["a"]),
    "an established link": ([member(person_id="a")], TWO, ["a"]),
    "an ORCID on a coauthor": (
        [member(orcids=[ORCID])],
        papers("a", "Ann Lee", paper_id="p")
        + papers("b", "Ann Ek", paper_id="p", position=2, orcid=ORCID),
        ["a"],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_linking(case):
    members, authorships, expected = CASES[case]
    assert link(members, authorships) == expected


@pytest.mark.parametrize("case", ["the one left", "an initial fits two"])
def test_the_order_of_rows_does_not_matter(case):
    members, authorships, expected = CASES[case]
    assert link(members[::-1], authorships[::-1]) == expected[::-1]


def test_institutions_are_known_however_they_are_written():
    rows = [
        ("Tidewater Institute of Technology", "Dept Phys, Tidewater Inst Technol, Norway", True),
        ("TIT", "Tidewater Institute of Technology", True),
        ("Jet Stream Laboratory", "Lakeside Univ, Jet Stream Lab, Canada", True),
        ("Dept of Law, University of Tidewater, Norway", HOME, True),
        ("University of Tidewater", AWAY, False),
        ("University of Tidewater", None, None),
    ]
    wanted, addresses, expected = map(pl.Series, zip(*rows, strict=True))
    assert is_at(wanted, addresses).to_list() == expected.to_list()
