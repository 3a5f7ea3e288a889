import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.text.latex import decode_latex


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"M{\"u}ller", "Müller"),
        (r"M\"{u}ller", "Müller"),
        (r"M\"uller", "Müller"),
        (r"Jo\~ao Gon\c calves", "João Gonçalves"),
        (r"Dvo\v{r}\'ak", "Dvořák"),
        (r"Mart\'{\i}n Garc{\'\i}a D\'\i az", "Martín García Díaz"),
        (r"{\L}ukasz S{\o}rensen Wei{\ss}", "Łukasz Sørensen Weiß"),
        (r"Wa\l\k{e}sa", "Wałęsa"),
        (r"Nguy{\~{\^e}}n", "Nguyễn"),
        ("A.~B. Lee", "A. B. Lee"),
        ("The {DNA} of {{eLife}}", "The DNA of eLife"),
        (r"Wind \& water & 50% of \emph{it}", "Wind & water & 50% of it"),
        (r"$\alpha$-helices in \LaTeX{} and \texttt{C}", "α-helices in LaTeX and C"),
        (r"\today", "today"),
    ],
)
def test_markup_becomes_unicode(latex, plain):
    assert decode_latex(latex) == plain


@pytest.mark.parametrize("text", ["O'Neil -- 50% & more", "From $5 to $10", "About ~5 nm", ""])
def test_plain_text_is_left_alone(text):
    assert decode_latex(text) == text


@given(st.lists(st.sampled_from([*"\\{}$~\"' a", r"\frac", r"\sqrt", r"\begin", r"\href"])))
def test_broken_markup_keeps_the_text_before_it(parts):
    assert decode_latex("Lee " + "".join(parts)).startswith("Lee")
