import random
import re
from pathlib import Path

import pytest

import graph_and
from graph_and import Authorship, Counts, InputError, Library, Paper, StoreError
from tests.stores import in_memory

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
TRUTH = EXAMPLE.with_name("truth.csv")
PEOPLE = "MATCH (p:Person) RETURN p.id AS id, p.name AS name ORDER BY id"
GENERATION = "MATCH (l:Library) RETURN l.generation"


def paper(key: str, *names: str) -> Paper:
    return Paper(id=key, title=f"On {key}", authors=tuple(map(Authorship, names)))


def people_of(library: Library) -> dict[tuple[str, int], str | None]:
    return {(row.paper_id, row.position): row.person_id for row in library.assignments()}


def test_run_tells_the_namesakes_of_the_example_apart(library: Library) -> None:
    result = library.run(EXAMPLE)
    people = people_of(library)
    assert people["wang2014firn", 1] == people["wang2016radar", 1] != people["wang2015joins", 1]
    assert people["smith2020adherence", 1] != people["smith2012guilds", 1]
    assert result.resolve.summary.ambiguous_names[0].name == "Wei Wang"
    assert library.evaluate(TRUTH).overall.b3_f1 > 0.85


def test_the_summary_and_export_of_a_run_agree_with_the_store(
    library: Library, tmp_path: Path
) -> None:
    summary = library.run(EXAMPLE, method="name", out=tmp_path / "run.csv").resolve.summary
    library.export(tmp_path / "later.csv")
    assert (tmp_path / "run.csv").read_bytes() == (tmp_path / "later.csv").read_bytes()
    assert library.stats() == Counts(25, summary.authorships, summary.people, unresolved=0)


@pytest.mark.parametrize("method", ["auto", "name"])
def test_people_depend_on_neither_the_store_nor_the_order_of_records(
    library: Library, tmp_path: Path, method: str
) -> None:
    entries = re.findall(r"^@.*?^}\n", EXAMPLE.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    random.Random(1).shuffle(entries)
    shuffled = tmp_path / "shuffled.bib"
    shuffled.write_text("\n".join(entries), "utf-8")
    library.load(shuffled)
    library.resolve(method=method, jobs=2)
    with Library(tmp_path / "reference.db") as reference:
        reference.run(EXAMPLE, method=method, jobs=1)
        assert list(library.assignments()) == list(reference.assignments())
        assert library.query(PEOPLE) == reference.query(PEOPLE)


def test_running_again_changes_nothing(library: Library) -> None:
    library.run(EXAMPLE, method="name")
    before = people_of(library), library.query(GENERATION)
    again = library.run(EXAMPLE, method="name")
    assert (again.load.new, again.load.unchanged, again.load.replaced) == (0, 25, 0)
    assert again.resolve.changed == library.resolve(method="name", full=True).changed == 0
    assert (people_of(library), library.query(GENERATION)) == before


@in_memory
def test_a_person_keeps_their_id_as_papers_arrive(library: Library) -> None:
    library.run(paper("m", "Ada Okonkwo"), method="name")
    ada = people_of(library)["m", 1]
    result = library.run(paper("a", "Bo Lind", "Okonkwo, Ada"), method="name")
    assert result.resolve.changed == 2
    assert people_of(library)["a", 2] == people_of(library)["m", 1] == ada


@in_memory
def test_a_change_of_method_resolves_again_and_keeps_ids(library: Library) -> None:
    library.run(EXAMPLE, method="name")
    before = people_of(library)["benkirane2023spirometry", 1]
    assert library.resolve().changed == 70
    assert people_of(library)["benkirane2023spirometry", 1] == before


def test_the_id_of_a_person_who_is_gone_is_not_given_again(library: Library) -> None:
    library.run(paper("a", "Ada Okonkwo"), method="name")
    ada = people_of(library)["a", 1]
    library.run(paper("a", "Bo Lind"), method="name")
    [[bo, name]] = library.query(PEOPLE).rows
    assert (name, bo != ada) == ("Bo Lind", True)


@in_memory
def test_one_name_can_be_resolved_alone(library: Library) -> None:
    library.load([paper("a", "Ada Okonkwo", "Bo Lind"), paper("b", "Ada Okonkwo")])
    result = library.resolve(method="name", name="Okonkwo, A.")
    assert (result.changed, result.summary.unresolved, library.stats().people) == (2, 1, 1)
    with pytest.raises(InputError, match="Nobody Here"):
        library.resolve(method="name", name="Nobody Here")


def test_an_organisation_is_never_a_person(library: Library) -> None:
    authors = (Authorship("The ABC Collaboration"), Authorship("Acme", organisation=True))
    result = library.run(Paper(id="a", authors=authors), method="name")
    assert result.resolve.summary.organisations == 2
    assert library.stats() == Counts(papers=1, authorships=2, people=0, unresolved=0)


def test_a_library_may_be_empty(library: Library) -> None:
    assert library.run([]).resolve.summary.people == 0
    assert list(library.assignments()) == []


def test_bad_input_creates_no_library(library: Library, tmp_path: Path) -> None:
    (tmp_path / "bad.jsonl").write_text('{"authors": ["Bo Lind"]}\n{"title": "No authors"}\n')
    with pytest.raises(InputError, match="line 2"):
        library.load(tmp_path / "bad.jsonl", strict=True)
    with pytest.raises(InputError, match="No paper could be loaded"):
        library.load(paper("a"))
    with pytest.raises(InputError, match="or Paper objects"):
        library.load([EXAMPLE, paper("a", "Bo Lind")])  # type: ignore[arg-type]
    with pytest.raises(InputError, match="jobs"):
        library.run(EXAMPLE, jobs=0)
    with pytest.raises(StoreError, match="no library"):
        library.stats()


def test_a_closed_library_opens_again(library: Library) -> None:
    library.load(EXAMPLE)
    library.close()
    assert library.stats().unresolved == 70


def test_every_public_name_exists() -> None:
    assert [getattr(graph_and, name).__name__ for name in graph_and.__all__] == graph_and.__all__
