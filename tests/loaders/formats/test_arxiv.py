import json

import pytest

from graph_and.loaders.formats.arxiv_authors import authors_in

LINE = r"J. M\"uller (1 and 2) and B. Ek ((1) Lab, Oslo, (2) Sea)"
SHARED = """<id>1901.90001</id><title>Tides</title><abstract>Ebb.</abstract>
<categories>nlin.CD math.DS</categories><journal-ref>Seas 3 (2020) 5</journal-ref>
<doi>10.5555/a</doi>"""
ADDRESSES = "<affiliation>Lab, Oslo</affiliation><affiliation>Sea</affiliation>"
ATOM = f"""<feed xmlns="http://www.w3.org/2005/Atom"><id>http://arxiv.org/api/x</id><entry>
<id>http://arxiv.org/abs/1901.90001v2</id><published>2019-01-02T00:00:00Z</published>
<title>Tides</title><summary>Ebb.</summary><author><name>J. Müller</name>{ADDRESSES}</author>
<author><name>B. Ek</name></author><doi>10.5555/a</doi><journal_ref>Seas 3 (2020) 5</journal_ref>
<category term="nlin.CD"/><category term="math.DS"/></entry></feed>"""
PARSED = f"""<arXiv>{SHARED}<authors><author><keyname>Müller</keyname><forenames>J.</forenames>
{ADDRESSES}</author><author><keyname>Ek</keyname><forenames>B.</forenames></author></authors></arXiv>"""
RAW = f"<arXivRaw>{SHARED}<authors>{LINE}</authors></arXivRaw>"
SNAPSHOT = {
    **{"id": "1901.90001", "title": "Tides", "abstract": " Ebb.\n", "authors": LINE},
    **{"categories": "nlin.CD math.DS", "journal-ref": "Seas 3 (2020) 5", "doi": "10.5555/a"},
    "versions": [{"version": "v1", "created": "Wed, 2 Jan 2019 10:00:00 GMT"}],
    "authors_parsed": [['M\\"uller', "J.", "", "Lab, Oslo", "Sea"], ["Ek", "B.", ""]],
}
HARVEST = "<OAI-PMH><record><metadata>{}</metadata></record></OAI-PMH>"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (ATOM, ["J. Müller", "B. Ek"]),
        (HARVEST.format(RAW), ["J. Müller", "B. Ek"]),
        (HARVEST.format(PARSED), ["Müller, J.", "Ek, B."]),
        (json.dumps(SNAPSHOT), ["Müller, J.", "Ek, B."]),
    ],
    ids=range(4),
)
def test_every_form_gives_the_paper(assert_columns, text, names):
    assert_columns(
        text,
        {"id": ["oai:arXiv.org:1901.90001"], "title": ["Tides"], "year": [2019], "venue": ["Seas"]}
        | {"doi": ["10.5555/a"], "abstract": ["Ebb."], "classification": [["nlin.CD", "math.DS"]]}
        | {"name": names, "affiliation": ["Lab, Oslo; Sea", None], "problems": []},
    )


def test_an_unpublished_paper_with_an_old_number(assert_columns):
    item = {"id": "hep-th/9790001", "authors": "A. Lee", "journal-ref": None}
    assert_columns(json.dumps(item), {"year": [1997], "type": ["preprint"], "venue": ["arXiv"]})


def test_a_line_of_authors():
    assert authors_in("Ann Lee, Jr., Bo Ek (Lab, Oslo), and Cy Ode") == [
        {"name": "Ann Lee Jr.", "affiliations": []},
        {"name": "Bo Ek", "affiliations": ["Lab, Oslo"]},
        {"name": "Cy Ode", "affiliations": []},
    ]
