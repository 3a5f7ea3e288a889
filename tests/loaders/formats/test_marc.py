import pytest

ORCID = "0000-0002-1825-0097"


def element(field):
    """A field is written as `245 |aTides|bA life`, or a control field as `001 77`."""
    tag, content = field[:3], field[4:]
    if tag < "010":
        return f'<controlfield tag="{tag}">{content}</controlfield>'
    parts = (f'<subfield code="{each[0]}">{each[1:]}</subfield>' for each in content.split("|")[1:])
    return f'<datafield tag="{tag}">{"".join(parts)}</datafield>'


def marc(*fields, leader="00000nam"):
    return f"<record><leader>{leader}</leader>{''.join(map(element, fields))}</record>"


def by_lee(*fields, **options):
    return marc("100 |aLee, Ann", *fields, **options)


@pytest.mark.parametrize(
    ("field", "sources"),
    [
        ("id", ["001 $"]),
        ("year", ["008 990101s$", "260 |cc$."]),
        ("year", ["264 |c[$]"]),
        ("venue", ["773 |t$", "260 |b$,"]),
        ("venue", ["264 |b$"]),
        ("doi", ["024 |a$|2doi"]),
        ("url", ["856 |u$"]),
        ("abstract", ["520 |a$"]),
        ("keywords", ["653 |a$"]),
        *(("subjects", [f"{tag} |a$|xHistory"]) for tag in "600 610 611 630 650 651".split()),
        *(("classification", [f"{tag} |a$|b.L4"]) for tag in "050 060 080 082 084 086 090".split()),
    ],
)
def test_fields_in_order_of_preference(assert_preference, field, sources):
    assert_preference(by_lee, field, sources)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (["001 77", "003 Lib"], {"id": ["Lib:77"]}),
        (["003 Lib"], {"id": [None]}),
        (["008 990101s19uu", "260 |c1987"], {"year": [1987]}),
        (["024 |a10.5555/a|2urn", "035 |a10.5555/b|2doi"], {"doi": [None]}),
        (
            ["245 |aTides :|ba life.|pEbb /|cAnn Lee."],
            {"title": ["Tides: a life: Ebb"], "problems": []},
        ),
        (["650 |aTides.", "651 |aTides"], {"subjects": [["Tides"]]}),
        (["700 |aBo|q()"], {"name": ["Lee, Ann", "Bo"]}),
        (["700 |aEk, Bo.|tCollected works"], {"name": ["Lee, Ann"]}),
        (
            ["700 |aEk, B.", "720 |aOde, Cy."],
            {"name": ["Lee, Ann", "Ek, B.", "Ode, Cy"], "organisation": [False] * 3},
        ),
    ],
)
def test_rules(assert_columns, fields, expected):
    assert_columns(by_lee(*fields), expected)


@pytest.mark.parametrize("tag", ["110", "111", "710", "711"])
def test_a_body_or_a_meeting_is_an_organisation(assert_columns, tag):
    expected = {"name": ["Ice Watch. North"], "organisation": [True]}
    assert_columns(marc(f"{tag} |aIce Watch.|bNorth."), expected)


@pytest.mark.parametrize(
    ("subfields", "field", "value"),
    [
        ("|q(Ann Beth),", "name", "Lee, Ann Beth"),
        ("|q(Beth)", "name", "Lee, A. B."),
        ("|cJr.,", "name", "Lee, A. B., Jr"),
        ("|bIII|cDame", "name", "Lee, A. B., III"),
        ("|d(1901-1988).", "dates", "1901-1988"),
        ("|uIce Lab", "affiliation", "Ice Lab"),
        (f"|0(orcid){ORCID}", "orcid", ORCID),
        (f"|1https://orcid.org/{ORCID}", "orcid", ORCID),
        ("|0(DLC)n 77|1http://example.org/people/8/", "source_id", "dlc:n77 example.org:8"),
        ("|0(uri) http://id.loc.gov/authorities/names/n77", "source_id", "dlc:n77"),
        ("|0https://d-nb.info/gnd/77", "source_id", "de-588:77"),
        ("|077", "source_id", None),
    ],
)
def test_a_persons_subfields(columns, subfields, field, value):
    assert columns(marc(f"100 |aLee, A. B.{subfields}"))[field] == [value]


@pytest.mark.parametrize("statement", ["Ann Lee ... [et al.]", "Ann Lee [and four others]"])
def test_a_list_cut_short_is_reported(columns, statement):
    [problem] = columns(by_lee(f"245 |aTides|c{statement}"))["problems"]
    assert "cut the list" in problem


@pytest.mark.parametrize(
    ("codes", "cause"),
    [("da", "deleted"), ("nz", "authority"), ("nw", "classification")]
    + [(f"n{kind}", "holdings") for kind in "uvxy"],
)
def test_what_is_not_a_work_is_passed_over(columns, codes, cause):
    found = columns(f"<collection>{by_lee(leader='00000' + codes)}{by_lee()}</collection>")
    assert found["name"] == ["Lee, Ann"]
    assert [cause in problem for problem in found["problems"]] == [True]


def test_the_envelope_of_a_harvest_is_no_record(assert_columns):
    deleted = '<record><header status="deleted"><identifier>oai:1</identifier></header></record>'
    assert_columns(
        f"<OAI-PMH>{deleted}<record><metadata>{by_lee()}</metadata></record></OAI-PMH>",
        {"name": ["Lee, Ann"], "problems": ["the repository has deleted oai:1"]},
    )
