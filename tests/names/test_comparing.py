from itertools import combinations

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.names import Name, compare, parse_name, parse_names
from graph_and.names.blocking import block_forms, compatible_names
from graph_and.names.filing import filed_under, sought_under
from graph_and.names.rarity import count_words, namesakes, namesakes_elsewhere, namesakes_within
from graph_and.names.table import FORM

COMPATIBLE = [
    ("J. Smith", "John Smith"),
    ("Smith JA", "John Adam Smith"),
    ("John Smith", "John A. Smith"),
    ("Bill Smith", "William T. Smith"),
    ("Bill Smith", "W. T. Smith"),
    ("Chris Smith", "Christopher Smith"),
    ("Sergei Volkov", "Sergey Volkov"),
    ("João Prates", "Joao Prates"),
    ("Jörg Müller", "Joerg Mueller"),
    ("Arvelo-Ortega, Marta Y.", "M. Arvelo Ortega"),
    ("Arvelo Ortega, Marta", "Marta Arvelo"),
    ("Marta Arvelo-Ortega", "Marta Arvelo-O."),
    ("Marta Arvelo-Ortega", "Marta Arvelo-Ortega-Prates"),
    ("Marta Arvelo-Ortega", "Marta Ortega-Arvelo"),
    ("Luca Di Stasio", "L. DiStasio"),
    ("Rui da Costa", "Rui M. Costa"),
    ("Xiaoming Wang", "Xiao-Ming Wang"),
    ("Xiaoming Wang", "Xiao Ming Wang"),
    ("Xiaoming Wang", "WANG XM"),
    ("W. Brent Tarbell", "Brent Tarbell"),
    ("W. Brent K. Tarbell", "Brent Tarbell"),
    ("Charlie Chung-Ping Tan", "Chung-Ping Tan"),
    ("Abdel-Hadi-Nour, Samir", "Abdelhadi-Nour, Samir"),
    ("Hui (Wendy) Tan", "Wendy Tan"),
    ("Olin Tarbell Jr.", "Olin Tarbell"),
    ("Md. Anwar Tarbell", "Mohammed Anwar Tarbell"),
    ("陳靜", "陈静"),
    ("陈静", "Jing Chen"),
    ("渡邊 光", "渡辺光"),
]
INCOMPATIBLE = [
    ("Marta Arvelo-Ortega", "Marta Arvelo-Prates"),
    ("Marta Arvelo-Ortega", "Prates Arvelo, Marta"),
    ("Samir Abdel-Hadi", "Samir Abdel-Nour"),
    ("John Smith", "Jane Smith"),
    ("John Smith", "John Smyth"),
    ("Nogueira, TA", "Nogueira, TM"),
    ("Paul Roth", "Paula Roth"),
    ("Jian Wang", "Jianhua Wang"),
    ("Xiao-Ming Wang", "Xiao-Li Wang"),
    ("Tan, Wei Chung-Ping", "Tan, Chung-Ping"),
    ("Li Xu", "Li Xue"),
    ("Bill Smith", "W. Jones"),
    ("W. Brent Tarbell", "B. Tarbell"),
    ("Olin Tarbell Jr.", "Olin Tarbell Sr."),
    ("陈静", "陈晶"),
    ("Jing Chen 陈静", "Jing Chen 陈晶"),
    ("Ranjini", "A. Ranjini"),
]


def agreement(one, other):
    return compare(parse_name(one), parse_name(other))


def forms_of(printed):
    return parse_names(pl.Series(printed)).unique(FORM).sort(FORM)


@pytest.mark.parametrize(("one", "other"), COMPATIBLE)
def test_compatible_names_share_a_block(one, other):
    assert agreement(one, other) is not None
    assert set(block_forms(forms_of([one, other])).block) == {0}


@pytest.mark.parametrize(("one", "other"), INCOMPATIBLE)
def test_incompatible_names(one, other):
    assert agreement(one, other) is None


def test_a_fuller_agreement_counts_for_more():
    others = ["Bill Smith", "W. Smith", "William Smith", "William T. Smith"]
    ranked = [agreement("William T. Smith", other) for other in others]
    assert ranked == sorted(set(ranked))


def test_an_agreement_is_plain_only_if_neither_name_needs_a_second_reading():
    names = "Brent Tarbell", "W. Brent Tarbell"
    assert agreement("B. Tarbell", "Brent Tarbell").plain
    assert not agreement(*names).plain
    assert not agreement(*reversed(names)).plain


def test_common_names_have_more_namesakes():
    names = parse_names(pl.Series(["W. Wang", "Wei Wang", "Paul Weber", "Ottoline Quarrendon"]))
    ranked = names.hstack(namesakes(names)).sort("by_whole", descending=True)
    assert ranked["name"].to_list() == ["W. Wang", "Wei Wang", "Paul Weber", "Ottoline Quarrendon"]


def test_a_second_surname_makes_the_whole_name_rarer():
    names = parse_names(pl.Series(["Arvelo Ortega, Marta", "Ortega, Marta"])).sort("name")
    double, single = namesakes(names)["by_whole"]
    assert double < single - 1


def test_a_name_can_be_common_outside_computing():
    names = parse_names(pl.Series(["A. Rasmussen", "A. Knuth"])).sort("name")
    knuth, rasmussen = namesakes_elsewhere(names)["elsewhere_by_surname"]
    assert rasmussen > knuth + 0.5


def test_a_name_can_be_common_within_a_collection():
    given = ["Ottoline", "Barnaby", "Cressida", "Dunstan", "Eulalia"]
    names = parse_names(pl.Series([*(f"{each} Quarrendon" for each in given), "Wei Wang"]))
    counts = count_words(names["given"], names["surname"], least=1)
    *quarrendons, wang = namesakes_within(names.sort("name"), counts)["within_by_surname"]
    assert min(quarrendons) == pytest.approx(wang + 0.7, abs=0.01)


GIVEN = """
    W. B. Bill Will William Wei Wei-Min Weimin Min Brent Sergei Sergey Joerg Jorg Jae Won Jaewon
    Jae-Won (Wendy) Wendy Md Mohamed 伟 薇 de Ann Marie Annmarie Anne-Marie
""".split()
FAMILY = ["Wang", "Müller", "Mueller", "Arvelo-Ortega", "Arvelo", "Ortega", "de Witt", "DeWitt"]
FAMILY += ["Arvelo-Witt"]
NAMES = st.builds(
    lambda words, family, suffix: f"{family}, {' '.join(words)}{suffix}",
    st.lists(st.sampled_from(GIVEN), max_size=3),
    st.sampled_from(FAMILY),
    st.sampled_from(["", "", ", Jr.", ", Sr."]),
)


@given(st.lists(NAMES, min_size=15, max_size=40))
def test_blocking_finds_exactly_the_compatible_pairs(printed):
    forms = forms_of(printed)
    names = [Name(*parts) for parts in forms.select(FORM).rows()]
    blocking = block_forms(forms)
    found = {(one, other): tuple(rest) for one, other, *rest in blocking.links.rows()}
    for one, other in combinations(range(len(names)), 2):
        expected = compare(names[one], names[other])
        assert compare(names[other], names[one]) == expected
        assert found.get((one, other)) == expected
        assert expected is None or blocking.block[one] == blocking.block[other]


@given(st.lists(NAMES, min_size=1, max_size=3), st.sets(NAMES, min_size=15, max_size=40))
def test_a_search_finds_exactly_the_compatible_names(sought, known):
    expected = {name for name in known if any(agreement(name, each) for each in sought)}
    assert set(compatible_names(pl.Series(sought), pl.Series(sorted(known)))) == expected


def is_sought_where_it_is_filed(sought, known):
    one, other = (parse_names(pl.Series([name])) for name in (sought, known))
    return bool(set(sought_under(one)) & set(filed_under(other)[1]))


@pytest.mark.parametrize(("one", "other"), COMPATIBLE)
def test_a_name_is_sought_where_a_compatible_one_is_filed(one, other):
    assert is_sought_where_it_is_filed(one, other) and is_sought_where_it_is_filed(other, one)
    assert not is_sought_where_it_is_filed(one, "Quentin Zzyzx")


@given(NAMES, st.sets(NAMES, min_size=15, max_size=40))
def test_no_compatible_name_is_filed_elsewhere(sought, known):
    assert all(
        is_sought_where_it_is_filed(sought, name) for name in known if agreement(sought, name)
    )
