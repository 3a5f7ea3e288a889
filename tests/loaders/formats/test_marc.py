import pytest

ORCID = "0000-0002-1825-0097"


def element(field):
    """A field is written as `245 |aTides|bA life`, with any second indicator before the bar."""
    tag, content = field[:3], field[4:]
    if tag < "010":
        return f'<controlfield tag="{tag}">{content}</controlfield>'
    parts = (f'<subfield code="{each[0]}">{each[1:]}</subfield>' for each in content.split("|")[1:])
    return f'<datafield tag="{tag}" ind2="{content[0].strip("|")}">{"".join(parts)}</datafield>'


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
        ("|0(DLC)n 77|1http://example.org/people/8/", "source_id", "dlc:n77 example.org:people/8"),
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
        {"name": ["Lee, Ann"], "problems": ["the repository has deleted 'oai:1'"]},
    )


@pytest.mark.parametrize(
    ("field", "role"),
    [
        ("700 |aEk, Bo,|etranslator.", "translator"),
        ("700 |aEk, Bo,|eed.|eillustrator.|4edt", "editor; illustrator"),
        ("700 |aEk, Bo|4http://id.loc.gov/vocabulary/relators/aut", "author"),
        ("700 |aEk, Bo|eHerausgeberIn", "editor"),
        ("700 |aEk, Bo|eprinter,|eauthor.", "author"),
        ("700 |aEk, Bo|ekirjoittaja", "kirjoittaja"),
        ("700 2|aEk, Bo.|tEbb.|0(DLC)n5", None),
        ("700 |iContainer of (work):|aEk, Bo.|tEbb.", None),
    ],
)
def test_those_who_made_the_work_have_their_roles(assert_columns, field, role):
    expected = {"name": ["Lee, Ann", "Ek, Bo"], "role": [None, role], "source_id": [None, None]}
    assert_columns(by_lee(field), expected)


@pytest.mark.parametrize(
    "field",
    [
        *(f"700 |aEk, Bo,|e{term}." for term in ("former owner", "honoree", "degree supervisor")),
        *(f"700 |aEk, Bo|4{code}" for code in ("prt", "dte", "ths", "727")),
        "700 |aEk, Bo|eomistaja|4fmo",
        "700 |aEk, Bo|5XX",
        "700 |iParody of:|aEk, Bo.|tEbb.",
        "700 2|aLee, Ann.|tEbb.",
        "710 |aIce Press,|epublisher.",
        "710 |aIceBooks (Online service)",
    ],
)
def test_other_names_are_not_authors(assert_columns, field):
    assert_columns(by_lee(field), {"name": ["Lee, Ann"]})


def test_a_volume_with_only_names_and_titles_is_theirs(assert_columns):
    fields = "700 |aEk, Bo.|tEbb.", "700 |aOde, Cy.|tFlow.", "700 |aEk, Bo.|tIce."
    assert_columns(marc(*fields), {"name": ["Ek, Bo", "Ode, Cy"]})


@pytest.mark.parametrize(
    ("fields", "names", "originals"),
    [
        (["100 |6880-01|aLi, An,", "880 |6100-01/$1|a李安,"], ["Li, An"], ["李安"]),
        (["100 |6880-01|a李安", "880 |6100-01/(B|aLi, An"], ["Li, An"], ["李安"]),
        (
            ["700 |aEk, Bo", "700 |6880-02|aLi, An", "880 |6700-02|a李安", "880 |6700-00|a周文"],
            ["Ek, Bo", "Li, An", "周文"],
            [None, "李安", None],
        ),
    ],
)
def test_the_original_script_is_kept(assert_columns, fields, names, originals):
    assert_columns(marc(*fields), {"name": names, "original_name": originals})


def test_details(assert_columns):
    assert_columns(
        by_lee("003 Lib", "536 |cG-1", "773 |tSeas|gVol. 3, no. 2, p. 12-20", leader="00000nab"),
        {"database": ["lib"], "type": ["article"], "grants": [["G-1"]], "volume": ["3"]}
        | {"issue": ["2"], "pages": ["12-20"]},
    )


def test_a_heading_repeated_for_a_role_is_one_author_and_namesakes_are_two(assert_columns):
    fields = "700 |aLee, Ann|4ill", "700 |aLi, Y.", "700 |aOde, Cy", "700 |aLi, Y."
    names = ["Lee, Ann", "Li, Y.", "Ode, Cy", "Li, Y."]
    assert_columns(by_lee(*fields), {"name": names, "role": ["illustrator", None, None, None]})
