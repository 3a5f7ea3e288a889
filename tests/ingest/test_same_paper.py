"""Which records of two sources are one paper by title, year and authors. All are invented."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graph_and import Authorship, Paper
from graph_and.ingest.incoming import incoming_of
from graph_and.loaders.read import parse_papers


def by(*names):
    return tuple(map(Authorship, names))


TITLE = "Meltwater storage in the firn of alpine glaciers"
FIRN = Paper(
    title=TITLE,
    year=2015,
    venue="Journal of Glacier Hydrology",
    type="article",
    authors=by("Ingrid Solbakken", "Jörg Müller", "Wei Wang"),
)
PAGED = {"volume": "12", "issue": "3", "pages": "317-320"}
AT_A_MEETING = {"type": "conference paper", "venue": "Proceedings of the Snow Symposium"}


def loaded(*sources):
    return incoming_of([parse_papers(papers) for papers in sources])


def papers_from(one, other):
    """One side has the DOI, so that the two never have equal content."""
    pair = [replace(FIRN, **{"doi": "10.5555/firn"} | one)], [replace(FIRN, **other)]
    forwards, backwards = (loaded(*each).collection.papers for each in (pair, pair[::-1]))
    assert forwards.sort("id").equals(backwards.sort("id"))
    return len(forwards)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({}, {"title": TITLE.upper() + "."}),
        ({}, {"title": "Meltwater storage in the <i>firn</i> of alpine glaciers"}),
        (
            {"title": "Uptake of CO<sub>2</sub> by β-ice & snow"},
            {"title": "Uptake of CO2 by beta-ice and snow"},
        ),
        (
            {"title": "Hybrid &amp;Delta;Σ sensors for snow"},
            {"title": "Hybrid ΔΣ sensors for snow"},
        ),
        ({}, {"title": f"{TITLE} [Schmelzwasser im Firn der Alpengletscher]"}),
        ({}, {"title": f"Schmelzwasser im Firn [{TITLE}]"}),
        ({}, {"title": f"[{TITLE}]."}),
        ({}, {"title": f"{TITLE}. [German]"}),
        ({}, {"title": f"{TITLE}: a survey by radar"}),
        ({}, {"title": f"{TITLE} - a survey by radar"}),
        ({}, {"title": "Meltwater storage in the firn of …"}),
        ({}, {"title": "Meltwater storage in firn of alpine glaciers"}),
        ({}, {"title": "Meltwatter storage in the firn of alpine glaciers"}),
        ({}, {"title": f"RETRACTED: {TITLE}"}),
        ({"title": "格陵兰冰盖的融水研究"}, {"title": "格陵兰冰盖的融水研究。"}),
        ({"title": "Tides"}, {"title": "TIDES"}),
        ({}, {"year": 2016}),
        ({}, {"year": None}),
        ({}, {"venue": None, "type": None}),
        ({}, {"venue": "J Glacier Hydrol"}),
        ({}, {"authors": by("SOLBAKKEN I", "Mueller J", "Wang W")}),
        ({}, {"authors": by("Solbakken, I.")}),
        ({}, {"authors": by("Ingrid, Solbakken", "Müller, J.", "Wei, Wang")}),
        ({"authors": by("Lanxin, Z.", "Haoyu, L.")}, {"authors": by("Zhu, Lanxin", "Luo, Haoyu")}),
        ({}, PAGED | {"year": 2017}),
        (PAGED, {"pages": "1-4"}),
        (PAGED, PAGED | {"year": 2008, "pages": "317-20"}),
        (PAGED, PAGED | {"title": "Schmelzwasser im Firn der Alpengletscher"}),
        (PAGED | {"title": "Editorial"}, PAGED | {"title": "EDITORIAL"}),
        (AT_A_MEETING, AT_A_MEETING | {"venue": "Lecture Notes in Earth Sciences"}),
        (AT_A_MEETING, AT_A_MEETING | {"title": f"Poster abstract: {TITLE}"}),
    ],
)
def test_one_paper(one, other):
    assert papers_from(one, other) == 1


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({}, {"doi": "10.5555/other"}),
        (PAGED, PAGED | {"doi": "10.5555/other"}),
        ({"pmid": "1"}, {"pmid": "2"}),
        ({}, {"title": f"Erratum: {TITLE}"}),
        ({}, {"title": f"{TITLE}: Corrigendum"}),
        ({}, {"title": f"{TITLE} (vol 12, pg 317, 2015)"}),
        ({}, {"type": "Published Erratum"}),
        ({}, {"title": f"{TITLE}: Reply"}),
        ({"title": f"{TITLE}: Part I"}, {"title": f"{TITLE}: Part II"}),
        ({"title": f"{TITLE} I"}, {"title": f"{TITLE} II"}),
        ({"title": f"{TITLE}. 1. Theory"}, {"title": f"{TITLE}. 2. Theory"}),
        ({}, {"title": f"{TITLE}, part 2"}),
        ({}, {"title": f"{TITLE}: II. Observations"}),
        ({"title": f"{TITLE}: theory"}, {"title": f"{TITLE}: observations"}),
        (
            {"title": "Alpine glaciers in the year 2014"},
            {"title": "Alpine glaciers in the year 2015"},
        ),
        ({"title": "Frostbite among alpine men"}, {"title": "Frostbite among alpine women"}),
        ({"title": "Symmetric flow of alpine ice"}, {"title": "Asymmetric flow of alpine ice"}),
        ({"title": "Editorial"}, {"title": "Editorial"}),
        (
            {"title": "A letter from the guest editors"},
            {"title": "A letter from the guest editors"},
        ),
        (
            PAGED | {"title": "Editorial", "pages": "1"},
            PAGED | {"title": "Editorial", "issue": "4", "pages": "1"},
        ),
        ({"title": "Tides"}, {"title": "Tides", "year": 2016}),
        ({"title": None}, {"title": None}),
        ({}, AT_A_MEETING),
        ({"type": None}, AT_A_MEETING | {"type": None, "year": 2014}),
        ({}, {"type": "conference paper", "venue": "Glacier Hydrology 2015"}),
        ({}, {"type": "meeting abstract"}),
        ({}, {"type": "preprint", "venue": None}),
        ({}, {"venue": "Alpine Research Letters"}),
        ({}, {"year": 2017}),
        (PAGED, PAGED | {"volume": "13", "pages": "55-70"}),
        (PAGED, PAGED | {"pages": "321-330"}),
        ({}, {"authors": by("Ada Obi", "Bo Ek", "Wei Wang")}),
        ({"authors": by("Wei Wang")}, {"authors": by("Wei Li")}),
    ],
)
def test_two_papers(one, other):
    assert papers_from(one, other) == 2


def test_a_record_that_fits_two_different_papers_joins_neither():
    twins = [replace(FIRN, doi=f"10.5555/{n}") for n in "ab"]
    assert len(loaded(twins, [FIRN]).collection.papers) == 3


def test_a_title_that_comes_every_year_needs_its_pages():
    column = [replace(FIRN, year=year, doi=f"10.5555/{year}") for year in (2013, 2015, 2017)]
    assert not loaded(column, [FIRN]).merged
    assert loaded(column[:2], [FIRN]).merged


def test_a_record_joins_the_better_of_two():
    twins = [replace(FIRN, doi="10.5555/a", year=2016), replace(FIRN, doi="10.5555/b")]
    assert [paper_id for _, paper_id in loaded(twins, [FIRN]).merged] == ["10.5555/b"]


records = st.builds(
    replace,
    st.just(FIRN),
    id=st.sampled_from([None, None, "a", "b"]),
    doi=st.sampled_from([None, "10.5555/a", "10.5555/b"]),
    title=st.sampled_from([TITLE, TITLE.upper(), f"{TITLE}: by radar", "Tides"]),
    year=st.sampled_from([2015, 2016]),
    pages=st.sampled_from([None, "5-9"]),
)


@settings(max_examples=12)
@given(st.lists(st.lists(records, min_size=1, max_size=3), min_size=2, max_size=3))
def test_the_order_of_files_and_records_changes_nothing(sources):
    forwards, backwards = loaded(*sources), loaded(*(each[::-1] for each in sources[::-1]))
    assert forwards.collection.papers.sort("id").equals(backwards.collection.papers.sort("id"))
    kept = len(forwards.collection.papers) + len(forwards.merged) + forwards.duplicates
    assert kept == sum(map(len, sources))
