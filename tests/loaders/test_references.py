"""The references and grants are invented."""

import pytest

from graph_and.loaders.grants import grants_in
from graph_and.loaders.references import references_in


@pytest.mark.parametrize(
    ("printed", "works"),
    [
        (
            "Lee A.B., van Ek C., Et al., Tides, and ebb, Sea Notes, 3, 1, pp. 2-9, (2008); "
            "Ode C., Firn, (1999)",
            ["Lee A.B.; van Ek C. (2008) Tides, and ebb", "Ode C. (1999) Firn"],
        ),
        (
            "Lee A.; Ek B-C; Ode CD, Spring tides, Seas, 3, (2008); Um D., Firn; a review, (1999)",
            ["Lee A.; Ek B-C; Ode CD (2008) Spring tides", "Um D. (1999) Firn; a review"],
        ),
        (
            "Lee, Ann B., Tides of the northern seas, Seas, 3, pp. 2-9, (2008)",
            ["Lee, Ann B. (2008) Tides of the northern seas"],
        ),
        (
            "Lee, A.B., Ek, C., Tides (2008) Seas, 3 (1), pp. 2-9; "
            "Ode, C., (1999) Firn and old ice, , Ice Press",
            ["Lee, A.B.; Ek, C. (2008) Tides", "Ode, C. (1999) Firn and old ice"],
        ),
        (
            "Lee AB, 2008, SEA NOTES, V3, P2; "
            "EK B, ICE HDB; [Anonymous], 1999, FIRN; Um D, 1990, P3",
            ["Lee AB (2008) SEA NOTES", "EK B (n.d.) ICE HDB", "(1999) FIRN", "Um D (1990)"],
        ),
        (
            ["Lee, A. B., & Ek, C. (2008). Spring tides. Seas, 3, 2-9."],
            ["Lee, A. B.; Ek, C. (2008) Spring tides"],
        ),
        (
            ["2. Lee AB, Ek C. Spring tides. Seas. 2008;3:2-9."],
            ["Lee AB; Ek C (2008) Spring tides"],
        ),
        (None, []),
    ],
)
def test_a_reference_without_a_doi_keeps_its_authors_and_year(printed, works):
    assert references_in(printed) == {"references": [], "cited_works": works}


@pytest.mark.parametrize(
    "doi", ["10.5555/(sici)12(1998)4<2::aid-x>3.0.co;2-m", "10.5555/12(2001)8[02:ab]2.0.co;2"]
)
@pytest.mark.parametrize("layout", ["DOI {}", "DOI [{0}, {0}]", "(doi:{})."])
def test_a_cited_doi_is_whole(doi, layout):
    found = references_in(f"Lee A, 2008, SEAS, {layout.format(doi)}; Ek B, 1999, FIRN")
    assert found == {"references": [doi], "cited_works": ["Ek B (1999) FIRN"]}


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("Sea Fund (863 Program) [AB-12, 345]; Ice Trust;  [Grant No. 67]", ["AB-12", "345", "67"]),
        ("Sea Fund, SF, (AB \N{EN DASH} 12, 345); Sea Fund; Ice (Polar)", ["AB-12", "345"]),
        ("Horizon 2020, H, 345\n67/8, IT, Ice Trust", ["345", "67/8"]),
        (None, []),
    ],
)
def test_grant_numbers(text, numbers):
    assert grants_in(text) == numbers
