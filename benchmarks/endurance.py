"""Checks of the embedded store that are too slow for the tests.

python -m benchmarks.endurance updates [COUNT]   small updates against a model in memory
python -m benchmarks.endurance kills [COUNT]     SIGKILL at random moments, half of them in commits
"""

import json
import math
import random
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.speed import one_name, word
from graph_and import Library
from graph_and.model.collection import AUTHORSHIPS, PAPERS, Collection
from graph_and.store import ASSIGNMENTS, PEOPLE, Store, open_store

# Closing the store makes a checkpoint, and Ladybug has a report of damage after some 700 of them.
REOPEN_EVERY, CHECK_EVERY, KEYS, NAMES = 2, 100, 150, 60
RUN_WHEN_READY = """
import sys
from graph_and import Library
from graph_and.util import startup
with startup.as_a_program():
    import graph_and.methods.auto, graph_and.library.steps.resolve, graph_and.store.embedded.engine
    print(flush=True)
    with Library(sys.argv[1]) as library:
        library.run(sys.argv[2])
"""
Model = dict[str, list[tuple[str, str]]]
"""For each paper, each author's name and person."""


def write_one(store: Store, key: str, byline: list[tuple[str, str]]) -> None:
    paper = dict.fromkeys(["keywords", "subjects", "classification", "references", "sources"], ())
    papers = pl.DataFrame([{**paper, "id": key, "title": str(byline)}], PAPERS)
    rows = [
        {
            "paper_id": key,
            "position": position,
            "name": name,
            "organisation": False,
            "person_id": person,
        }
        for position, (name, person) in enumerate(byline, start=1)
    ]
    authorships = pl.DataFrame(rows, AUTHORSHIPS)
    authors = authorships.select("name", folded="name", surname="name")
    store.write_papers(Collection(papers.with_columns(digest="title"), authorships), authors)
    people = pl.DataFrame([(person, person) for _, person in byline], PEOPLE, orient="row")
    store.write_people(
        pl.DataFrame(rows, ASSIGNMENTS).with_columns(confidence=1.0, method=pl.lit("test")), people
    )


def check(store: Store, model: Model) -> None:
    stored = store.read_assignments().select("paper_id", "position", "name", "person_id").rows()
    rows = [
        (key, at, *author) for key, byline in model.items() for at, author in enumerate(byline, 1)
    ]
    forms = store.query("MATCH (p:Person)-[:KNOWN_AS]->(a:Author) RETURN a.name, p.id").rows
    if sorted(stored) != sorted(rows) or sorted(map(tuple, forms)) != sorted(
        {row[2:] for row in rows}
    ):
        sys.exit("The store differs from the model.")


def updates(count: int, db: Path) -> None:
    """Papers come, change and go among a fixed set of keys, so only the log of changes grows."""
    chance, model = random.Random(0), Model()
    for done in range(0, count, REOPEN_EVERY):
        with open_store(db, create=True) as store:
            for number in range(done, done + REOPEN_EVERY):
                key = f"p{chance.randrange(KEYS)}"
                if key in model and chance.random() < 0.2:
                    store.remove_papers(pl.Series([key]))
                    del model[key]
                    continue
                # An id is never used again once it is retired.
                living = {name: person for byline in model.values() for name, person in byline}
                names = map(word, chance.sample(range(NAMES), 3))
                model[key] = [(name, living.get(name, f"{name}{number}")) for name in names]
                write_one(store, key, model[key])
        if (made := done + REOPEN_EVERY) % CHECK_EVERY == 0:
            with open_store(db, create=False) as store:
                check(store, model)
            print(f"{made} updates match: {db.stat().st_size / 1e6:.1f} MB", flush=True)


def people_in(db: Path) -> list[list[tuple[str, int]]]:
    with Library(db) as library:
        rows = (
            pl.DataFrame(library.to_arrow())
            .group_by("person_id")
            .agg(key=pl.struct("paper_id", "position"))
        )
    return sorted([tuple(key.values()) for key in keys] for keys in rows["key"].to_list())


def run(db: Path, file: Path, in_commits: bool, kill_after: float = math.inf) -> float:
    """With `in_commits`, the clock stands still outside them."""
    seconds, committing = 0.0, Path(f"{db}.committing")
    with subprocess.Popen(
        [sys.executable, "-c", RUN_WHEN_READY, db, file], stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        while process.poll() is None and seconds < kill_after:
            started = time.perf_counter()
            time.sleep(0.001)
            if committing.exists() or not in_commits:
                seconds += time.perf_counter() - started
        if process.returncode:
            sys.exit("A run failed.")
        process.kill()
    return seconds


def kills(count: int, db: Path) -> None:
    papers = [{"id": f"p{number}", **paper} for number, paper in enumerate(one_name(400))]
    # The update replaces some papers, so that its transactions both delete and add.
    loads = papers[:300], [paper | {"year": 2020} for paper in papers[250:]]
    files, chance = [db.with_name(f"{number}.jsonl") for number in (0, 1)], random.Random(0)
    for file, part in zip(files, loads, strict=True):
        file.write_text("".join(json.dumps(paper) + "\n" for paper in part))
    seconds = {
        in_commits: [run(library, file, in_commits) for file in files]
        for in_commits, library in enumerate([db, db.with_name("again.db")])
    }
    expected = people_in(db)
    for trial in range(count):
        killed, in_commits = db.with_name(f"killed-{trial}.db"), trial % 2 == 1
        for file, whole in zip(files, seconds[in_commits], strict=True):
            run(killed, file, in_commits, chance.uniform(0, whole))
            with Library(killed) as library:
                library.run(file)
        if people_in(killed) != expected:
            sys.exit(f"Trial {trial} ended with other people.")
        print(f"{2 * (trial + 1)} kills: the same people", flush=True)


if __name__ == "__main__":
    checks = {"updates": (updates, 2000), "kills": (kills, 20)}
    if len(sys.argv) < 2 or sys.argv[1] not in checks:
        sys.exit(__doc__)
    job, default = checks[sys.argv[1]]
    with TemporaryDirectory() as directory:
        job(int(next(iter(sys.argv[2:]), default)), Path(directory, "library.db"))
