import pytest

ORCIDS = "0000-0002-1825-0097", "0000-0002-1694-233X"
PLAIN = f"""PT J
AF Lee, Ann B.
   Ek, Bo
TI Tides
DT Review
ID EBB; FLOW
C1 [Lee, Ann B.; Ek, Bo] Ice & Snow Lab, St. Olaf, Norway.
   [Ek, Bo] Sea Lab, Oulu, Finland.
RP Ek, B (corresponding author), Sea Lab, Oulu, Finland.
EM sea_lab@example.org
OI Lee, Ann/{ORCIDS[0]}; Ek, Bo/{ORCIDS[1]}
FU Sea Fund [345]
CR Ode C, 2001, FIRN, V1, DOI 10.5555/a_b
   [Anonymous], 1999, FOG HDB
   Um D. J, 1990, AIR, P3
TC 7
VL 3
BP 2
EP 9
UT WOS:01
ER
"""
BIBTEX = r"""@article{ WOS:01,
Author = {Lee, Ann B. and Ek, Bo},
Title = {{Tides}},
Volume = {{3}},
Pages = {2-9},
Type = {Review},
Affiliation = {Ek, B (Corresponding Author), Sea Lab, Oulu, Finland.
   Lee, Ann B.; Ek, Bo, Ice \& Snow Lab, St. Olaf, Norway.
   Ek, Bo, Sea Lab, Oulu, Finland.},
Affiliations = {Ice Lab; Sea Lab},
Keywords-Plus = {EBB;
   FLOW},
Author-Email = {sea\_lab@example.org},
ORCID-Numbers = {Lee, Ann/0000-0002-1825-0097
   Ek, Bo/0000-0002-1694-233X},
Funding-Acknowledgement = {Sea Fund {[}345]},
Cited-References = {Ode C, 2001, FIRN, V1, DOI 10.5555/a\_b.
   {[}Anonymous], 1999, FOG HDB.
   Um D. J, 1990, AIR, P3.},
Times-Cited = {7},
Unique-ID = {WOS:01},
}
"""


@pytest.mark.parametrize("text", [BIBTEX, BIBTEX.replace("\n   ", " ")])
def test_web_of_science_gives_what_its_plain_text_does(columns, text):
    found = columns(text)
    assert found["orcid"] == list(ORCIDS)
    assert found == columns(PLAIN)


def test_a_key_stays_the_id_and_entries_keep_their_order(assert_columns):
    text = (
        "@book{a, author = {Um, Di}}\n" + BIBTEX.replace(" WOS:01,", "b,") + "@misc{c, author={O}}"
    )
    expected = {"id": ["a", "b", "c"], "database": [None, "wos", None]}
    assert_columns(text, expected | {"name": ["Um, Di", "Lee, Ann B.", "Ek, Bo", "O"]})


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (
            "volume = 3, number = {1}, pages = {2--9}, type = {Poster}",
            {"type": "conference paper", "volume": "3", "issue": "1", "pages": "2-9"},
        ),
        ("bibsource = {dblp bibliography}", {"database": "dblp"}),
        ("note = {PMID: 55}", {"pmid": "55", "database": None}),
        (
            "source = {Scopus}, type = {Review}, note = {Cited by: 4; All Open Access}",
            {"database": "scopus", "type": "review", "times_cited": ["scopus:4"]},
        ),
        (
            "document_type = {Letter}, art_number = {e9}, references = {Ek, B., Fog (1999) Air},"
            "funding_details = {Sea Fund, 345}, funding_details = {Ice Trust, 67}",
            {
                "type": "letter",
                "pages": "e9",
                "grants": ["345", "67"],
                "cited_works": ["Ek, B. (1999) Fog"],
            },
        ),
    ],
)
def test_details(assert_columns, fields, expected):
    text = f"@InProceedings{{a, author = {{Lee, A.}}, {fields}}}"
    assert_columns(text, {name: [value] for name, value in expected.items()})


def test_two_inverted_names_with_a_semicolon_between_are_two(columns):
    assert columns("@book{a, author = {Tarbell, Ria; Ode, Lin}}")["name"] == [
        "Tarbell, Ria",
        "Ode, Lin",
    ]
