import polars as pl
import pytest

from graph_and.people.naming import name_forms, name_people


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (["J. Smith", "J. Smith", "Jane Smith"], "Jane Smith"),
        (["Jane Smith", "Jane Smith", "Jane A. Smith"], "Jane A. Smith"),
        (["WANG XM", "WANG XM", "Xiaoming Wang"], "Xiaoming Wang"),
        (["Xiao-Ming Wang", "Xiaoming Wang", "Xiaoming Wang"], "Xiaoming Wang"),
        (["Wang, Wei", "Wang, Wei", "Wei Wang"], "Wang, Wei"),
        (["Wang, Wei", "WEI WANG", "Wei Wang"], "Wei Wang"),
        (["Juergen Mueller", "Jürgen Müller", "Jurgen Muller"], "Jürgen Müller"),
        (["Wang, Wei", "Wei Wang"], "Wei Wang"),
        (["Ek, Bo", "BO EK", "BO EK"], "Ek, Bo"),
        (["Jane Smith"] * 5 + ["Jane A. Smith"], "Jane Smith"),
        (["Ada Quarendon"] * 2 + ["Ada Quarendonn", "Adda Quarendon"], "Ada Quarendon"),
        (
            ["Ada Roth", "Prof. Ada Roth", "Prof. Ada Roth", "Ada Roth, PhD", "Ada Roth*"],
            "Ada Roth",
        ),
        (["RenÃ© Roth", "RenÃ© Roth", "Ren? Roth", "René Roth"], "René Roth"),
        (["Roth A."] * 30 + ["Roth, Ada"], "Roth A."),
        (["Roth A."] * 30 + ["Roth, Ada"] * 2, "Roth, Ada"),
        (["王小明"], "王小明"),
    ],
)
def test_a_name_is_the_usual_well_formed_one(printed: list[str], expected: str) -> None:
    for names in printed, printed[::-1]:
        forms = name_forms(pl.DataFrame({"person_id": "p", "name": names}))
        assert name_people(forms).rows() == [("p", expected)]
