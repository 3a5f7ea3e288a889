import pytest

SCOPUS_LINK = "UR  - https://example.org/record?eid=2-s2.0-77"


def ris(*lines):
    return "\n".join(["TY  - JOUR", "AU  - Lee, Ann", *lines, "ER  - \n"])


@pytest.mark.parametrize(
    ("field", "tags"),
    [
        ("id", "ID"),
        ("title", "TI T1 CT BT"),
        ("year", "PY Y1 DA"),
        ("venue", "JF T2 JO JA J2 BT PB"),
        ("doi", "DO DI M3"),
        ("doi", "DI L3"),
        ("doi", "DI UR"),
        ("url", "UR"),
        ("abstract", "AB N2"),
        ("classification", "CN"),
        ("affiliation", "AD"),
    ],
)
def test_tags_in_order_of_preference(assert_preference, field, tags):
    assert_preference(ris, field, [f"{tag}  - $" for tag in tags.split()])


def test_primary_authors_under_either_tag_and_no_editors(columns):
    text = ris("A1  - Ek, Bo", "A2  - Roe, Ed", "ED  - Roe, Flo", "AU  - Ode, Cy", "Um, Di")
    assert columns(text)["name"] == ["Lee, Ann", "Ek, Bo", "Ode, Cy", "Um, Di"]


def test_endnotes_record_numbers_are_not_ids(read):
    first, second = (read(ris("ID  - 1", f"TI  - {title}")) for title in ("Tides", "Firn"))
    assert first.collection.papers["id"].item() != second.collection.papers["id"].item()


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["ID  - 17"], {"id": [None]}),
        (["ID  - lee17", "AN  - WOS:01", SCOPUS_LINK], {"id": ["lee17"]}),
        (["ID  - 17", "AN  - WOS:01", SCOPUS_LINK], {"id": ["WOS:01"]}),
        (["AN  - 55", "C2  - 66", SCOPUS_LINK], {"id": ["2-s2.0-77"], "pmid": ["66"]}),
        (["AN  - 55", "C2  - 66", "DB  - Shelf"], {"id": [None], "pmid": [None]}),
        (["AN  - 55", "C2  - 66", "DB  - PubMed"], {"pmid": ["55"]}),
        (["AN  - 55", "DB  - Ovid MEDLINE"], {"pmid": ["55"]}),
        (["AN  - 55", "DB  - Ovid", "DP  - NLM"], {"pmid": ["55"]}),
        (["C2  - PMC66", SCOPUS_LINK], {"pmid": [None], "problems": []}),
        (["TI  - ", "T1  - Tides"], {"title": ["Tides"]}),
        (["KW  - ice; sea", "moon", "KW  - fog"], {"keywords": [["ice", "sea", "moon", "fog"]]}),
        (
            ["CR  - Ek, 10.5555/a", "N1  - References: 10.5555/b", "N1  - See 10.5555/c"],
            {"references": [["10.5555/a", "10.5555/b"]]},
        ),
        (
            ["AU  - Ice Watch,", "AU  - Ek, Bo,", "AU  - Ode, Cy, 1950-"],
            {
                "name": ["Lee, Ann", "Ice Watch", "Ek, Bo", "Ode, Cy"],
                "organisation": [False, True, False, False],
                "dates": [None, None, None, "1950-"],
            },
        ),
        (
            ["AU  - Ek, Bo", "AD  - Ice Lab bek@example.org"],
            {"affiliation": ["Ice Lab"] * 2, "email": [None, "bek@example.org"]},
        ),
        (["AD  - x@example.org", "AD  - Ice Lab"], {"email": ["x@example.org"]}),
        (["AU  - Ek, Bo", "AD  - Ice Lab", "AD  - Sea Lab"], {"affiliation": [None, None]}),
        (
            ["AU  - Ek, Bo", "N1  - Correspondence Address: Ek, B.; Lab; email: x@example.org"],
            {"email": [None, "x@example.org"]},
        ),
    ],
)
def test_rules(assert_columns, lines, expected):
    assert_columns(ris(*lines), expected)


def test_a_record_without_its_end_is_kept(columns):
    unended = ris().removesuffix("ER  - \n")
    found = columns(unended * 2)
    assert found["name"] == ["Lee, Ann"] * 2
    assert found["problems"] == ["the last record has no ER line, and may be cut short"]
