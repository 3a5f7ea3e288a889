import re

import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from graph_and.people.measures import described

COLUMNS = dict.fromkeys(["person_id", "name", "affiliation", "paper_id"], pl.String) | {
    "year": pl.Int64
}


def people(*rows):
    credits = pl.DataFrame(rows, COLUMNS, orient="row")
    credits = credits.with_columns(position=pl.col("person_id").rank("ordinal").over("paper_id"))
    return described(credits).sort("person_id")


def labels(*rows):
    return people(*rows)["label"].to_list()


def test_only_namesakes_get_a_note_however_their_name_is_printed():
    assert labels(
        ("p1", "Li, Xiao-Ming", "Fjord Univ, Oslo, Norway", "a", 2001),
        ("p2", "LI, XIAOMING", "Dept. of Ice, Harbour University, Ningbo", "b", 2001),
        ("p3", "Xiao Ming Li", None, "c", 2003),
        ("p4", "Ann Lee", "Fjord Univ, Oslo, Norway", "d", 2001),
    ) == [
        "Li, Xiao-Ming (Fjord Univ)",
        "LI, XIAOMING (Harbour University)",
        "Xiao Ming Li (2003)",
        "Ann Lee",
    ]


def test_colleagues_of_one_name_are_told_apart_by_coauthor_then_years_then_id():
    assert labels(
        ("p1000000", "Wei Wang", "Fjord Univ", "a", 2001),
        ("p2000000", "Wei Wang", "Fjord University", "b", 2001),
        ("p2000000", "Wei Wang", "Fjord Univ", "c", 2004),
        ("p3000000", "Wei Wang", "Fjord Univ", "d", 2009),
        ("p4000000", "Wei Wang", "Fjord Univ", "e", 2009),
        ("p5000000", "Solbakken, Ingrid", None, "a", 2001),
    ) == [
        "Wei Wang (Fjord Univ / with Solbakken)",
        "Wei Wang (Fjord Univ / 2001-2004)",
        "Wei Wang (Fjord Univ / 2009 / p300000)",
        "Wei Wang (Fjord Univ / 2009 / p400000)",
        "Solbakken, Ingrid",
    ]


@given(
    st.lists(
        st.tuples(
            st.sampled_from(
                ["Li, An", "Lian", "An Li", "Lí; An", "An Li (2001)", "An Li Oulu", "王伟"]
            ),
            st.sampled_from([None, "Oulu", "OULU", "Univ [Oulu]; Lab, Oulu"]),
            st.sampled_from("abc"),
            st.sampled_from([None, 2001]),
        ),
        min_size=1,
        max_size=8,
    )
)
def test_labels_differ_in_letters_or_digits_whatever_the_order(rows):
    rows = [(f"p000000{number}", *row) for number, row in enumerate(rows)]
    found = labels(*rows)
    assert len({re.sub(r"\W", "", label.upper()) for label in found}) == len(rows)
    assert not re.search(r"[;\[\]]", "".join(found))
    assert found == labels(*reversed(rows))


def test_a_workplace_is_the_commonest_parent_body_and_its_country():
    found = people(
        ("p1", "A", "Institute of Ice, University of Oulu, Oulu, Finland", "a", 2001),
        (
            "p1",
            "A",
            "Univ Oulu, Dept Ice, SF-90014 Oulu, Finland; Mesa Inst, Pune, India",
            "b",
            2002,
        ),
        ("p1", "A", "Fen College, Austin, TX 78712 USA", "c", 2009),
        ("p2", "B", "Shandong Univ, Jinan, Peoples R China", "d", 2001),
        ("p2", "B", "Univ Oulu, Oulu, Finland", "e", 2002),
        ("p3", "C", "Shanghai Univ, Shanghai, Peoples R China", "f", 2001),
        ("p4", "D", "Universidad del Mar, Oaxaca, México", "g", 2001),
        ("p5", "E", "Fen College, Marsh Town", "h", 2001),
        ("p6", "F", None, "i", 2001),
        ("p7", "G", "Colombia", "j", 2001),
    )
    assert found.select("institution", "country").rows() == [
        ("Univ Oulu", "Finland"),
        ("Univ Oulu", "Finland"),
        ("Shanghai Univ", "China"),
        ("Universidad del Mar", "Mexico"),
        ("Fen College", None),
        (None, None),
        (None, "Colombia"),
    ]
