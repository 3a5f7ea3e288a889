"""Loads in piles and exports in parts, at a size that a test can afford."""

import json
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pytest

from graph_and import InputError, Library
from graph_and.ingest import candidates, piles
from graph_and.library.steps import evidence, export
from graph_and.loaders import spill
from graph_and.loaders.io import decoding

EXAMPLES = Path(__file__).parents[2] / "examples"
TEAM = ["Wei Wang", "Bo Lind"]
TITLES = "firn calving moraines drumlins eskers seracs nunataks cirques".split()


@pytest.fixture
def in_piles(monkeypatch):
    """Call it to make later loads go through the disk, in about three piles."""

    def begin():
        monkeypatch.setattr(spill, "MOST_IN_MEMORY", 3_000)
        monkeypatch.setattr(piles, "PILE", 12_000)
        monkeypatch.setattr(piles, "_SECTION", 12_000)
        monkeypatch.setattr(candidates, "_KEYS_AT_ONCE", 30)

    return begin


def write(path, papers):
    path.write_text("".join(json.dumps({"authors": TEAM} | each) + "\n" for each in papers))
    return path


@pytest.fixture
def files(tmp_path):
    """Two sources of the same papers, with clashing ids, a repeat and references between them."""
    own = [
        {"id": word, "title": f"On the {word} of Greenland", "year": 2020, "venue": "Polar Ice"}
        for word in TITLES
    ]
    others = [
        {"title": each["title"].replace("Greenland", "Greenlnad"), "year": 2020} for each in own[:4]
    ]
    more = [
        {"id": "firn", "title": "Joins in graphs", "authors": ["Ada Obi"], "venue": "POLAR ICE"},
        {"id": "zz", "title": "Eskers again", "doi": "10.1000/a"},
        {"id": "citing", "title": "A survey", "references": ["zz", *TITLES]},
        own[-1],
    ]
    own[4]["doi"] = "10.1000/a"
    return [
        write(tmp_path / "a.jsonl", own),
        write(tmp_path / "b.jsonl", [*others, *more]),
        EXAMPLES / "more.ris",
    ]


def exported(library, format):
    result = library.export(out := BytesIO(), format=format)
    return result, out.getvalue()


def contents(library):
    cites = library.query("MATCH (a:Paper)-[:CITES]->(b:Paper) RETURN a.id, b.id").rows
    return exported(library, "jsonl"), sorted(cites)


def test_piles_give_the_same_library(library, files, in_piles):
    with Library(":memory:") as whole:
        expected, papers = whole.load(files), contents(whole)
    assert (expected.matched, len(expected.merged)) == (4, 5)
    in_piles()
    assert library.load(files) == expected
    assert library.query("MATCH (p:Paper) RETURN DISTINCT p.load_number").rows[1:]
    assert contents(library) == papers


def test_an_interrupted_run_is_finished_by_the_next(embedded_db, files, in_piles):
    def interrupt(stage, done, total):
        if stage == "Writing papers" and done == 1:
            raise KeyboardInterrupt

    with Library(":memory:") as whole:
        whole.run(files)
        expected = contents(whole)
    in_piles()
    with Library(embedded_db, progress=interrupt) as library, pytest.raises(KeyboardInterrupt):
        library.load(files)
    with Library(embedded_db) as library:
        result = library.run(files[::-1]).load
        assert result.new and result.unchanged and not result.replaced
        assert contents(library) == expected


def test_piles_meet_the_stored_papers_and_their_deletions(files, in_piles, tmp_path):
    def feed(name, text):
        (tmp_path / name).write_text(f"<PubmedArticleSet>{text}</PubmedArticleSet>")
        return tmp_path / name

    article = (
        "<PubmedArticle><MedlineCitation><PMID>{}</PMID><Article><AuthorList><Author>"
        "<LastName>Ek</LastName></Author></AuthorList></Article></MedlineCitation></PubmedArticle>"
    )
    stored = [
        write(tmp_path / "old.jsonl", [{"id": "cirques", "title": "Rivers", "authors": ["Al Fu"]}]),
        feed("1.xml", article.format(1)),
    ]
    deletions = "<DeleteCitation><PMID>1</PMID><PMID>2</PMID></DeleteCitation>"
    later = [*files, feed("2.xml", article.format(2)), feed("3.xml", deletions)]
    with Library(":memory:") as whole, Library(":memory:") as piled:
        whole.load(stored)
        piled.load(stored)
        expected = whole.load(later)
        in_piles()
        assert (expected.removed, len(expected.renamed)) == (1, 1)
        assert piled.load(later) == expected
        assert contents(piled) == contents(whole)


def test_piles_find_doubles_among_the_cached_titles_and_the_later_ones(
    files, in_piles, monkeypatch, tmp_path
):
    monkeypatch.setattr(evidence, "_FEWEST_KEPT", 0)
    first, second, *later = map(json.loads, files[0].read_text().splitlines())
    with Library(":memory:") as library:
        library.run(write(tmp_path / "learned.jsonl", [first, second]))
        library.load(write(tmp_path / "later.jsonl", later))
        in_piles()
        assert library.load(files[1:], merge_doubles="all").matched == 4


def test_a_strict_load_stops_before_any_pile(embedded_db, files, in_piles, monkeypatch):
    in_piles()
    monkeypatch.setattr(decoding, "CHUNK_CHARACTERS", 400)
    with files[1].open("a") as file:
        file.write('{"authors": 7}\n')
    with Library(embedded_db) as library, pytest.raises(InputError, match=r"b\.jsonl, line 9"):
        library.load(files, strict=True)
    assert not Path(embedded_db).exists()


def test_an_export_in_parts_has_the_same_bytes(library, paper, monkeypatch):
    # The stores must sort these as Polars does.
    ids = ["a", "B", "a b", "=1", "é", "z" * 20, "z" * 20 + "é", "\uff21", "\U00020000"]
    library.run([paper(id, "Wei Wang") for id in ids])
    library.load(replace(paper("unresolved", "Ada Obi"), keywords=("ice",)))
    expected = [exported(library, format) for format in ("csv", "jsonl")]
    monkeypatch.setattr(export, "_AT_ONCE", {"csv": 6, "jsonl": 9})
    assert [exported(library, format) for format in ("csv", "jsonl")] == expected
