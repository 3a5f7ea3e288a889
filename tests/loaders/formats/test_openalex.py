import json

import pytest

ORCID = "0000-0002-1825-0097"


def work(*members):
    return "{" + ", ".join(['"authorships": [{"raw_author_name": "Ann Lee"}]', *members]) + "}"


def authorship(*members):
    return '{"authorships": [{' + ", ".join(members) + "}]}"


@pytest.mark.parametrize(
    ("field", "sources"),
    [
        ("id", ['"id": "https://openalex.org/$"']),
        ("title", ['"title": "<i>$</i>"', '"display_name": "$"']),
        ("year", ['"publication_year": $']),
        (
            "venue",
            [
                '"primary_location": {"source": {"display_name": "$"}}',
                '"host_venue": {"display_name": "$"}',
            ],
        ),
        ("doi", ['"doi": "https://doi.org/$"']),
        ("pmid", ['"ids": {"pmid": "https://example.org/$"}']),
        ("url", ['"primary_location": {"landing_page_url": "$"}']),
        ("keywords", ['"keywords": [{"display_name": "$"}]']),
        ("subjects", ['"mesh": [{"descriptor_name": "$"}, {"descriptor_name": "$"}]']),
        ("classification", ['"topics": [{"display_name": "$"}]']),
        ("references", ['"referenced_works": ["https://openalex.org/$"]']),
    ],
)
def test_keys_in_order_of_preference(assert_preference, field, sources):
    assert_preference(work, field, sources)


@pytest.mark.parametrize(
    ("field", "sources"),
    [
        (
            "affiliation",
            ['"raw_affiliation_strings": ["$"]', '"institutions": [{"display_name": "$"}]'],
        ),
        ("email", ['"raw_affiliation_strings": ["Ice Lab, $"]']),
        ("orcid", ['"raw_orcid": "$"']),
    ],
)
def test_what_is_printed_outranks_what_openalex_has_guessed(assert_preference, field, sources):
    assert_preference(lambda *each: authorship('"raw_author_name": "Ek"', *each), field, sources)


def test_the_printed_name_comes_first(assert_preference):
    sources = ['"raw_author_name": "$"', '"author": {"display_name": "$"}']
    assert_preference(authorship, "name", sources)


@pytest.mark.parametrize("raw", [(), ('"raw_orcid": null',)])
def test_a_guessed_orcid_is_an_id_made_by_machine(assert_columns, raw):
    guessed = json.dumps({"id": "https://openalex.org/A1", "display_name": "Ek", "orcid": ORCID})
    text = authorship(*raw, f'"author": {guessed}')
    assert_columns(text, {"orcid": [None], "source_id": [f"openalex:A1 openalex-orcid:{ORCID}"]})


def test_all_of_an_authors_affiliations_are_kept(columns):
    text = authorship('"raw_author_name": "Ek"', '"raw_affiliation_strings": ["Ice", "Sea"]')
    assert columns(text)["affiliation"] == ["Ice; Sea"]


def test_the_abstract_is_put_back_in_order(columns):
    text = work('"abstract_inverted_index": {"ebb": [0, 10], "and": [2]}')
    assert columns(text)["abstract"] == ["ebb and ebb"]


@pytest.mark.parametrize(
    ("count", "last_position", "is_cut"),
    [(100, "middle", True), (100, "last", False), (99, "middle", False), (101, "middle", False)],
)
def test_a_list_that_stops_at_the_apis_limit_is_reported(columns, count, last_position, is_cut):
    authors = [{"raw_author_name": "Ek"}] * (count - 1)
    authors.append({"raw_author_name": "Lee", "author_position": last_position})
    found = columns(json.dumps({"authorships": authors}))
    assert (len(found["name"]), bool(found["problems"])) == (count, is_cut)


@pytest.mark.parametrize("grants", ['"grants": [{"award_id"', '"awards": [{"funder_award_id"'])
def test_details(assert_columns, grants):
    assert_columns(
        """{"authorships": [{"raw_author_name": "Ann Lee", "is_corresponding": true,
        "raw_affiliation_strings": ["Lab; Oslo", "Sea"]}], "cited_by_count": 4, "type": "article",
        "type_crossref": "proceedings-article",
        "biblio": {"volume": "3", "issue": "2", "first_page": "5", "last_page": "9"}, """
        + grants
        + ': "G-1"}]}',
        {"corresponding": [True], "affiliation": ["Lab, Oslo; Sea"], "grants": [["G-1"]]}
        | {"times_cited": [["openalex:4"]], "type": ["conference paper"], "pages": ["5-9"]}
        | {"volume": ["3"], "issue": ["2"]},
    )
