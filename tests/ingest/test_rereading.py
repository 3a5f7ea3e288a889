import pytest

from graph_and.ingest.same_paper import is_reread

PAPER = dict.fromkeys(("venue", "doi", "pmid", "abstract", "volume", "issue", "pages"))
PAPER |= {"id": "paper-0123456789abcdef", "title": "Tides", "year": 2019}
PAPER |= {"authors": [{"position": 1, "name": "Ann Lee", "organisation": False}]}
PAPER |= {"source_format": None, "source_database": None}
ESCAPED = {"id": "10.5555/4%3c7%3e", "doi": "10.5555/4<7>", "sources": ["csv"]}
ESCAPED["doi_as_stored"] = ESCAPED["id"]


@pytest.mark.parametrize(
    ("stored", "arriving", "expected"),
    [
        (ESCAPED, {"doi": "10.5555/4<7>", "source_format": "pop"}, True),
        (ESCAPED, {"doi": "10.5555/4<8>", "source_format": "pop"}, False),
        ({"sources": ["wos"]}, {"source_format": "bibliometrix"}, True),
        ({"sources": ["wos"]}, {"source_format": "pop"}, False),
    ],
)
def test_a_row_that_format_2_read_otherwise_is_the_same_record(stored, arriving, expected):
    assert is_reread(PAPER | stored, PAPER | arriving) == expected
