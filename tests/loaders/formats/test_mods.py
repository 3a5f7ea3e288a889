import pytest

ORCID = "0000-0002-1825-0097"


def name(whole, role="", more="", attributes=""):
    return (
        f"<name {attributes}><namePart>{whole}</namePart>{more}"
        f"<role><roleTerm>{role}</roleTerm></role></name>"
    )


def mods(*elements):
    return f'<mods xmlns="http://www.loc.gov/mods/v3" ID="r1">{"".join(elements)}</mods>'


LEE = name("Lee, Ann")
ARTICLE = mods(
    """<titleInfo type="abbreviated"><title>Tid.</title></titleInfo>
    <titleInfo><nonSort>The </nonSort><title>tides</title><subTitle>a life</subTitle></titleInfo>
    <name type="personal" valueURI="http://d-nb.info/gnd/12"><namePart type="given">Ann</namePart>
    <namePart type="given">B.</namePart><namePart type="family">Lee</namePart>
    <namePart type="date">1950-</namePart><affiliation>Lab</affiliation>
    <affiliation>Sea x@example.org</affiliation>
    <nameIdentifier type="orcid">0000-0002-1825-0097</nameIdentifier></name>
    <identifier type="doi" invalid="yes">10.5555/no</identifier>
    <identifier type="doi">10.5555/a</identifier><abstract>Ebb.</abstract>
    <subject><topic>Ice</topic><name><namePart>Ode, Cy</namePart></name></subject>
    <relatedItem type="host"><titleInfo><title>Seas</title></titleInfo><genre>periodical</genre>
    <name><namePart>Ek, Bo</namePart></name><part><date>2019</date>
    <detail type="volume"><number>3</number></detail><extent><start>5</start><end>9</end></extent>
    </part></relatedItem>"""
)


@pytest.mark.parametrize(
    "envelope", ["$", "<records><record><recordData>$</recordData></record></records>"]
)
def test_an_article(assert_columns, envelope):
    assert_columns(
        envelope.replace("$", ARTICLE),
        {"id": [None], "title": ["The tides: a life"], "year": [2019], "venue": ["Seas"]}
        | {"doi": ["10.5555/a"], "abstract": ["Ebb."], "subjects": [["Ice"]], "type": ["article"]}
        | {"volume": ["3"], "pages": ["5-9"], "name": ["Lee, Ann B."], "dates": ["1950-"]}
        | {"affiliation": ["Lab; Sea"], "email": ["x@example.org"], "orcid": [ORCID]}
        | {"source_id": ["de-588:12"], "problems": []},
    )


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        (
            LEE + name("Ek, Bo", "edt") + name("Ode, Cy", "Thesis advisor"),
            {"name": ["Lee, Ann", "Ek, Bo"], "role": [None, "editor"]},
        ),
        (
            name("李安", attributes='altRepGroup="1"')
            + name("Li, An", attributes='altRepGroup="1"'),
            {"name": ["Li, An"], "original_name": ["李安"]},
        ),
        (name("Lee", more='<namePart type="given">Ann</namePart>'), {"name": ["Lee, Ann"]}),
        (name("Ice Watch", attributes='type="corporate"'), {"organisation": [True]}),
        (
            LEE + '<recordInfo><recordIdentifier source="Lib">7</recordIdentifier></recordInfo>',
            {"id": ["Lib:7"]},
        ),
    ],
    ids=range(5),
)
def test_rules(assert_columns, elements, expected):
    assert_columns(mods(elements), expected)


def test_a_harvest_names_its_records(assert_columns):
    header = "<header><identifier>oai:example.org:1</identifier></header>"
    assert_columns(
        f"<OAI-PMH><record>{header}<metadata>{mods(LEE)}</metadata></record></OAI-PMH>",
        {"id": ["oai:example.org:1"], "database": ["example.org"], "name": ["Lee, Ann"]},
    )
