import json

import pytest

ORCID = "0000-0002-1825-0097"
WORK = {
    "doi": "10.5555/a",
    "creators": [
        {
            "name": "Ann Lee",
            "givenName": "Ann",
            "familyName": "Lee",
            "affiliation": [{"name": "Lab"}, "Sea"],
            "nameIdentifiers": [{"nameIdentifier": ORCID, "nameIdentifierScheme": "ORCID"}],
        },
        {"name": "Ice Watch", "nameType": "Organizational"},
    ],
    "contributors": [{"name": "Lee, Ann", "contributorType": "ContactPerson"}],
    "titles": [{"title": "A life", "titleType": "Subtitle"}, {"title": "Tides"}],
    "publisher": {"name": "Ice Data"},
    "publicationYear": 2019,
    "types": {"resourceTypeGeneral": "Dataset"},
    "subjects": [{"subject": "ice"}],
    "descriptions": [{"description": "Ebb and flow.", "descriptionType": "Abstract"}],
    "relatedIdentifiers": [
        {
            "relatedIdentifier": f"10.5555/{kind}",
            "relatedIdentifierType": "DOI",
            "relationType": kind,
        }
        for kind in ("Cites", "IsCitedBy")
    ],
    "fundingReferences": [{"awardNumber": "G-1"}],
}
ITEM = {"id": "10.5555/a", "type": "dois", "attributes": WORK}
XML = f"""<resource xmlns="http://datacite.org/schema/kernel-4">
<identifier identifierType="DOI">10.5555/a</identifier><creators><creator>
<creatorName>Lee, Ann</creatorName><affiliation>Lab</affiliation><affiliation>Sea</affiliation>
<nameIdentifier nameIdentifierScheme="ORCID">{ORCID}</nameIdentifier></creator>
<creator><creatorName nameType="Organizational">Ice Watch</creatorName></creator></creators>
<contributors><contributor contributorType="ContactPerson">
<contributorName>Lee, Ann</contributorName></contributor></contributors>
<titles><title>Tides</title><title titleType="Subtitle">A life</title></titles>
<publisher>Ice Data</publisher><publicationYear>2019</publicationYear>
<resourceType resourceTypeGeneral="Dataset"/><subjects><subject>ice</subject></subjects>
<descriptions><description descriptionType="Abstract">Ebb<br/>and flow.</description></descriptions>
<relatedIdentifiers><relatedIdentifier relatedIdentifierType="doi" relationType="Cites"
>10.5555/cites</relatedIdentifier></relatedIdentifiers><fundingReferences><fundingReference>
<awardNumber>G-1</awardNumber></fundingReference></fundingReferences></resource>"""
FORMS = [WORK, ITEM, {"data": ITEM}, {"data": [ITEM], "meta": {}}]
HARVEST = f"<OAI-PMH><record><metadata><payload>{XML}</payload></metadata></record></OAI-PMH>"


@pytest.mark.parametrize("text", [*map(json.dumps, FORMS), XML, HARVEST], ids=range(6))
def test_every_form_gives_the_work(assert_columns, text):
    assert_columns(
        text,
        {"doi": ["10.5555/a"], "title": ["Tides: A life"], "year": [2019], "venue": ["Ice Data"]}
        | {"type": ["dataset"], "keywords": [["ice"]], "abstract": ["Ebb and flow."]}
        | {"references": [["10.5555/cites"]], "grants": [["G-1"]], "database": ["datacite"]}
        | {"name": ["Lee, Ann", "Ice Watch"], "organisation": [False, True], "problems": []}
        | {"affiliation": ["Lab; Sea", None], "orcid": [ORCID, None]}
        | {"corresponding": [True, False]},
    )


def test_the_code_for_an_unknown_creator_is_no_name(assert_columns):
    text = json.dumps(WORK | {"creators": [{"name": "(:unav)"}]})
    assert_columns(text, {"problems": ["the record has no authors"]})
