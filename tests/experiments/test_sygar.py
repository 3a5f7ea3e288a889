import csv
import json
from collections import Counter
from pathlib import Path

import pytest
from rapidfuzz.distance import Hamming, Levenshtein

from graph_and import InputError, Library
from graph_and.experiments.generate import profiles_of
from graph_and.experiments.synthetic.generator import Generator
from graph_and.experiments.synthetic.printing import Printer, Typist
from graph_and.experiments.synthetic.sampling import Rng
from graph_and.experiments.synthetic.settings import Sygar
from graph_and.ingest.incoming import read_files
from graph_and.loaders.truth import read_truth
from graph_and.util.progress import silent

EXAMPLES = Path(__file__).parents[2] / "examples"
PAPERS, TRUTH = EXAMPLES / "papers.bib", EXAMPLES / "truth.csv"


@pytest.fixture(scope="module")
def profiles():
    return profiles_of(read_files([PAPERS]).collection, read_truth(TRUTH), Sygar(), silent)


def loads(profiles, count, **settings):
    generator = Generator(profiles, Sygar(**settings))
    return generator, [list(generator.next_load()) for _ in range(count)]


def generated(out, **options):
    Library().generate(PAPERS, truth=TRUTH, out=out, loads=1, **options)
    return {file.name: file.read_bytes() for file in out.iterdir()}


def test_a_seed_gives_the_same_bytes_and_they_can_be_scored(tmp_path):
    files = generated(tmp_path / "a", seed=7)
    assert sorted(files) == [f"load-{n}.{kind}" for n in (0, 1) for kind in ("jsonl", "truth.csv")]
    assert files == generated(tmp_path / "b", seed=7) != generated(tmp_path / "c", seed=8)
    made = tmp_path / "a" / "load-0.jsonl", tmp_path / "a" / "load-0.truth.csv"
    [trial] = Library().compare(made[0], truth=made[1], methods="hhc")
    assert (trial.scores.authorships, trial.scores.missing) == (len(read_truth(TRUTH)), 0)


def test_load_0_has_the_sources_papers_for_each_author_and_only_their_own_coauthors(profiles):
    generator, [records] = loads(profiles, 1)
    source = read_truth(TRUTH).group_by("block", "person").len()["len"]
    assert sorted(Counter(each.person for each in records).values()) == sorted(source)
    assert strangers(profiles, generator, records) == 0
    assert all(len(words := r.paper["title"].split()) == len(set(words)) for r in records)


def strangers(profiles, generator, records):
    teams = {
        a.label: [a.origin, *profiles.of(a.origin).coauthors.items]
        for a in generator.population.authors
    }
    known = {
        label: {name for each in team for name in profiles.names_of(each).items}
        for label, team in teams.items()
    }
    return sum(name not in known[each.person] for each in records for name in each.paper["authors"])


def test_new_coauthors_and_venues(profiles):
    generator, [records] = loads(profiles, 1, new_coauthor=1, records=200)
    coauthors = sum(len(each.paper["authors"]) - 1 for each in records)
    # A stranger may happen to have a colleague's name.
    assert 0.8 * coauthors < strangers(profiles, generator, records) <= coauthors

    def pairs(share):
        [records] = loads(profiles, 1, new_venue=share, records=500)[1]
        return len({(each.person, each.paper.get("venue")) for each in records})

    assert pairs(1) > 1.5 * pairs(0)


def test_yearly_loads_follow_table_5_4(profiles):
    _, (_, *years) = loads(profiles, 200)
    counts = Counter(n for year in years for n in Counter(each.person for each in year).values())
    shares = [counts[n] / counts.total() for n in (1, 2, 3, 4)]
    assert shares == pytest.approx([0.14, 0.42, 0.28, 0.16], abs=0.03)


def test_a_new_author_has_a_short_name_and_always_writes_with_their_mentor(profiles):
    generator, (_, *years) = loads(profiles, 3, new_authors=1, inherited_topics=0.5)
    authors = generator.population.authors
    new = {each.label: each for each in authors if each.is_new}
    assert len(authors) == 4 * len(profiles.ambiguous) == len(new) + len(profiles.ambiguous)
    for record in (each for year in years for each in year if each.person in new):
        author, names = new[record.person], record.paper["authors"]
        assert names[record.position - 1][1] == " "
        assert set(names) & set(profiles.names_of(author.origin).items)
        mentors = profiles.topics_of(author.origin)
        assert len(author.own.topics) == (len(mentors) + 1) // 2
        assert (
            min(map(mentors.get, author.own.topics)) >= sorted(mentors.values())[len(mentors) // 2]
        )


def test_a_drifting_profile_keeps_its_weights_and_moves_them_to_new_topics(profiles):
    generator, _ = loads(profiles, 2, profile_changes=1, shift=2)
    for author in generator.population.authors:
        before, after = profiles.topics_of(author.origin), author.own.topics
        assert sorted(before.values()) == sorted(after.values())
        assert len(after.keys() - before.keys()) in (1, 2)


@pytest.mark.parametrize(
    ("first", "middle", "expected"),
    [
        ("1,0,0", "0,1,0", "Lee, Ann B"),
        ("0,1,0", "0,0,1", "Lee, A"),
        ("0,0,1", "1,0,0", "Lee, Beth"),
    ],
)
def test_names_are_cut(first, middle, expected):
    assert (
        Printer(Sygar(first_name=first, middle_name=middle)).name("Ann Beth Lee", Rng()) == expected
    )


@pytest.mark.parametrize(("kind", "growth"), [(0, 1), (1, -1), (2, 0), (3, 0)])
def test_each_kind_of_typing_error(kind, growth):
    typist, rng = Typist([0, 1], [kind == each for each in range(4)]), Rng()
    for typed in (typist.typed("glacier", rng) for _ in range(50)):
        assert len(typed) == 7 + growth
        assert (
            Hamming.distance(typed, "glacier") == 2
            if kind == 3
            else Levenshtein.distance(typed, "glacier") == 1
        )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"new_authors": 5}, "new_authors must be a number from 0 to 1"),
        ({"first_name": "0.5,0.6,0"}, "3 chances that add up to 1"),
        ({"records": "0"}, "a whole number from 1 up"),
        ({"alpha_term": "nan"}, "alpha_term must be"),
        ({"topic": 3}, "no setting 'topic'"),
    ],
)
def test_a_value_out_of_range_is_refused_before_any_work(tmp_path, settings, message):
    with pytest.raises(InputError, match=message):
        Library().generate("missing.bib", truth=TRUTH, out=tmp_path / "out", settings=settings)
    assert not (tmp_path / "out").exists()


def test_profiles_from_a_resolved_library(db, tmp_path):
    with Library(db) as library:
        library.run(PAPERS)
        [load] = library.generate(out=tmp_path, settings={"records": 30})
    lines = Path(load.papers_file).read_text("utf-8").splitlines()
    blocks = {
        row["block"]
        for row in csv.DictReader(Path(load.truth_file).read_text("utf-8").splitlines())
    }
    assert len([json.loads(line) for line in lines]) == 30
    assert "w wang" in blocks and "i solbakken" not in blocks


def test_a_simulation_gives_k_with_intervals_for_every_kind_of_method(tmp_path):
    states = Library().simulate(
        PAPERS,
        truth=TRUTH,
        out=tmp_path,
        methods="incad,nb,kway",
        scenarios="new-10",
        runs=2,
        loads=1,
    )
    assert [(each.method, each.load) for each in states] == [
        (method, load) for load in (0, 1) for method in ("incad", "nb", "kway")
    ]
    assert all(0 <= each.low <= each.k <= each.high <= 1 and each.k > 0.6 for each in states)
    assert len((tmp_path / "simulation.csv").read_text().splitlines()) == 7
    assert (tmp_path / "simulation.png").read_bytes().startswith(b"\x89PNG")
