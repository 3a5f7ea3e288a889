"""Invented names."""

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.names import parse_name
from graph_and.names.near_search import near_names
from graph_and.names.nearness import differences

NEAR = [
    ("Marta Quarendon", "Marta Quarendo", "TYPO"),
    ("Dariusz Wielgorski", "Daruisz Wielgorski", "TYPO"),
    ("Quarendon M.", "Marta Quarnedno", "TYPO TYPO"),
    ("Ulla Larsen", "Ulla Larson", "OTHER_NAME"),
    ("J?rg M\ufffdllner", "Jörg Möllner", "GARBLED GARBLED"),
    ("?zlem Tarbell", "Özlem Tarbell", "GARBLED"),
    ("Tarbell L.", "Tarbell D.L.", "FIRST_INITIAL"),
    ("Md. Anwar Tarbell", "Anwar Tarbell", "FIRST_NAME"),
    ("Marta Arvelo Ortega", "M. Arvelo", "LAST_SURNAME"),
    ("Rui dos Prates Arvelo", "Rui dos Prates", "LAST_SURNAME"),
    ("Rui de Prates", "Rui Prates Arvelo", "LAST_SURNAME"),
    ("Marta Arvelo y Ortega", "Marta Arvelo", "LAST_SURNAME"),
    ("Samir Abd El-Nour", "Samir Abdelnour", "SPLIT"),
    ("Samir Abdul Nour", "Samir Abdelnour", "SPELLING"),
    ("Van Khoa, Truong", "Van, Khoa Truong", "ORDER"),
    ("Đặng Thị Thu Hà", "Dang, T.T.H.", "ORDER_OF_INITIALS"),
    ("Tran Van Khoa", "Khoa Tran", "ORDER FIRST_NAME"),
    ("Xiao-Ming, Wang", "Xiaoming Wang", "ORDER"),
    ("Morikawa Haruto", "Haruto Morikawa", "ORDER"),
    ("Yuuki Satoh", "Yuki Sato", "SPELLING"),
    ("Tosio Morikawa", "Toshio Morikawa", "SPELLING"),
    ("Haruto Hukusima", "Haruto Fukushima", "SPELLING"),
    ("Haruto Katou", "Haruto Kato", "SPELLING"),
    ("Haruto Homma", "Haruto Honma", "SPELLING"),
    ("Seong-Hyeon Jeong", "Sunghyun Chung", "SPELLING SPELLING"),
    ("정수빈", "Soo-Bin Jeong", "SPELLING SPELLING"),
    ("Ha-Rin Yi", "Ha-Rin Lee", "SPELLING"),
    ("Chih-Chiang Hsieh", "Zhiqiang Xie", "SPELLING SPELLING"),
    ("Lyu, Haowen", "Lv, H.", "SPELLING"),
    ("Iurii Bespalskii", "Yury Bespalsky", "SPELLING SPELLING"),
    ("Alexey Khrustalev", "Aleksei Hrustalyov", "SPELLING"),
    ("Oleg Tscherbakoff", "Oleg Cherbakov", "SPELLING"),
    ("Tariq Hossain", "Tarek Hussein", "SPELLING"),
    ("Anil Chowdhury", "Anil Chaudhuri", "SPELLING"),
    ("Laxmi Sreenivasan", "Lakshmi Srinivasan", "SPELLING"),
    ("Åse Bækgård", "Aase Baekgaard", "SPELLING"),
    ("Ken Mori 森健", "森健", "SCRIPT"),
]
FAR = [
    ("Daniel Tarbell", "Daniela Tarbell"),
    ("Mario Tarbell", "Maria Tarbell"),
    ("O. Bespalov", "O. Bespalova"),
    ("O. Bespalsky", "O. Bespalskaya"),
    ("John Tarbell", "Jane Tarbell"),
    ("John A. Tarbell", "John B. Tarbell"),
    ("Carl P. Tarbell", "Paul C. Tarbell"),
    ("Tarbell A.", "Tarbell B."),
    ("Jing Wang", "Ying Wang"),
    ("Wei Zhang", "Wei Zhong"),
    ("Si Wang", "Shi Wang"),
    ("Wang X.", "Wang S."),
    ("Kim J.K.", "Kim J.G."),
    ("Ming Wang", "Xiao Ming Wang"),
    ("Jiyoung Lee", "Jeong Lee"),
    ("Marta Arvelo-Ortega", "Marta Arvelo-Prates"),
    ("陈静", "陈晶"),
    ("Olin Tarbell Jr.", "Olin Tarbel Sr."),
]


def steps(one, other):
    return differences(parse_name(one), parse_name(other))


@pytest.mark.parametrize(("one", "other", "kinds"), NEAR)
def test_near_names_are_found_with_their_kind(one, other, kinds):
    assert {step.name for step in steps(one, other)} == set(kinds.split())
    assert near_names(pl.Series([one]), pl.Series([other])).to_list() == [other]


@pytest.mark.parametrize(("one", "other"), FAR)
def test_other_names_are_not_near(one, other):
    assert steps(one, other) is None


def test_each_typing_error_counts():
    others = "Marta Quarendonby", "Marta Quarendonb", "Marta Quarendon"
    assert [len(steps("Marta Quarendonby", other)) for other in others] == [0, 1, 2]


NAMES = st.sampled_from([name for pair in NEAR + FAR for name in pair[:2]]) | st.text()


@given(st.lists(NAMES, min_size=2, max_size=8))
def test_any_text_can_be_compared_either_way_round(names):
    assert steps(*names[:2]) == steps(*names[1::-1])
    found = near_names(pl.Series(names[:1]), pl.Series(names[1:]))
    assert all(steps(names[0], name) for name in found)
