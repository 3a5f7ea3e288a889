import pytest

ORCID = "0000-0002-1825-0097"


def medline(*lines):
    return "\n".join(["PMID- 55", *lines, ""])


@pytest.mark.parametrize(
    ("field", "sources"),
    [
        ("title", ["TI  - $", "BTI - $"]),
        ("year", ["DP  - $ Mar"]),
        ("venue", ["JT  - $", "TA  - $", "BTI - $"]),
        ("doi", ["AID - $ [doi]"]),
        ("doi", ["LID - $ [doi]"]),
        ("abstract", ["AB  - $"]),
        ("keywords", ["OT  - *$"]),
        ("subjects", ["MH  - *$/physiology"]),
    ],
)
def test_tags_in_order_of_preference(assert_preference, field, sources):
    assert_preference(lambda *lines: medline("AU  - Lee A", *lines), field, sources)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["AU  - Lee A", "AID - S01 [pii]"],
            {"id": ["pmid:55"], "pmid": ["55"], "doi": [None], "problems": []},
        ),
        (
            ["FAU - Lee, Ann", "AU  - Lee A", "AU  - Ek B", "CN  - Ice Watch"],
            {"name": ["Lee, Ann", "Ek B", "Ice Watch"], "organisation": [False, False, True]},
        ),
        (["AD  - Ice Lab", "AU  - Lee A", "AU  - Ek B"], {"affiliation": ["Ice Lab", None]}),
        (
            ["AU  - Lee A", "AU  - Ek B", "AD  - Ice", "      Lab", "AD  - Sea Lab. x@example.org"],
            {"affiliation": [None, "Ice Lab; Sea Lab."], "email": [None, "x@example.org"]},
        ),
        (
            ["AU  - Lee A", f"AUID- ISNI: {ORCID}", "AU  - Ek B", f"AUID- ORCID: {ORCID}"],
            {"orcid": [None, ORCID]},
        ),
    ],
)
def test_rules(assert_columns, lines, expected):
    assert_columns(medline(*lines), expected)


@pytest.mark.parametrize("tag", ["FIR ", "IR  ", "FED ", "ED  ", "FPS ", "PS  "])
def test_other_people_and_their_addresses_are_left_out(assert_columns, tag):
    text = medline("AU  - Lee A", f"{tag}- Ek B", "AD  - Ice Lab")
    assert_columns(text, {"name": ["Lee A"], "affiliation": [None]})


def test_details(assert_columns):
    grants = ["R01 AB12/AB/ICE NIH HHS/Norway", "20/Z/16/Z/ST_/Sea Trust/Finland", "Fog Fund/Peru"]
    lines = ["AU  - Lee A", "LR  - 20200102", "VI  - 3", "IP  - 1", "LID - e9 [pii]"]
    lines += ["PT  - Journal Article", "PT  - Review", *(f"GR  - {grant}" for grant in grants)]
    expected = {"database": "pubmed", "revised": "20200102", "type": "review", "volume": "3"}
    expected |= {"issue": "1", "pages": "e9", "grants": ["R01 AB12", "20/Z/16/Z"]}
    assert_columns(medline(*lines), {name: [value] for name, value in expected.items()})
