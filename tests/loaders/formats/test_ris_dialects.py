import pytest

ORCID = "0000-0002-1825-0097"
OVID = "L2  - http://example.org/ovidweb.cgi?T=JS&D={}&NEWS=N&AN=55"


def ris(*lines):
    return "\n".join(["TY  - JOUR", "AU  - Lee, Ann", "AU  - Ek, Bo", *lines, "ER  - \n"])


@pytest.mark.parametrize(
    ("lines", "database", "paper_id", "pmid"),
    [
        (
            ["UR  - https://scopus.com/pages/publications/7?a", "C2  - 55"],
            "scopus",
            "2-s2.0-7",
            "55",
        ),
        (["DB  - Medline", "UR  - https://embase.com/r", "C5  - 55"], "embase", None, "55"),
        (["AN  - CN-00000001", "C3  - PUBMED 55,EMBASE 66"], "cochrane", None, "55"),
        (["AN  - pub.1000000001", "U1  - 55 [PMID]"], "dimensions", "pub.1000000001", "55"),
        (["UR  - https://lens.org/1", "L2  - https://nih.gov/pubmed/55"], "lens", None, "55"),
        (["L2  - https://nih.gov/pubmed/55", "L2  - https://nih.gov/pubmed/66"], None, None, None),
        (["ID  - 55", OVID.format("med9")], "pubmed", None, "55"),
        (["ID  - 55", OVID.format("emed9")], "embase", None, None),
        (["DB  - psyh", "DP  - EBSCOhost", "AN  - 55"], "psycinfo", None, None),
        (["DB  - ProQuest Central", "AN  - 55"], "proquest", None, None),
        (["DB  - Zotero", "N1  - <p>PMID: 55</p>"], None, None, "55"),
    ],
)
def test_the_database_and_its_identifiers(assert_columns, lines, database, paper_id, pmid):
    assert_columns(ris(*lines), {"database": [database], "id": [paper_id], "pmid": [pmid]})


@pytest.mark.parametrize("between", ["; ", "\nN1  - "])
def test_scopus_notes_in_one_tag_or_several(assert_columns, between):
    notes = [
        "Cited By :12",
        "Correspondence Address: B. Ek; Sea Lab; email: x@example.org",
        "Funding details: Sea Fund, SF, 345",
        "Funding text 1: Thanks for 67",
        "References: Ode, C., Firn (1999) Ice, 3;\nUm, D., Fog (2001) Air, 4",
    ]
    expected = {
        "type": ["review"],
        "pages": ["e9"],
        "times_cited": [["scopus:12"]],
        "grants": [["345"]],
        "cited_works": [["Ode, C. (1999) Firn", "Um, D. (2001) Fog"]],
        "corresponding": [False, True],
        "affiliation": [None, "Sea Lab"],
        "email": [None, "x@example.org"],
    }
    text = ris("DB  - Scopus", "M3  - Review", "C7  - e9", "N1  - " + between.join(notes))
    assert_columns(text, expected)


@pytest.mark.parametrize(
    "lines",
    [
        ["M1  - (Lee A.; Ek B., x@example.org) Ice Lab", "M1  - (Ek B.) Sea Lab"],
        ["N1  - M1: (Lee A.; Ek B., x@example.org) Ice Lab; M1: (Ek B.) Sea Lab"],
        [
            "M1  - (Lee, Ek) Ice Lab",
            "M1  - (Ek) Sea Lab",
            "AD  - B. Ek, Lab. E-mail: x@example.org",
        ],
        [
            "M2  - Lee, Ann: Ice Lab",
            "M2  - Ek, Bo: Ice Lab",
            "M2  - Ek, Bo: Sea Lab",
            "AD  - Ek, Bo: x@example.org",
        ],
        ["AD  - Lee, Ann. Ice Lab", "Ek, Bo. Ice Lab", "Ek, Bo. Sea Lab, x@example.org"],
        [
            "AD  - [Lee, Ann; Ek, Bo] Ice Lab. [Ek, Bo] Sea Lab.",
            "Ek, B (corresponding author), Lab.",
            "x@example.org",
        ],
        [
            "N1  - Accession Number: 9; Lee, Ann 1 Ek, Bo 1,2; Email Address: x@example.org; "
            "Affiliation:  1: Ice Lab  2: Sea Lab; Source Info: 2020"
        ],
        [
            "N1  - Accession Number: 9; Lee, Ann 1; Ek, Bo 1,2; Email Address: x@example.org; "
            "Affiliations: 1 : Ice Lab; 2 : Sea Lab;  Source Info: 2020"
        ],
    ],
)
def test_each_way_to_say_whose_an_address_is(assert_columns, lines):
    expected = {"affiliation": ["Ice Lab", "Ice Lab; Sea Lab"], "email": [None, "x@example.org"]}
    assert_columns(ris(*lines), expected)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["AD  - B. Ek, Ice Lab"],
            {"affiliation": [None, "Ice Lab"], "corresponding": [False, True]},
        ),
        (["DB  - Embase", "AD  - Ice Lab"], {"affiliation": [None, None]}),
        (["AD  - Ice Lab", "Sea Lab"], {"affiliation": [None, None]}),
        (["AD  - Ice Lab; Sea Lab"], {"affiliation": [None, None]}),
        (["AD  - Ice Lab,", "Oulu"], {"affiliation": ["Ice Lab, Oulu"] * 2}),
        (["AD  - Lee, AL, Ice Lab"], {"affiliation": ["Lee, AL, Ice Lab"] * 2}),
        (["C1  - A legal note"], {"affiliation": [None, None]}),
        (
            ["C1  - Ice Lab", "AU  - Um, Di", "C1  - Sea Lab", "C1  - Fog Lab"],
            {"affiliation": [None, "Ice Lab", "Sea Lab; Fog Lab"]},
        ),
        (
            ["A1  - Um, Di", "CY  - Finland", "AD  - Oulu", "M1  - Ice Lab, Bergen"],
            {"affiliation": [None] * 3},
        ),
        ([f"AI  - Ek, Bo; ORCID: https://orcid.org/{ORCID}"], {"orcid": [None, ORCID]}),
        (
            ["DB  - APA PsycInfo", "M1  - Ode, C. (1999). Firn; old ice. Ice, 3, 1-2."],
            {"cited_works": [["Ode, C. (1999) Firn; old ice"]]},
        ),
        (
            [
                "AN  - WOS:01",
                "FU  - Sea Fund [345]",
                "N1  - Times Cited in Web of Science Core Collection:  7",
                "Total Times Cited:  9",
            ],
            {"times_cited": [["wos:7"]], "grants": [["345"]]},
        ),
        (["DA  - 200803"], {"year": [2008]}),
    ],
)
def test_rules(assert_columns, lines, expected):
    assert_columns(ris(*lines), expected)


def test_openalex_is_known_by_its_layout(assert_columns):
    text = (
        "TY  - JOUR\nTI  - Tides\nPY  - 2020\nDA  - 2020-01-02\nAU  - Ek, Bo\nC1  - Lab\nER  - \n"
    )
    assert_columns(text, {"database": ["openalex"], "affiliation": ["Lab"]})


def test_the_type_need_not_come_first_and_headers_are_passed_over(assert_columns):
    record = "Record #1\nProvider: Press\n\nTI  -  {}\nTY  -  JOUR\nAU  -  Ek, Bo\nER  -  \n\n"
    text = record.format("Tides") + record.format("Firn")
    assert_columns(text, {"title": ["Tides", "Firn"], "name": ["Ek, Bo"] * 2, "problems": []})


@pytest.mark.parametrize(
    "record",
    [
        "%0 Journal Article\n%A 李安然 %A 艾博\n%+ 冰所;\n%T 潮\n"
        "%J 海\n%D 2020\n%P 2-9\n%K 冰;月\n%W CNKI",
        "RT Journal Article\nA1 李安然,艾博\nA3 欧导\nAD 冰所;\n"
        "T1 潮\nJF 海\nYR 2020\nvo \nOP 2-9\n"
        "K1 冰;月\nDS CNKI",
        "{Reference Type}: Journal Article\n{Title}: 潮\n{Author}: 李安然;艾博;\n"
        "{Author Address}: 冰所;\n"
        "{Journal}: 海\n{Year}: 2020\n{Pages}: 2-9\n{Keywords}: 冰;月\n{Database Provider}: CNKI",
        "SrcDatabase-来源库: 期刊\nTitle-题名: 潮\nAuthor-作者: 李安然;艾博;\nOrgan-单位: 冰所;\n"
        "Source-文献来源: 海\nKeyword-关键词: 冰;;月\n"
        "PubTime-发表时间: 2020-01-02\nPageCount-页码: 2-9",
    ],
)
def test_cnki_in_each_of_its_formats(assert_columns, record):
    paper = {"title": "潮", "venue": "海", "year": 2020, "pages": "2-9", "keywords": ["冰", "月"]}
    paper |= {"type": "article", "database": "cnki"}
    expected = {name: [value] * 2 for name, value in paper.items()}
    expected |= {"name": ["李安然", "艾博"] * 2, "affiliation": ["冰所"] * 4, "problems": []}
    assert_columns(f"{record}\n\n{record}\n", expected)


@pytest.mark.parametrize(
    "text",
    [
        "%0 Book Section\n%A Lee, Ann\n%A Ice Watch,\n%E Um, Di\n%T Spring\ntides\n%B Seas\n%V 3\n"
        "%P 2-9\n%R 10.5555/a\n%M 55\n%W NLM\n",
        "RT Book, Section\nID 1\nA1 Lee, Ann\nA1 Ice Watch,\nA2 Um, Di\nT1 Spring\ntides\nT2 Seas\n"
        "VO 3\nSP 2\nOP 9\nDO 10.5555/a\nPMID 55\n",
    ],
)
def test_endnote_and_refworks(assert_columns, text):
    paper = {"id": None, "title": "Spring tides", "venue": "Seas", "volume": "3", "pages": "2-9"}
    paper |= {"doi": "10.5555/a", "pmid": "55", "type": "chapter"}
    authors = {"name": ["Lee, Ann", "Ice Watch"], "organisation": [False, True]}
    assert_columns(text, {name: [value] for name, value in paper.items()} | authors)


def test_a_whole_list_in_one_tag_shares_its_address(assert_columns):
    text = "TY  - JOUR\nAU  - Tarbell, Ria; Ode, Lin\nAD  - Ice Lab\nER  - \n"
    assert_columns(text, {"name": ["Tarbell, Ria", "Ode, Lin"], "affiliation": ["Ice Lab"] * 2})


def test_no_break_spaces_are_spaces(columns):
    text = ris("AD  - B. Ek, Ice Lab")
    assert columns(text.replace(" ", "\N{NO-BREAK SPACE}")) == columns(text)
