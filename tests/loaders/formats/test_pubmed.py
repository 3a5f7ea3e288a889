import pytest

ORCID = "0000-0002-1825-0097"


def nested(path, content="$", attributes=""):
    """The attributes are those of the innermost element."""
    *outer, name = path.split("/")
    element = f"<{name} {attributes}>{content}</{name}>"
    return nested("/".join(outer), element) if outer else element


def author(content="", attributes="", surname="Lee"):
    return nested("Author", nested("LastName", surname) + content, attributes)


def article_id(kind, value):
    return nested("ArticleIdList/ArticleId", value, f'IdType="{kind}"')


LEE = nested("AuthorList", author())


def pubmed(*in_article, authors=LEE, in_citation="", in_data=""):
    citation = "<PMID>55</PMID>" + nested("Article", authors + "".join(in_article)) + in_citation
    return nested(
        "PubmedArticle", nested("MedlineCitation", citation) + nested("PubmedData", in_data)
    )


@pytest.mark.parametrize(
    ("field", "paths"),
    [
        ("title", "ArticleTitle VernacularTitle Book/BookTitle"),
        ("year", "Journal/JournalIssue/PubDate/Year Journal/JournalIssue/PubDate/MedlineDate"),
        ("venue", "Journal/Title Book/BookTitle"),
    ],
)
def test_elements_in_order_of_preference(assert_preference, field, paths):
    assert_preference(pubmed, field, list(map(nested, paths.split())))


LOCATIONS = nested("ELocationID", "S1", 'EIdType="pii"') + nested(
    "ELocationID", "10.5555/b", 'EIdType="doi"'
)
REFERENCES = "".join(
    nested("ReferenceList/Reference", ids)
    for ids in (
        article_id("pubmed", 1) + article_id("doi", "10.5555/r"),
        article_id("pubmed", 2),
        article_id("pmc", 3),
    )
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (pubmed(LOCATIONS), {"id": ["pmid:55"], "pmid": ["55"], "doi": ["10.5555/b"]}),
        (pubmed(LOCATIONS, in_data=article_id("doi", "10.5555/a")), {"doi": ["10.5555/a"]}),
        (pubmed(in_data=REFERENCES), {"doi": [None], "references": [["10.5555/r", "pmid:2"]]}),
        (
            pubmed(nested("Abstract", nested("AbstractText", "<i>Ebb</i>.") * 2)),
            {"abstract": ["Ebb. Ebb."]},
        ),
        (
            pubmed(
                in_citation=nested("KeywordList/Keyword", "ice")
                + nested("MeshHeadingList/MeshHeading/DescriptorName", "Tides")
            ),
            {"keywords": [["ice"]], "subjects": [["Tides"]]},
        ),
        (
            nested("PubmedBookArticle/BookDocument", "<PMID>55</PMID>" + nested("Book", LEE)),
            {"id": ["pmid:55"], "name": ["Lee"]},
        ),
        (
            pubmed(nested("Book/AuthorList", author(surname="Ek"))),
            {"name": ["Lee"]},
        ),
        (
            nested("PubmedArticleSet", pubmed() + nested("DeleteCitation/PMID", 66)),
            {"id": ["pmid:55"], "problems": ["PubMed has deleted '66'"]},
        ),
        (
            pubmed(nested("Affiliation", "Ice Lab"), authors=LEE * 2),
            {"affiliation": ["Ice Lab", None]},
        ),
        (
            pubmed(authors=nested("AuthorList", author(surname="Ek"), 'Type="editors"') + LEE),
            {"name": ["Lee"]},
        ),
    ],
    ids=range(10),
)
def test_rules(assert_columns, text, expected):
    assert_columns(text, expected)


@pytest.mark.parametrize(
    ("authors", "expected"),
    [
        (author("<ForeName>Ann</ForeName><Initials>A</Initials>"), {"name": ["Lee, Ann"]}),
        (author("<Initials>A</Initials><Suffix>Jr</Suffix>"), {"name": ["Lee, A, Jr"]}),
        (author("", 'ValidYN="N"', "Lea") + author("", 'ValidYN="Y"'), {"name": ["Lee"]}),
        (
            nested("Author/CollectiveName", "Ice Watch"),
            {"name": ["Ice Watch"], "organisation": [True]},
        ),
        (
            author(nested("AffiliationInfo/Affiliation", "Ice Lab x@example.org")),
            {"affiliation": ["Ice Lab"], "email": ["x@example.org"]},
        ),
        (author(nested("Identifier", ORCID, 'Source="ORCID"')), {"orcid": [ORCID]}),
        (author(nested("Identifier", ORCID, 'Source="ISNI"')), {"orcid": [None]}),
    ],
    ids=range(7),
)
def test_authors(assert_columns, authors, expected):
    assert_columns(pubmed(authors=nested("AuthorList", authors)), expected | {"problems": []})


def test_an_incomplete_list_is_reported(columns):
    [problem] = columns(pubmed(authors=nested("AuthorList", author(), 'CompleteYN="N"')))[
        "problems"
    ]
    assert "cut the list" in problem


def located(value, kind="doi", valid="Y"):
    return nested("ELocationID", value, f'EIdType="{kind}" ValidYN="{valid}"')


def cited(citation, ids=""):
    return nested("ReferenceList/Reference", nested("Citation", citation) + ids)


WRONG = located("10.5555/no", valid="N")
TYPES = "".join(nested("PublicationType", each) for each in ("Journal Article", "Review"))
BOOK = "<PMID>5</PMID>" + article_id("doi", "10.5555/b") + nested("Book/BookTitle", "Ice") + LEE
ADDRESSES = "".join(nested("AffiliationInfo/Affiliation", a) for a in ("Lab; Oslo x@e.org", "Sea"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (pubmed(WRONG, located("10.5555/yes")), {"doi": ["10.5555/yes"]}),
        (pubmed(WRONG, in_data=article_id("doi", "10.5555/NO")), {"doi": [None]}),
        (nested("PubmedBookArticle/BookDocument", BOOK), {"doi": ["10.5555/b"], "type": ["book"]}),
        (
            pubmed(nested("PublicationTypeList", TYPES)),
            {"type": ["review"], "database": ["pubmed"]},
        ),
        (pubmed(nested("GrantList/Grant/GrantID", "R01 AB1")), {"grants": [["R01 AB1"]]}),
        (pubmed(nested("Pagination/MedlinePgn", "250-9")), {"pages": ["250-259"]}),
        (pubmed(nested("Pagination/MedlinePgn", "98-103")), {"pages": ["98-103"]}),
        (pubmed(located("e104", "pii")), {"pages": ["e104"]}),
        (
            pubmed(nested("Journal/JournalIssue", "<Volume>3</Volume><Issue>2</Issue>")),
            {"volume": ["3"], "issue": ["2"]},
        ),
        (
            pubmed(in_data=cited("Ek B. Tides of old. Seas. 1999;3:1.") + cited("doi:10.5555/c")),
            {"references": [["10.5555/c"]], "cited_works": [["Ek B (1999) Tides of old"]]},
        ),
        (
            pubmed(authors=nested("AuthorList", author(ADDRESSES))),
            {"affiliation": ["Lab, Oslo; Sea"], "email": ["x@e.org"]},
        ),
    ],
    ids=range(11),
)
def test_details(assert_columns, text, expected):
    assert_columns(text, expected)
