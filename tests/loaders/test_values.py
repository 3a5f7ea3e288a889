import pytest

from graph_and import Authorship, Paper
from graph_and.loaders.read import parse_papers
from graph_and.loaders.values import dois_in

SICI = "10.5555/(sici)1234-5678(200101)7:2<88::aid-z9>3.0.co;2-k"
BRACKETED = "10.5555/0012-3456(2001)082[0290:ab]2.0.co;2"


@pytest.mark.parametrize(
    ("written", "doi"),
    [
        (SICI, SICI),
        (SICI + ".", SICI),
        (SICI.replace("<", "%3C").replace(">", "%3e"), SICI),
        (SICI.replace("<", "&lt;").replace(">", "&gt;"), SICI),
        ("doi:" + SICI.replace("/", "%2F").replace(";", "%253B"), SICI),
        (f"[{BRACKETED}]", BRACKETED),
        ("10.5555/ice.7]", "10.5555/ice.7"),
        ("(10.5555/ice(7)).", "10.5555/ice(7)"),
        ("<https://doi.org/10.5555/ice>", "10.5555/ice"),
    ],
)
def test_a_doi_is_whole_and_bare(written, doi):
    paper = Paper(id="a", title="Ice", authors=["Bo Ek"], doi=written, references=[written])
    papers = parse_papers([paper]).batches[0].papers
    assert papers.select("doi", "references").row(0) == (doi, [doi])
    assert dois_in([f"Ek B., Ice, {written}; Lee A., Fen"]) == [doi]


@pytest.mark.parametrize("nothing", ["NA", "N/A", "NULL", "NaN", "None", "<NA>"])
def test_a_word_for_nothing_is_missing_in_any_field(nothing):
    authors = [
        Authorship("NA, Li", affiliation=f"{nothing}; Ice, NA Region", orcid=nothing),
        Authorship("Na", affiliation=nothing, email=nothing),
    ]
    paper = Paper(
        id="a", title="Na", authors=authors, venue=nothing, doi=nothing, keywords=[nothing, "Na"]
    )
    file = parse_papers([paper])
    (batch,) = file.batches
    assert batch.papers.select("title", "venue", "keywords").row(0) == ("Na", None, ["Na"])
    assert batch.authorships.select("name", "affiliation", "email").rows() == [
        ("NA, Li", "Ice, NA Region", None),
        ("Na", None, None),
    ]
    assert not file.log.problems


def test_na_is_an_author_only_among_others():
    papers = [Paper(id=str(len(a)), title="Ice", authors=a) for a in (["NA"], ["Bo Ek", "NA"])]
    (batch,) = parse_papers(papers).batches
    assert batch.authorships["name"].to_list() == ["Bo Ek", "NA"]
