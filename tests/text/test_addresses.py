"""All addresses are invented."""

import polars as pl
import pytest

from graph_and.text.addresses import address_parts


def parts(text):
    found = address_parts(pl.Series([text], dtype=pl.String))
    return {kind: set(keys) for kind, keys in found.group_by("kind").agg("key").rows()}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (
            "Univ Fenland, Dept Geol, Lakeby, Norway",
            "Department of Geology, University of Fenland, 7491 Lakeby, Norway",
        ),
        (
            "Moorside Univ, Sch Med, Lakeby, Peoples R China",
            "School of Med, Moorside University, 12 Lake Road, Lakeby 100084, China",
        ),
        (
            "Univ Brezal, Fac Ciencias, Laguna, Brasil",
            "Facultad de Ciencias, Universidad del Brezal, Lagúna, Brazil",
        ),
    ],
)
def test_two_databases_styles_give_the_same_institution_city_and_country(one, other):
    for kind in "institution", "city", "country":
        assert parts(one)[kind] == parts(other)[kind]
    assert len(parts(one)["department"]) == len(parts(other)["department"]) == 1


def test_each_of_several_addresses_has_its_parts():
    found = parts("Fenland Hosp, Lakeby, England; Moorside Inst, Hillton, CA 91109 USA")
    assert found == {
        "institution": {"fenl hosp", "inst moor"},
        "city": {"lake", "hill"},
        "country": {"uk", "usa"},
    }


def test_a_bare_name_is_an_institution_and_no_place():
    assert parts("Quarrendon Glassworks") == {"institution": {"glas quar"}}


@pytest.mark.parametrize("text", ["", " ; , ", "12345", "wei@example.org", None])
def test_text_without_an_address_has_no_parts(text):
    assert parts(text) == {}
