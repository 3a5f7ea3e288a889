import pytest

ORCID = "0000-0002-1825-0097"
# Each tag, the full name of its column, and a value.
FIELDS = [
    ("AU", "Authors", "Lee, A; Ek, B"),
    ("AF", "Author Full Names", "Lee, Ann; Ek, Bo"),
    ("CA", "Group Authors", "Ice Watch"),
    ("TI", "Article Title", "Tides"),
    ("SO", "Source Title", "Seas"),
    ("DE", "Author Keywords", "ice; moon"),
    ("ID", "Keywords Plus", "EBB; FLOW"),
    ("AB", "Abstract", "Ebb."),
    ("C1", "Addresses", "[Lee, Ann] Ice Lab."),
    ("RP", "Reprint Addresses", "Ek, B (corresponding author), Sea Lab."),
    ("EM", "Email Addresses", "office@example.org"),
    ("RI", "Researcher Ids", "Ek, Bo/A-1-2020"),
    ("OI", "ORCIDs", f"Lee, Ann/{ORCID}"),
    ("CR", "Cited References", "Ode C, 2001, DOI 10.5555/firn"),
    ("PY", "Publication Year", "2019"),
    ("EA", "Early Access Date", "DEC 2018"),
    ("DI", "DOI", "10.5555/a"),
    ("WC", "WoS Categories", "Geology; Oceanography"),
    ("PM", "Pubmed Id", "55"),
    ("UT", "UT (Unique WOS ID)", "WOS:01"),
]
EXPECTED = {
    "id": ["WOS:01"],
    "title": ["Tides"],
    "year": [2019],
    "venue": ["Seas"],
    "doi": ["10.5555/a"],
    "pmid": ["55"],
    "abstract": ["Ebb."],
    "keywords": [["ice", "moon"]],
    "subjects": [["EBB", "FLOW"]],
    "classification": [["Geology", "Oceanography"]],
    "references": [["10.5555/firn"]],
    "name": ["Lee, Ann", "Ek, Bo", "Ice Watch"],
    "organisation": [False, False, True],
    "affiliation": ["Ice Lab", "Sea Lab", None],
    "email": [None, "office@example.org", None],
    "orcid": [ORCID, None, None],
    "source_id": [None, "researcherid:A-1-2020", None],
    "problems": [],
}


def plain(*lines):
    return "\n".join(["FN Export", "VR 1.0", "PT J", *lines, "ER", "EF", ""])


def in_layout(layout, fields):
    if layout == "plain":
        return plain(*(f"{tag} {value}" for tag, _, value in fields))
    tags, names, values = zip(*fields, strict=True)
    return "\t".join(tags if layout == "tags" else names) + "\n" + "\t".join(values)


@pytest.mark.parametrize("layout", ["plain", "tags", "names"])
def test_every_field_and_its_fallback_in_every_layout(assert_columns, layout):
    assert_columns(in_layout(layout, FIELDS), EXPECTED)
    fewer = [field for field in FIELDS if field[0] not in ("AF", "PY")]
    expected = {"name": ["Lee, A", "Ek, B", "Ice Watch"], "year": [2018]}
    assert_columns(in_layout(layout, fewer), expected)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["AF Lee, Ann", "   Ek, Bo"], {"name": ["Lee, Ann", "Ek, Bo"]}),
        (["CA Ice", "   Sea"], {"name": ["Lee, A", "Ek, B", "Ice", "Sea"]}),
        (["DE sea", "   ice; moon"], {"keywords": [["sea ice", "moon"]]}),
        (["BF Um, Di"], {"name": ["Lee, A", "Ek, B"]}),
        (["UT MEDLINE:55"], {"pmid": ["55"]}),
        (["RP Ek, B, Sea Lab."], {"corresponding": [False, True]}),
        (
            ["RP Ek, B (reprint author), Ice Lab.", "   Ek, B (通讯作者)，Sea Lab."],
            {"affiliation": [None, "Ice Lab; Sea Lab"], "corresponding": [False, True]},
        ),
        ([f"OI Ek, Bo/{ORCID}; Ek, Bea/0000-0002-1694-233X"], {"orcid": [None, None]}),
        (["C1 Ice Lab."], {"affiliation": ["Ice Lab", "Ice Lab"]}),
        (["C1 Ice Lab.", "   Sea Lab."], {"affiliation": [None, None]}),
        (
            ["C1 [Lee, A; Ek, B] Ice Lab.", "   [Ek, B] Sea Lab."],
            {"affiliation": ["Ice Lab", "Ice Lab; Sea Lab"]},
        ),
        (
            ["C1 [Ek, B] Ice Lab.", "RP Ek, B (reprint author), Sea Lab.", "EM x@example.org"],
            {"affiliation": [None, "Ice Lab"], "email": [None, "x@example.org"]},
        ),
        (
            ["RP Ek, B (reprint author), Sea Lab.", "EM x@example.org; alee@example.org"],
            {"email": ["alee@example.org", None]},
        ),
        (
            ["AF Ek, Bo", "   Ek, Bea", "RP Ek, B (reprint author), Lab.", f"OI Ek, B/{ORCID}"],
            {"affiliation": [None, None], "orcid": [None, None]},
        ),
    ],
)
def test_rules(assert_columns, lines, expected):
    assert_columns(plain("AU Lee, A", "   Ek, B", *lines), expected)


def test_a_books_authors(columns):
    assert columns(plain("BA Um, D", "   Ek, B", "BF Um, Di", "   Ek, Bo"))["name"] == [
        "Um, Di",
        "Ek, Bo",
    ]


def test_a_quote_in_a_tab_separated_cell_is_text(columns):
    assert columns('AU\tTI\tSO\nLee, A\t"Ebb" and flow\tSeas\n')["title"] == ['"Ebb" and flow']


def test_of_several_dois_the_first_is_the_papers(columns):
    assert columns(plain("AU Um, D", "DI 10.5555/a; 10.5555/a.sa0"))["doi"] == ["10.5555/a"]
