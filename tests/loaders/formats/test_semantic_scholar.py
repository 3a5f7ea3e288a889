import json

import pytest

from graph_and.model.identifiers import identifier_table

KEY = "ab" * 20
FIELDS = {
    "url": f"https://www.semanticscholar.org/paper/{KEY}",
    "externalIds": {"DOI": "10.5555/a", "PubMed": "7"},
    "title": "Tides",
    "year": 2019,
    "journal": {"name": "Seas", "volume": "3", "pages": "5 - 9"},
    "publicationTypes": ["JournalArticle", "Conference"],
    "citationCount": 4,
    "authors": [{"authorId": "12", "name": "Ann Lee"}, {"authorId": None, "name": "Bo Ek"}],
}
PAPER = {"paperId": KEY} | FIELDS
IN_DATASET = {"corpusid": 1} | {key.lower(): value for key, value in FIELDS.items()}


@pytest.mark.parametrize(
    "content",
    [PAPER, [PAPER], {"total": 1, "data": [PAPER]}, {"data": [{"citingPaper": PAPER}]}, IN_DATASET],
)
def test_every_form_gives_the_paper(assert_columns, content):
    assert_columns(
        json.dumps(content),
        {"id": [KEY], "doi": ["10.5555/a"], "pmid": ["7"], "venue": ["Seas"], "pages": ["5-9"]}
        | {"type": ["conference paper"], "times_cited": [["semanticscholar:4"]], "problems": []}
        | {"name": ["Ann Lee", "Bo Ek"], "source_id": ["semanticscholar:12", None]},
    )


def test_references(assert_columns):
    cited = [{"paperId": "c", "externalIds": {"DOI": "10.5555/c"}}]
    cited += [{"paperId": "d", "title": "Ebb", "year": 1999, "authors": [{"name": "Bo Ek"}]}]
    assert_columns(
        json.dumps(PAPER | {"references": cited}),
        {"references": [["10.5555/c", "d"]], "cited_works": [["Bo Ek (1999) Ebb"]]},
    )


def test_its_author_ids_count_as_made_by_machine(read):
    authorships = read(json.dumps(PAPER)).collection.authorships
    assert "semanticscholar" not in identifier_table(authorships)
    assert "semanticscholar" in identifier_table(authorships, machine_ids=True)
