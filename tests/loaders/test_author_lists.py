from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graph_and.loaders.author_lists import list_style
from graph_and.loaders.batch import CUT_SHORT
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
    assert names_of(expected.replace("|", separator)) == expected.split("|")


@given(st.text("AaBb .,;&{}-'\"[]王", max_size=30))
def test_any_cell_gives_names_that_keep_its_letters(cell):
    names = names_of(cell)
    assert cell.startswith("[") or sum(name.count("B") for name in names) == cell.count("B")
    assert all(compare(parse_name(name), parse_name(name)) for name in names)


def names_of(cell, others=()):
    return [author["name"] for author in list_style([cell, *others]).split(cell)]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("Tarbell RKM, Moreno L.", "Tarbell RKM|Moreno L"),
        ("Suharjo, Tarbell RK, Ek B 3rd", "Suharjo|Tarbell RK|Ek B 3rd"),
        ("Suharjo, Tarbell, R., Ek, B.", "Suharjo|Tarbell, R.|Ek, B."),
        ("Ek, B., Suharjo, Sutarjo, LI, X.", "Ek, B.|Suharjo|Sutarjo|LI, X."),
        ("Lee, Ann, Suharjo, Moreno, Luis", "Lee, Ann|Suharjo|Moreno, Luis"),
        ("Ek B, Lee AK; Ice, Wind and Water; EPICA.", "Ek B|Lee AK|Ice, Wind and Water|EPICA"),
        ("Ek B, Wind and Water Group, Lee A", "Ek B|Wind and Water Group|Lee A"),
        ("Suharjo, Tarbell, R.", "Suharjo|Tarbell, R."),
        ("van Tarbell, Maria, K.", "van Tarbell, Maria, K."),
        ("RK TARBELL, LD MORENO", "RK TARBELL|LD MORENO"),
        ("АБ Тарбеев, ВГ Моренова…", "АБ Тарбеев|ВГ Моренова|et al."),
        ("Ek, B., Lee, A., ... & Ode, D.", "Ek, B.|Lee, A.|Ode, D.|et al."),
        ("Ek B, Lee A, et al.", "Ek B|Lee A|et al."),
        ("RK Tarbell, Maria", "RK Tarbell, Maria"),
        ("Tarbell, Maria KJ", "Tarbell, Maria KJ"),
        ("M&uuml;ller, A.; Ek, B.", "M&uuml;ller, A.|Ek, B."),
        ("Ann Lee, Bo Ek, and Di Ode", "Ann Lee|Bo Ek|Di Ode"),
        ("王小明，李伟，等", "王小明|李伟|et al."),
        ("WenHao DuXiaoMing LiAnn McCoyB. Ek", "WenHao Du|XiaoMing Li|Ann McCoy|B. Ek"),
        ("Al Ek Jr.Luis DeRosaWei Li 李伟Bo Ek", "Al Ek Jr.|Luis DeRosa|Wei Li 李伟|Bo Ek"),
    ],
)
def test_a_cell_that_shows_its_own_style(cell, expected):
    assert names_of(cell) == expected.split("|")


@pytest.mark.parametrize(
    ("cell", "as_one", "as_two"),
    [
        ("Suharjo, Thomas RK", "Ek, Bo; Lee, Ann", "Ek B, Lee AK"),
        ("RK Tarbell, Maria", "Ek, Bo; Lee, Ann", "B Ek, AK Lee"),
        ("Martin Lopez, Maria Silva", "Ek, Bo; Lee, Ann", "Bo Ek, Ann Lee, Di Ode"),
        ("山田, 太郎", "Ek, Bo; Lee, Ann", "B Ek, AK Lee"),
        ("Mary JoAnne Smith", "Bo Ek; Ann Lee", "Bo EkAnn Lee"),
    ],
)
def test_the_other_rows_decide_a_doubtful_cell(cell, as_one, as_two):
    for row, count in (as_one, 1), (as_two, 2):
        rows = [row.replace("Lee", "Le" + "e" * n) for n in range(1, 25)]
        assert len(names_of(cell, rows)) == count


SURNAMES = [
    "Tarbell",
    "Li",
    "Na",
    "van der Wiel",
    "Arvelo Ortega",
    "O'Dea",
    "McCoy",
    "Öz-Ek",
    "Осин",
]
GIVEN = ["Ria", "Wei", "Luis", "Thomas", "Émile", "Xiaoming", "Ирина"]
PEOPLE = st.tuples(
    st.sampled_from(SURNAMES), st.lists(st.sampled_from(GIVEN), min_size=1, max_size=4)
)


def letters(given, stop=""):
    return "".join(name[0] + stop for name in given)


def full(given):
    return f"{given[0]} {letters(given[1:], '. ')}".strip()


# How each prints a name, what it puts between two, and what after the last.
STYLES = {
    "pubmed": (lambda s, g: f"{s} {letters(g)}", ", ", "."),
    "embase": (lambda s, g: f"{s} {letters(g, '.')}", ", ", ""),
    "old scopus": (lambda s, g: f"{s}, {letters(g, '.')}", ", ", ""),
    "scopus": (lambda s, g: f"{s} {letters(g, '.')}", "; ", ""),
    "wos": (lambda s, g: f"{s}, {letters(g)}", "; ", ""),
    "capitals": (lambda s, g: f"{s}, {full(g)}".upper(), "; ", ""),
    "scholar": (lambda s, g: f"{s}, {full(g)}", "; ", "; "),
    "publish or perish": (lambda s, g: f"{letters(g)} {s}", ", ", ""),
    "ieee": (lambda s, g: f"{letters(g, '. ')}{s}", "; ", ""),
    "rayyan": (lambda s, g: f"{s}, {letters(g, '.')}", " and ", ""),
    "openalex": (lambda s, g: f"{full(g)} {s}", "|", ""),
    "prose": (lambda s, g: f"{full(g)} {s}", ", ", ""),
    "springer": (lambda s, g: f"{full(g)} {s}", "", ""),
}
USUAL = [[(s, GIVEN[n : n + 2]) for s in SURNAMES[n : n + 3]] for n in range(6)]


@pytest.mark.parametrize("style", STYLES)
@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.data())
def test_any_list_in_any_style_reads_back(style, data):
    name, between, end = STYLES[style]
    others = st.sampled_from(["Suharjo", "Ice Study Group"])
    authors = PEOPLE if style == "springer" else st.one_of(PEOPLE, PEOPLE, others)
    bylines = st.lists(authors, min_size=1, max_size=6)
    if style == "prose":  # There, `Suharjo, Suharjo` could as well be one inverted name.
        bylines = bylines.filter(lambda each: any(author != "Suharjo" for author in each))
    if style == "rayyan":  # And there, `Suharjo and Ice Study Group` one group.
        bylines = bylines.filter(lambda each: ("Suharjo", "Ice Study Group") not in pairwise(each))
    drawn = data.draw(st.lists(bylines, min_size=1, max_size=2))
    lists = [[a if isinstance(a, str) else name(*a) for a in each] for each in drawn + USUAL]
    cells = [between.join(names) + end for names in lists]
    learned = list_style(cells)
    assert learned == list_style(reversed(cells))
    for cell, names in zip(cells, lists, strict=True):
        assert [author["name"] for author in learned.split(cell)] == names
        if between:
            cut_short = learned.split(between.join([*names, "..."]))
            assert [author["name"] for author in cut_short] == [*names, CUT_SHORT]
