"""An invented library with two people called Wei Wang, and text that must stay text."""

import pytest

from graph_and import Authorship, Library, Paper

FJORD = "Fjord Univ, Dept Geosci, Tromso, Norway"
HARBOUR = "School of Computing, Harbour <b>University</b>, Ningbo, China"
BO = 'Bo "<&>" Ek'


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    orcid = "0000-0002-1825-0097"
    papers = [
        Paper(
            id="a",
            title="=Firn\nER\nPT J",
            year=2001,
            venue="Ice",
            doi="10.5555/a",
            volume="3",
            pages="10-19",
            keywords=("firn", "snow"),
            times_cited=("scopus:7", "wos:5"),
            authors=(
                Authorship(
                    "Wei Wang", f"{FJORD}; Old [Lab], Oslo", orcid=orcid, corresponding=True
                ),
                Authorship(BO, FJORD),
            ),
        ),
        Paper(
            id="b",
            year=2005,
            type="conference paper",
            times_cited=("wos:2",),
            references=("10.5555/A", "10.5555/elsewhere", "unknown-key"),
            cited_works=("Lee A; Ode C (1999) Tides; and, waves", "(n.d.) Anon"),
            authors=("Wang, Wei", BO, "Cy Ode", "The Ice Group"),
        ),
        Paper(id="c", year=2009, authors=(Authorship("Wei Wang", HARBOUR), "", "Cy Ode")),
        Paper(id="d", authors=("The Ice Group",)),
    ]
    with Library(tmp_path_factory.mktemp("export") / "library.db") as opened:
        opened.run(papers, method="name")
        opened.different("a:1", "c:1")
        opened.same("a:1", "b:1")
        yield opened
