"""Writes that take several transactions."""

import random

import pytest

from graph_and.model.records import Paper
from graph_and.store import Store, open_store
from graph_and.store.embedded.engine import EmbeddedEngine
from graph_and.store.neo4j import pipeline
from graph_and.store.neo4j.engine import Neo4jEngine

from .graphs import assign, links, load, nodes, paper

Owners = dict[tuple[str, int], str]


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(EmbeddedEngine, "batch_size", 3)
    monkeypatch.setattr(Neo4jEngine, "batch_size", 3)


def interrupt_after_a_batch(stage: str, done: int, total: int | None) -> None:
    if done:
        raise KeyboardInterrupt


def test_an_interrupted_load_keeps_whole_papers_and_can_be_finished(store):
    papers = [paper(f"p{n}", "Ada", "Bo", references=(f"p{(n + 1) % 3}",)) for n in range(3)]
    with pytest.raises(KeyboardInterrupt):
        load(store, *papers, progress=interrupt_after_a_batch)
    # On Neo4j the next batch is under way when the first is reported.
    kept = papers[:2] if store.dialect == "embedded" else papers
    assert_graph(store, {each.id: each for each in kept}, {})
    load(store, papers[2])
    assert_graph(store, {each.id: each for each in papers}, {})


def test_progress_counts_only_papers_that_are_committed(neo4j_db, neo4j_server):
    def compare(stage, done, total):
        stored = neo4j_server.driver.execute_query("MATCH (p:Paper) RETURN count(p)").records
        counts.append((done, stored[0][0]))

    counts = []
    with open_store(neo4j_db, create=True) as store:
        load(store, *(paper(f"p{n}", "Ada", "Bo", "Cy") for n in range(8)), progress=compare)
    assert counts[-1] == (8, 8)
    assert all(done <= stored for done, stored in counts)


@pytest.mark.parametrize("patience", [0, 10], ids=["yielding", "overlapping"])
def test_a_batch_finds_the_nodes_that_the_one_before_it_is_making(neo4j_db, monkeypatch, patience):
    monkeypatch.setattr(pipeline, "_PATIENCE_SECONDS", patience)
    monkeypatch.setattr(pipeline, "_MOST_IDS_OF_A_LABEL", 8)
    chance = random.Random(3)
    papers = {f"p{n}": random_paper(chance, f"p{n}") for n in range(30)}
    places = [(id, n + 1) for id, each in papers.items() for n in range(len(each.authors))]
    owners = {place: f"u{chance.randrange(20)}" for place in places}
    with open_store(neo4j_db, create=True) as store:
        load(store, *papers.values())
        assign(store, owners)
        assert_graph(store, papers, owners)


def test_people_who_exchange_papers_are_written_together(store):
    papers = {f"p{n}": paper(f"p{n}", "Ada", "Bo") for n in range(4)}
    load(store, *papers.values())
    before = {(id, place): f"{place}-{n % 2}" for n, id in enumerate(papers) for place in (1, 2)}
    after = {(id, place): f"{place}-{n // 2}" for n, id in enumerate(papers) for place in (1, 2)}
    assign(store, before)
    with pytest.raises(KeyboardInterrupt):
        assign(store, after, progress=interrupt_after_a_batch)
    assert_graph(store, papers, before | {key: after[key] for key in after if key[1] == 1})


def test_random_writes_leave_the_graph_that_a_model_predicts(db):
    chance, papers, owners = random.Random(7), {}, {}
    for step in range(8):
        arriving = {f"p{n}": random_paper(chance, f"p{n}") for n in chance.sample(range(10), 3)}
        owners = dict(filter(None, (followed(*item, papers, arriving) for item in owners.items())))
        papers |= arriving
        places = [(id, n + 1) for id, each in papers.items() for n in range(len(each.authors))]
        people = [*sorted(set(owners.values())), f"u{step}", f"v{step}", None]
        moves = {key: chance.choice(people) for key in places if chance.random() < 0.5}
        owners = {key: owner for key, owner in (owners | moves).items() if owner}
        with open_store(db, create=True) as store:
            load(store, *arriving.values())
            assign(store, moves)
            assert_graph(store, papers, owners)


def followed(key, owner, papers, arriving):
    """On a replaced paper, the nth author of a name keeps the person of the nth before."""
    id, position = key
    if id not in arriving:
        return key, owner
    old, new = ([author.name for author in each[id].authors] for each in (papers, arriving))
    name = old[position - 1]
    places = [n for n, other in enumerate(new, 1) if other == name][
        old[: position - 1].count(name) :
    ]
    return ((id, places[0]), owner) if places else None


def random_paper(chance: random.Random, id: str) -> Paper:
    return paper(
        id,
        *chance.choices("ABCDEFGH", k=chance.randint(1, 4)),
        venue=chance.choice([*"JKLM", None]),
        references=tuple(f"p{n}" for n in chance.sample(range(10), 2)),
    )


def assert_graph(store: Store, papers: dict[str, Paper], owners: Owners) -> None:
    names = {(id, n): a.name for id, p in papers.items() for n, a in enumerate(p.authors, 1)}
    venues = {id: each.venue for id, each in papers.items() if each.venue}
    cited = [(id, to) for id, p in papers.items() for to in p.references if to in papers]
    assert nodes(store, "Paper") == sorted(papers)
    assert nodes(store, "Author") == sorted(set(names.values()))
    assert nodes(store, "Venue") == sorted(set(venues.values()))
    assert nodes(store, "Person") == sorted(set(owners.values()))
    assert links(store, "WROTE") == sorted((name, *key) for key, name in names.items())
    assert links(store, "PUBLISHED_IN") == sorted(venues.items())
    assert links(store, "CITES") == sorted(pair for pair in cited if pair[0] != pair[1])
    assert links(store, "AUTHORED") == sorted((owner, *key) for key, owner in owners.items())
    assert links(store, "KNOWN_AS") == sorted({(owners[key], names[key]) for key in owners})
    read = store.read_assignments().select("paper_id", "position", "name", "person_id")
    assert sorted(read.rows()) == sorted((*key, names[key], owners.get(key)) for key in names)
