import pytest

from graph_and import Authorship, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.methods.choosing import method_named
from graph_and.methods.runner import resolve


@pytest.fixture
def paper():
    """An invented paper. An author is a name or an `Authorship`."""

    def make(key, *authors, **fields):
        listed = tuple(Authorship(each) if isinstance(each, str) else each for each in authors)
        return Paper(id=key, authors=listed, **({"title": f"Notes {key}"} | fields))

    return make


@pytest.fixture(scope="session")
def clusters():
    """Resolve papers into a set of people, each a frozen set of `paper:position`."""
    methods = {name: method_named(name) for name in ("auto", "name")}

    def find(papers, method="auto", **options):
        method = methods[method] if isinstance(method, str) else method
        found = resolve(read_papers(papers).collection, method, **options)
        assert found["confidence"].is_between(0, 1).all()
        keys = found.select("cluster", key=found["paper_id"] + ":" + found["position"].cast(str))
        return {frozenset(members) for members in keys.group_by("cluster").agg("key")["key"]}

    return find


@pytest.fixture
def first_authors(clusters):
    """The people among the papers' first authors, each as their paper ids run together."""

    def find(papers, **options):
        people = clusters(papers, **options)
        ids = (sorted(key[:-2] for key in keys if key.endswith(":1")) for keys in people)
        return {"".join(each) for each in ids if each}

    return find
