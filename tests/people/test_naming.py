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
        (["Ek, Bo", "BO EK"], "BO EK"),
        (["王小明"], "王小明"),
    ],
)
def test_a_name_is_the_fullest_then_most_frequent_form(printed: list[str], expected: str) -> None:
    for names in printed, printed[::-1]:
        forms = name_forms(pl.DataFrame({"person_id": "p", "name": names}))
        assert name_people(forms).rows() == [("p", expected)]
