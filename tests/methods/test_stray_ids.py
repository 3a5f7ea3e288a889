"""Which uses of an id are set aside. All people are invented."""

import polars as pl
import pytest

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIPS

ANN, BO = "Ann Roth", "Bo Lind"


def strays(*bylines, field="orcid", email=None, backwards=False):
    """The numbers of the papers whose first author's id is set aside. It is one id on all."""
    rows = [
        {"paper_id": str(number), "position": position, "name": name}
        | ({field: "staff:1", "email": email} if position == 1 else {})
        for number, byline in enumerate(bylines)
        for position, name in enumerate(byline.split("; "), 1)
    ]
    table = pl.DataFrame(rows[::-1] if backwards else rows, AUTHORSHIPS)
    believed = believed_ids(table)["orcid" if field == "orcid" else "staff"]
    return sorted(map(int, table.filter(believed.is_null(), position=1)["paper_id"]))


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    ("bylines", "expected"),
    [
        pytest.param([ANN, f"{BO}; A. Roth"], [1], id="the holder is a coauthor"),
        pytest.param([ANN, ANN, BO], [2], id="a stranger's one use"),
        pytest.param([ANN, BO], [0, 1], id="nothing says whose it is"),
        pytest.param([ANN, ANN, ANN, BO, BO], [], id="a pseudonym"),
        pytest.param([ANN, ANN, f"{ANN}; {BO}", BO, BO], [3, 4], id="they have met"),
        pytest.param([ANN, ANN, "Ann Lind"], [], id="a new surname"),
        pytest.param(["A. Roth", "A. Roth", "A. Lind"], [], id="a new surname, by initials"),
        pytest.param([ANN, "Ann Lind", "Cy Voss"], [2], id="a stranger beside a new surname"),
        pytest.param([ANN, ANN, f"Ann Lind; {ANN}"], [2], id="another Ann on her paper"),
        pytest.param(["Wei Wang", "Wen Wang; Wei Wang"], [1], id="another Wang on his paper"),
        pytest.param([ANN, ANN, f"A. Roth; {ANN}"], [2], id="a coauthor fits better"),
        pytest.param([ANN, ANN, f"{ANN}; A. Roth"], [], id="a coauthor fits worse"),
        pytest.param(["Xiaoling Wang", "Xiaoling Wang", "Jenny Wang"], [], id="an English name"),
        pytest.param(["Yuri Zhukovsky", "Yuri Zhukovsky", "Iouri Joukovski"], [], id="respelt"),
        pytest.param(["Taro Yamada", "Taro Yamada", "山田太郎"], [], id="another script"),
        pytest.param(["Roth, Ann", "Roth, Ann", "Ann, Roth"], [], id="swapped"),
    ],
)
def test_a_use_is_judged_by_the_names_on_the_ids_papers(bylines, expected, backwards):
    assert strays(*bylines, backwards=backwards) == expected


def test_an_email_address_supports_an_unrelated_name():
    assert strays(ANN, ANN, BO, email="ann@example.org") == []


def test_other_schemes_are_judged_too_but_may_name_a_pseudonym():
    assert strays(ANN, f"{BO}; {ANN}", field="source_id") == [1]
    assert strays(ANN, BO, field="source_id") == []


def test_a_placeholder_on_many_strangers_joins_none():
    given = "Ann Bo Cy Di Ed Flo Gus Hal Ike Jo Kit Lu Max Ned Oz".split()
    family = "Roth Lind Voss Ek Moss Ode Um Pike Quay Reed Sand Tarn Vale Wood York".split()
    names = map(" ".join, zip(given, family, strict=True))
    assert strays(*names) == list(range(len(given)))
