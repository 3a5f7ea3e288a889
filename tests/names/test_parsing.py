import unicodedata

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.names import Name, fold, parse_name, parse_names
from graph_and.names.readings import readings


@pytest.mark.parametrize(
    "printed",
    [
        "J. A. Smith",
        "J.A. Smith",
        "JA Smith",
        "j a smith",
        "Smith, J. A.",
        "Smith, JA",
        "Smith JA",
        "Smith J.A.",
        "SMITH JA",
        "SMITH, J A",
        "Dr. J. A. Smith, PhD",
        "J. A. Smith 0002",
        "Smith, J. A., 1931-2004",
        "  Smith ,\u00a0J. A. ",
    ],
)
def test_every_order_gives_one_name(printed):
    assert parse_name(printed) == Name("j a", "smith")


@pytest.mark.parametrize(
    "printed",
    [
        "Jörg Müller",
        unicodedata.normalize("NFD", "Jörg Müller"),
        r"J{\"o}rg M{\"u}ller",
        "J&ouml;rg M&uuml;ller",
        "MÜLLER, JÖRG",
        "Jörg Mül\u00adler",
    ],
)
def test_accents_in_any_encoding(printed):
    assert parse_name(printed) == Name("jorg", "muller")


@pytest.mark.parametrize(
    "printed",
    ["Ria van der Wiel", "van der Wiel, Ria", "Wiel, Ria van der", "Wiel, Ria Van Der"],
)
def test_particles_belong_to_the_surname(printed):
    assert parse_name(printed) == Name("ria", "van der wiel")


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("Olin Tarbell Jr.", Name("olin", "tarbell", "jr")),
        ("Olin Tarbell, Jr.", Name("olin", "tarbell", "jr")),
        ("Tarbell, Jr., Olin", Name("olin", "tarbell", "jr")),
        ("Tarbell, Olin, III", Name("olin", "tarbell", "iii")),
        ("Tarbell Sr, Olin", Name("olin", "tarbell", "sr")),
        ("Tarbell OK Jr", Name("o k", "tarbell", "jr")),
        ("Tarbell JR", Name("j r", "tarbell")),
        ("TARBELL, JR", Name("j r", "tarbell")),
        ("Tarbell, MD", Name("m d", "tarbell")),
        ("de Vries, MD", Name("m d", "de vries")),
        ("Tarbell, DR", Name("d r", "tarbell")),
        ("Neto, Ana Rita", Name("ana rita", "neto")),
        ("Chen, C. -R.", Name("c-r", "chen")),
        ("Jean‐Luc O’Dell", Name("jean-luc", "odell")),
        ("Hui (Wendy) Tan", Name("hui", "tan", alias="wendy")),
        ("Xiao Di Wang", Name("xiao di", "wang")),
        ("Van Nguyen", Name("van", "nguyen")),
        ("Wei LI", Name("wei", "li")),
        ("WEI LI", Name("wei", "li")),
        ("WANG XM", Name("x m", "wang")),
        ("Wang YU", Name("y u", "wang")),
        ("IAN TARBELL", Name("ian", "tarbell")),
        ("王小明", Name("xiaoming", "wang", characters="小明王")),
        ("小明 王", Name("xiaoming", "wang", characters="小明王")),
        ("Xiaoming Wang (王小明)", Name("xiaoming", "wang", characters="小明王")),
        ("司馬青", Name("qing", "sima", characters="司青马")),
        ("曾青", Name("qing", "zeng", characters="曾青")),
        ("박하린", Name("harin", "park")),
        ("Univ.-Prof. Dr. rer. nat. Ann Tarbell", Name("ann", "tarbell")),
        ("Dr. Phil Tarbell", Name("phil", "tarbell")),
        ("DR. ANN TARBELL", Name("ann", "tarbell")),
        ("Ann Tarbell, M.D., Ph.D.", Name("ann", "tarbell")),
        ("Ann Tarbell MBBS MA FRCP", Name("ann", "tarbell")),
        ("Tarbell, Ann, RN", Name("ann", "tarbell")),
        ("Ann Tarbell, Fellow, IEEE", Name("ann", "tarbell")),
        ("Garcia Prates MD", Name("m d", "garcia prates")),
        ("Garcia Prates, M.A.", Name("m a", "garcia prates")),
        ("Doctor J.N.", Name("j n", "doctor")),
        ("David Kumar, R.N.", Name("r n", "david kumar")),
        ("Tarbell L.Sø.", Name("l s", "tarbell")),
        ("Abdur Rahman, Md.", Name("md", "abdur rahman")),
        ("Ann Tarbell§ᵃ", Name("ann", "tarbell")),
        ("Ann Tarbell b, c, 1", Name("ann", "tarbell")),
        ("Ann Tarbell (ann@example.org)", Name("ann", "tarbell")),
        ("Tarbell OK 2nd", Name("o k", "tarbell", "ii")),
        ("Ãœmit GÃ¼l", Name("umit", "gul")),
        ("J\ufffdrg M??ller", Name("j?rg", "m?ller")),
        ("Jean?Luc O?Dell?", Name("jean-luc", "odell")),
        ("Bespalov Yu.Kh.", Name("y k", "bespalov")),
        ("Hanning, Th.", Name("t", "hanning")),
        ("Wang, Yu.", Name("yu", "wang")),
        ("Ma. Luisa Mc Nab", Name("maria luisa", "mcnab")),
        ("Иванов, Сергей", Name("sergey", "ivanov")),
        ("Mrs Ann Tarbell", Name("ann", "tarbell")),
        ("Ann () Tarbell", Name("ann", "tarbell")),
        ("Tarbell J-P", Name("j-p", "tarbell")),
        ("TARBELL, JRK", Name("j r k", "tarbell")),
        ("TARBELL, UXA", Name("uxa", "tarbell")),
        ("Ranjini", Name("", "ranjini")),
    ],
)
def test_parts(printed, name):
    assert parse_name(printed) == name


@pytest.mark.parametrize(
    ("printed", "is_organisation"),
    [
        ("Institute for Wind and Water", True),
        ("The ABC Collaboration", True),
        ("Wind Energy Center", True),
        ("et al.", True),
        *((nobody, True) for nobody in ("Anonymous", "Anon.", "others", "Unknown", "Various")),
        *((nobody, True) for nobody in ("[No author name available]", "n/a", "---", "匿名")),
        *((body, True) for body in ("IPCC", "UNESCO", "Asian Development Bank", "风能研究所")),
        *((name, False) for name in ("WAHYU", "Na", "Anna Bank", "Board, J.", "Na, N.", "王中心")),
        ("Survey", True),
        ("Panel, J. L.", False),
        ("Odile Bureau", False),
        ("Ana Groupe", False),
    ],
)
def test_organisations(printed, is_organisation):
    assert parse_names(pl.Series([printed]))["organisation"].item() == is_organisation


PIECES = """
    Ann Jo-Ann J J. É. Éva Li van Van Jr Dr Mueller Øst Smith Xiao-ming O'Dell II , -
    Mc Ma. Yu. Ãœmit Phd Md Assoc Et Al Facp Smithᵃ M?ller 王 Member Ieee M.D. J.-P. A.B. AB MD
""".split()
NAMES = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map(" ".join)


@given(st.lists(NAMES.map(lambda name: name.replace(" ,", ",")) | st.text(), max_size=30))
def test_the_table_agrees_with_the_parser_on_any_text(printed):
    table = parse_names(pl.Series(printed, dtype=pl.String))
    assert sorted(table["name"]) == sorted(set(printed))
    for row in table.iter_rows(named=True):
        name = parse_name(row["name"])
        assert Name(*(row[part] for part in Name._fields)) == name
        assert (row["folded"], row["surname"]) == (fold(row["name"]), readings(name)[0].surname)
