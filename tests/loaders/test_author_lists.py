import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.loaders.author_lists import split_authors
from graph_and.names import compare, parse_name


@pytest.mark.parametrize(
    "expected",
    [
        "Tarbell, R.K.|Moreno, L.D.",
        "Ann Lee|Bo Ek",
        "Lee, Ann",
        "Lee, Ann|Ek, Bo",
        "Arvelo Ortega, Marta Y.",
        "van der Wiel, Ria|de Eyto, E.",
        "Nogueira TA|Ek B|The ABC Collaboration",
        "Wang Xiaoming|Li Wei",
        "Tarbell, R.K., Jr.|Guo, J.-S.",
        "O. Tarbell|L. Moreno",
        "Institute for Wind and Water",
    ],
)
@pytest.mark.parametrize("separator", [", ", "; ", " and "])
def test_authors_in_one_cell(expected, separator):
    found = split_authors(expected.replace("|", separator))
    assert [author["name"] for author in found] == expected.split("|")


@given(st.text("AaBb .,;&{}-'\"[]王", max_size=30))
def test_any_cell_gives_names_that_keep_its_letters(cell):
    names = [author["name"] for author in split_authors(cell)]
    assert cell.startswith("[") or sum(name.count("B") for name in names) == cell.count("B")
    assert all(compare(parse_name(name), parse_name(name)) for name in names)
