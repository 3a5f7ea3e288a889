"""What a notebook shows, and the page that describes it."""

import pickle
import re
from pathlib import Path

import pandas as pd
from lxml import html

from graph_and import Counts, Library, QueryResult

HOW_TO = Path(__file__).parents[2] / "docs" / "notebook.md"
MARKUP = "<img src=x>"


def page(result):
    return html.fromstring(result._repr_html_())


def test_results_show_users_text_as_text(papers):
    papers[0] |= {"title": MARKUP, "year": MARKUP}
    library = Library(":memory:")
    run, people = library.run(papers), library.who("Wei Wang")
    shown = [
        (run, "5 papers, 10 authorships, 4 people"),
        (run.load, MARKUP),
        (run.resolve, "Wei Wang"),
        (library.who("10:1")[0], MARKUP),
        (people, people[1].id),
        (library.explain("10:1", "20:1"), "Solbakken"),
        (library.query("MATCH (p:Paper) RETURN p.title AS `<b>`"), MARKUP),
        (library.stats(), "authorships10"),
        (library, "authorships10"),
    ]
    for result, text in shown:
        assert text in page(result).text_content()
        assert not page(result).xpath("//img | //b | //*[@src or @href]")


def test_a_long_result_is_cut_and_says_so():
    result = QueryResult(list(map(str, range(50))), [["x" * 1000] * 50] * 1000)
    text = page(result).text_content()
    assert "The first 20 of 1,000 rows" in text and "The first 20 of 50 columns" in text
    assert len(text) < 100_000 and len(repr(result)) < 25_000
    assert "… 990 more" in repr(result)
    assert repr(Counts(1, 2, 3, 0)) == "Counts(papers=1, authorships=2, people=3, unresolved=0)"


def test_a_list_is_still_a_list(papers):
    library = Library(":memory:")
    library.run(papers, method="name")
    people = library.who("Solbakken")
    assert isinstance(people, list) and people == list(people) == pickle.loads(pickle.dumps(people))
    assert pd.DataFrame(people)["name"].tolist() == ["Ingrid Solbakken"]
    assert repr(library.corrections()) == "[]"


def test_showing_a_library_opens_nothing_and_hides_a_password():
    library = Library("bolt://ann:secret@127.0.0.1:1")
    assert repr(library) == page(library).text_content() == "Library('bolt://…@127.0.0.1:1')"


def test_the_how_to_does_what_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = {}
    for cell in re.findall(r"```py\n(.*?)```", HOW_TO.read_text("utf-8"), re.DOTALL):
        exec(cell, cells)
    assert sorted(cells["counts"].query("name == 'Wei Wang'")["papers"]) == [2, 3]
    assert cells["rows"]["person_id"].tolist() == cells["people"]["person_id"].tolist()
    assert "Ingrid Solbakken" in cells["ice"].coauthors
    assert cells["corrected"].merge(cells["papers"], on="paper_id")["person_id"].nunique() == 3
    assert not list(tmp_path.iterdir())
