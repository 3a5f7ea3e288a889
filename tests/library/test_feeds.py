"""Files that revise and delete the records of earlier ones. All are invented."""

from itertools import permutations

import pytest

from graph_and import Paper
from graph_and.ingest.incoming import read_files
from tests.stores import first_on_each_store


def citation(pmid, *surnames, revised="", version=1):
    authors = "".join(f"<Author><LastName>{name}</LastName></Author>" for name in surnames)
    return (
        f'<PubmedArticle><MedlineCitation><PMID Version="{version}">{pmid}</PMID>'
        f"<DateRevised><Year>{revised}</Year></DateRevised><Article><ArticleTitle>On {pmid}"
        f"</ArticleTitle><AuthorList>{authors}</AuthorList></Article></MedlineCitation>"
        "</PubmedArticle>"
    )


def pubmed(*records):
    return f"<PubmedArticleSet>{''.join(records)}</PubmedArticleSet>"


def deletion(pmid):
    return f"<DeleteCitation><PMID>{pmid}</PMID></DeleteCitation>"


def harvest(*records):
    """Each record is a number, a year, and its metadata unless it is deleted."""
    listed = (
        f'<record><header status="{"" if metadata else "deleted"}"><identifier>oai:e.org:{number}'
        f"</identifier><datestamp>{year}-01-01</datestamp></header>"
        f"<metadata>{metadata or ''}</metadata></record>"
        for number, year, metadata in records
    )
    return f"<OAI-PMH>{''.join(listed)}</OAI-PMH>"


def dc(name):
    return f"<dc><creator>{name}</creator></dc>"


def marc(number, name, status="n", catalogue=""):
    return (
        f'<record><leader>00000{status}am</leader><controlfield tag="001">{number}</controlfield>'
        f'<controlfield tag="003">{catalogue}</controlfield>'
        f'<datafield tag="100"><subfield code="a">{name}</subfield></datafield></record>'
    )


FEEDS = {
    "pubmed": [
        pubmed(citation(1, "Lea", "Ek"), citation(2, "Ode"), citation(3, "Berg")),
        pubmed(citation(1, "Lee"), deletion(2)),
        pubmed(deletion(3)),
    ],
    "pubmed, deleted and restored": [
        pubmed(citation(1, "Lea")),
        pubmed(deletion(1)),
        pubmed(citation(1, "Lee")),
    ],
    "oai": [
        harvest((1, 2020, dc("Lea")), (2, 2020, dc("Ode"))),
        harvest((1, 2021, dc("Lee"))),
        harvest((2, 2022, None)),
    ],
    "marc": [
        f"<collection>{marc(1, 'Lee', 'n', 'Lib')}{marc(2, 'Ode', 'n', 'Lib')}</collection>",
        marc(2, "Ode", "d", "Lib"),
    ],
    "marc in a harvest": [
        harvest((1, 2020, marc(1, "Lea")), (2, 2020, marc(2, "Ode"))),
        harvest((1, 2021, marc(1, "Lee")), (2, 2021, None)),
    ],
}


@pytest.fixture
def saved(tmp_path):
    def saved(texts):
        paths = [tmp_path / f"page{number}.xml" for number in range(9, 9 + len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        return paths

    return saved


def names(library):
    papers = library.to_arrow("papers").to_pylist()
    return [[author["name"] for author in paper["authors"]] for paper in papers]


def names_in(paths):
    return read_files(paths).collection.authorships["name"].to_list()


@pytest.mark.parametrize("feed", FEEDS)
def test_one_load_has_only_the_latest_in_any_order(saved, feed):
    for paths in permutations(saved(FEEDS[feed])):
        assert names_in(paths) == ["Lee"]


@first_on_each_store("feed", FEEDS)
def test_later_loads_revise_and_remove(library, saved, feed):
    paths = saved(FEEDS[feed])
    for path in paths:
        library.run(path, method="name")
    assert names(library) == [["Lee"]]
    assert library.to_arrow("people")["name"].to_pylist() == ["Lee"]
    library.run(paths[::-1], method="name")
    assert names(library) == [["Lee"]]


@pytest.mark.parametrize(
    "texts",
    [
        [pubmed(citation(1, "Lee", revised=2021)), pubmed(citation(1, "Lea", revised=2020))],
        [pubmed(citation(1, "Lee", version=2), citation(1, "Lea", revised=2020))],
        [harvest((1, 2021, dc("Lee"))), harvest((1, 2020, None))],
        [harvest((2, 2021, None)), harvest((1, 2020, dc("Lee")), (2, 2020, dc("Ode")))],
    ],
    ids=range(4),
)
def test_dates_and_versions_count_before_the_names_of_files(saved, texts):
    assert names_in(saved(texts)) == ["Lee"]


def test_two_catalogues_may_use_one_number(saved):
    paths = saved([marc(1, "Lee"), marc(1, "Ode")])
    assert sorted(names_in(paths)) == ["Lee", "Ode"]


def test_a_deletion_spares_the_users_own_paper(library, saved, tmp_path):
    (table := tmp_path / "own.csv").write_text("id,authors\n1,Ann Lee\n")
    library.load(table)
    library.load([Paper(id="pmid:2", authors=["Bo Ek"])])
    assert library.load(saved([marc(1, "Ode", "d"), pubmed(deletion(2))])).removed == 0
