import pytest


def endnote(more="", authors=("Lee, Ann", "Ek, Bo"), kind="Journal Article", contributors=""):
    names = "".join(f"<author><style>{name}</style></author>" for name in authors)
    return (
        f'<xml><records><record><rec-number>7</rec-number><ref-type name="{kind}">17</ref-type>'
        f"<contributors><authors>{names}</authors>{contributors}</contributors>{more}"
        "</record></records></xml>"
    )


ARTICLE = """<titles><title><style>Tides of </style><style face="italic">Ice</style></title>
<secondary-title>Seas</secondary-title></titles><dates><year>2019</year></dates><pages>5-9</pages>
<volume>3</volume><number>2</number><keywords><keyword>ice</keyword></keywords>
<electronic-resource-num>S1 [pii]&#xD;10.5555/a [doi]</electronic-resource-num>"""
FROM_PUBMED = (
    "<accession-num>55</accession-num><remote-database-provider>NLM</remote-database-provider>"
)
TRANSLATED = "<translated-authors><author>Li, An</author></translated-authors>"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            endnote(ARTICLE),
            {"id": [None], "title": ["Tides of Ice"], "venue": ["Seas"], "year": [2019]}
            | {"pages": ["5-9"], "volume": ["3"], "issue": ["2"], "keywords": [["ice"]]}
            | {"doi": ["10.5555/a"], "type": ["article"], "database": [None], "problems": []},
        ),
        (endnote("<accession-num>ISI:0001</accession-num>"), {"id": ["WOS:0001"]}),
        (endnote(FROM_PUBMED), {"pmid": ["55"], "database": ["pubmed"]}),
        (endnote("<auth-address>Lab</auth-address>"), {"affiliation": ["Lab", "Lab"]}),
        (endnote("<auth-address>Lab&#xD;Sea</auth-address>"), {"affiliation": [None, None]}),
        (
            endnote("<auth-address>Ek, B&#xD;Sea&#xD;Lab&#xD;Sea</auth-address>"),
            {"affiliation": [None, "Sea"], "corresponding": [False, True]},
        ),
        (endnote(authors=["Ice Watch,"]), {"name": ["Ice Watch"], "organisation": [True]}),
        (endnote(kind="Edited Book"), {"role": ["editor", "editor"]}),
        (
            endnote(authors=["李安"], contributors=TRANSLATED),
            {"name": ["Li, An"], "original_name": ["李安"]},
        ),
    ],
    ids=range(9),
)
def test_rules(assert_columns, text, expected):
    assert_columns(text, expected)
