"""CSL-JSON, and Crossref's kind of it."""

import json

import pytest

ORCID = "0000-0002-1825-0097"


def csl(*members):
    return "{" + ", ".join(['"author": [{"family": "Lee"}]', *members]) + "}"


@pytest.mark.parametrize(
    ("field", "keys"),
    [
        ("id", "citation-key id"),
        ("year", "issued published published-print published-online"),
        ("venue", "container-title event-title publisher"),
        ("doi", "DOI"),
        ("url", "URL"),
        ("abstract", "abstract"),
        ("subjects", "subject"),
        ("classification", "call-number"),
    ],
)
def test_keys_in_order_of_preference(assert_preference, field, keys):
    assert_preference(csl, field, [f'"{key}": "$"' for key in keys.split()])


def test_the_forms_of_a_date_in_order_of_preference(assert_preference):
    forms = ['"date-parts": [[$, 3]]', '"raw": "$-03"', '"literal": "Spring $"']
    assert_preference(lambda *each: csl(f'"issued": {{{", ".join(each)}}}'), "year", forms)


def test_a_pmid_may_be_in_the_note(assert_preference):
    assert_preference(csl, "pmid", ['"PMID": "$"', '"note": "Read 3 times. PMID: $"'])


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        ('"title": ["<i>Tides</i>"], "subtitle": ["A life"]', {"title": ["Tides: A life"]}),
        ('"abstract": "<jats:p>Ebb</jats:p><p>H<sub>2</sub>O</p>"', {"abstract": ["Ebb H2O"]}),
        ('"container-title": "Ice &amp; Sea"', {"venue": ["Ice & Sea"]}),
        ('"keyword": "a, b", "categories": ["c"]', {"keywords": [["a", "b", "c"]]}),
        ('"keyword": "a, b; c"', {"keywords": [["a, b", "c"]]}),
        ('"reference": [{"key": "r"}, {"DOI": "10.5555/a"}]', {"references": [["10.5555/a"]]}),
        ('"editor": [{"family": "Ek"}]', {"name": ["Lee"]}),
    ],
)
def test_rules(assert_columns, members, expected):
    assert_columns(csl(members), expected)


@pytest.mark.parametrize(
    ("author", "name", "is_organisation"),
    [
        ({"family": "Ek", "given": "Bo", "suffix": "Jr."}, "Ek, Bo, Jr.", False),
        ({"family": "Ek", "given": "Bo", "non-dropping-particle": "van"}, "van Ek, Bo", False),
        ({"family": "Ek", "given": "Bo", "dropping-particle": "de"}, "Ek, Bo de", False),
        ({"family": "Ek", "given": "Bo", "name": "Bo Ek"}, "Ek, Bo", False),
        ("Bo Ek", "Bo Ek", False),
        ({"literal": "Bo Ek"}, "Bo Ek", False),
        ({"name": "Ice Watch"}, "Ice Watch", True),
        ({"family": "Ice Watch", "isInstitution": True}, "Ice Watch", True),
        *(
            ({"literal": f"Friends {word} Ice"}, f"Friends {word} Ice", True)
            for word in ("of", "for", "on", "and", "&")
        ),
    ],
)
def test_names(assert_columns, author, name, is_organisation):
    expected = {"name": [name], "organisation": [is_organisation]}
    assert_columns(json.dumps({"author": [author]}), expected)


def test_an_authors_details(assert_columns):
    affiliations = [{"name": "Ice Lab"}, "Sea Lab x@example.org"]
    assert_columns(
        json.dumps({"author": [{"family": "Ek", "ORCID": ORCID, "affiliation": affiliations}]}),
        {"affiliation": ["Ice Lab; Sea Lab"], "email": ["x@example.org"], "orcid": [ORCID]},
    )


@pytest.mark.parametrize(
    "sign", ["message-type", "is-referenced-by-count", "reference-count", "references-count"]
)
def test_a_crossref_work_goes_by_its_doi_alone(assert_columns, sign):
    text = csl(f'"{sign}": 0', '"id": "a"', '"URL": "https://doi.org/10.5555/a"')
    assert_columns(text, {"id": [None], "url": [None], "sources": [["crossref"]]})


@pytest.mark.parametrize(
    "page", ["[$]", '{"items": [$]}', '{"results": [$]}', '{"message": {"items": [$]}}']
)
def test_records_in_a_list_or_a_page(columns, page):
    assert columns(page.replace("$", f"{csl()}, {csl()}"))["name"] == ["Lee", "Lee"]


def test_the_details_of_a_crossref_work(assert_columns):
    cited = [
        {"author": "Ek", "year": "1999a", "article-title": "Ebb", "journal-title": "Seas"},
        {"unstructured": "Ode, C. (2001). Flow and its causes. Seas, 3."},
        {"unstructured": "See https://doi.org/10.5555/b"},
    ]
    work = {"author": ["Ann Lee"], "type": "proceedings-article", "is-referenced-by-count": 0}
    work |= {"volume": "3", "issue": "2", "article-number": "e4", "reference": cited}
    assert_columns(
        json.dumps(work | {"funder": [{"award": ["G-1", "G-2"]}, {"name": "Ice Fund"}]}),
        {"type": ["conference paper"], "times_cited": [["crossref:0"]], "pages": ["e4"]}
        | {"volume": ["3"], "issue": ["2"], "grants": [["G-1", "G-2"]]}
        | {"references": [["10.5555/b"]]}
        | {"cited_works": [["Ek (1999) Ebb", "Ode, C. (2001) Flow and its causes"]]},
    )


@pytest.mark.parametrize(
    ("members", "kind"),
    [
        ('"type": "article-journal"', "article"),
        ('"type": "article"', "preprint"),
        ('"type": "review-book"', "book review"),
        ('"reference-count": 0, "update-to": [{"type": "erratum", "DOI": "10.1/a"}]', "erratum"),
    ],
)
def test_types(assert_columns, members, kind):
    assert_columns(csl(members), {"type": [kind]})
