import pytest

from graph_and.loaders.authorities import add_identifier

FORMS = {
    "dlc:n79000012": "(DLC)n  79000012 | (DLC)n79-12 | https://lccn.loc.gov/n79000012"
    " | http://id.loc.gov/authorities/names/n79000012.html | http://id.loc.gov/rwo/agents/n79000012"
    " | https://viaf.org/viaf/sourceID/LC%7Cn79000012",
    "de-588:10000001X": "(DE-588)10000001X | (gnd)10000001x | https://lobid.org/gnd/10000001X"
    " | http://d-nb.info/gnd/10000001X/about/html",
    "viaf:12": "(VIAF)12 | http://viaf.org/viaf/12/#Lee,_Ann | https://viaf.org/en/viaf/12"
    " | (viaf)http://www.viaf.org/viaf/12/viaf.xml",
    "idref:00000012X": "(IdRef)00000012X | http://www.idref.fr/00000012X/id | idref.fr/00000012X",
    "bnf:10000012": "(FrPBN)10000012 | https://catalogue.bnf.fr/ark:/12148/cb10000012z"
    " | http://data.bnf.fr/ark:/12148/cb10000012z#about | https://data.bnf.fr/fr/10000012/ann_lee/",
    "isni:000000010000012X": "(isni)0000 0001 0000 012X | https://isni.org/isni/000000010000012X"
    " | http://www.isni.org/000000010000012X",
    "wikidata:Q12": "http://www.wikidata.org/entity/Q12 | https://www.wikidata.org/wiki/Q12",
    "scopus:12": "https://www.scopus.com/authid/detail.uri?authorId=12",
    "example.org:12/id": "http://example.org/12/id | https://www.example.org/12/id.html",
    "example.org:show?id=12": "http://example.org/show?id=12",
    None: "12 | (DE-588) | (isni)0000 0000 0000 0000 | (Lib)none | http://viaf.org/viaf/"
    " | https://example.org/ | http://id.loc.gov/vocabulary/relators/aut | https://ror.org/012"
    " | https://orcid.org/",
}


@pytest.mark.parametrize(
    ("form", "expected"), [(form, id) for id, forms in FORMS.items() for form in forms.split(" | ")]
)
def test_every_form_gives_the_same_id(form, expected):
    add_identifier(author := {}, form)
    assert author == ({"source_id": expected} if expected else {})
