import pytest


def dublin_core(*elements):
    return f"<dc><creator>Lee, Ann, 1950-</creator>{''.join(elements)}</dc>"


def each(tag, *values):
    return "".join(f"<{tag}>{value}</{tag}>" for value in values)


@pytest.mark.parametrize(
    ("field", "tags"), [("title", "title"), ("venue", "source publisher"), ("subjects", "subject")]
)
def test_elements_in_order_of_preference(assert_preference, field, tags):
    assert_preference(dublin_core, field, [each(tag, "$") for tag in tags.split()])


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        (each("contributor", "Ek, Bo"), {"name": ["Lee, Ann"], "dates": ["1950-"]}),
        (each("date", "2021-05-01", "2019", "2020-01-01"), {"year": [2019]}),
        (each("description", "Thesis", "Ebb and flow.", "PDF"), {"abstract": ["Ebb and flow."]}),
        (
            each("identifier", "urn:1", "doi:10.5555/a", "https://example.org/1"),
            {"id": [None], "doi": ["10.5555/a"], "url": ["https://example.org/1"]},
        ),
    ],
)
def test_rules(assert_columns, elements, expected):
    assert_columns(dublin_core(elements), expected)


def test_a_harvest_of_nothing_but_deletions_is_recognised(read):
    deleted = '<header status="deleted"><identifier>oai:1</identifier></header>'
    [problem] = read(each("OAI-PMH", each("record", deleted))).problems
    assert problem.cause == "the repository has deleted 'oai:1'"


def test_a_harvest_names_its_records_and_its_deletions(assert_columns):
    deleted = '<header status="deleted"><identifier>oai:1</identifier></header>'
    kept = f"<header><identifier>oai:2</identifier></header><metadata>{dublin_core()}</metadata>"
    assert_columns(
        each("OAI-PMH", each("record", deleted, kept)),
        {"id": ["oai:2"], "problems": ["the repository has deleted 'oai:1'"]},
    )


EU = "info:eu-repo/"


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        (
            each("type", "Peer-reviewed Article", f"{EU}semantics/publishedVersion"),
            {"type": ["article"]},
        ),
        (each("type", "Text", "PeerReviewed", f"{EU}semantics/bookPart"), {"type": ["chapter"]}),
        (each("relation", f"{EU}grantAgreement/EC/FP7/12345/EU"), {"grants": [["12345"]]}),
        (each("relation", f"{EU}semantics/altIdentifier/doi/10.5555/a"), {"doi": ["10.5555/a"]}),
        (
            each("source", "Seas; Vol. 3 No. 2 (2019); 12-20"),
            {"venue": ["Seas"], "volume": ["3"], "issue": ["2"], "pages": ["12-20"]},
        ),
        (
            each("creator", "Ek, Bo; https://orcid.org/0000-0002-1825-0097"),
            {"name": ["Lee, Ann", "Ek, Bo"], "orcid": [None, "0000-0002-1825-0097"]},
        ),
    ],
)
def test_details(assert_columns, elements, expected):
    assert_columns(dublin_core(elements), expected)
