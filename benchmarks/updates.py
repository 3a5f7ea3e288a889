"""Print how well updates and reviews work: python -m benchmarks.updates FOLDER

The model is trained here without qian, han, the sets that share their papers, and their names.
"""

import json
import lzma
import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.held_out import small_model_without
from benchmarks.sets import Folder
from benchmarks.tables import markdown
from graph_and import Library

UNSEEN = ("qian", "arnetminer", "han", "han-full")
FIRST_LOAD_UNTIL = 2000
QUESTIONS = 100
RANDOM_TRIALS = 3


class Trials:
    def __init__(self, folder: Folder, scratch: Path) -> None:
        self.folder, self.scratch = folder, scratch
        self.model = small_model_without(UNSEEN, folder, scratch / "model")

    def b3_f1(self, name: str, library: Library) -> float:
        people = {(row.paper_id, row.position): row.person_id for row in library.assignments()}
        return self.folder.score(name, people)["b3_f1"]

    def year_by_year(self) -> str:
        with Library(self.scratch / "batch.db") as library:
            library.run(self.folder.file("qian"), model=self.model)
            at_once = self.b3_f1("qian", library)
        loads: dict[int, list[str]] = {}
        with lzma.open(self.folder.file("qian"), "rt", encoding="utf-8") as lines:
            for line in lines:
                loads.setdefault(max(json.loads(line)["year"], FIRST_LOAD_UNTIL), []).append(line)
        with Library(self.scratch / "yearly.db") as library:
            for year in sorted(loads):
                file = self.scratch / f"{year}.jsonl"
                file.write_text("".join(loads[year]), "utf-8")
                library.run(file, model=self.model)
            yearly = self.b3_f1("qian", library)
        rows = [["One run", f"{at_once:.4f}"], [f"{len(loads)} loads", f"{yearly:.4f}"]]
        return markdown(["qian", "B-cubed F1"], rows)

    def review(self) -> str:
        truth = self.folder.truth("han").with_columns(
            key=pl.format("{}:{}", "paper_id", "position")
        )
        person, start = dict(truth.select("key", "person").rows()), self.scratch / "han.db"
        with Library(start) as library:
            library.run(self.folder.file("han"), model=self.model)
            before = self.b3_f1("han", library)
            asked = library.review(limit=3 * QUESTIONS, model=self.model)
        # The truth file answers only for labelled authorships.
        pairs = [(each.one, each.other) for each in asked if {each.one, each.other} <= set(person)]
        pairs = pairs[:QUESTIONS]
        gains = [self._answered(start, pairs, person) - before]
        for seed in range(RANDOM_TRIALS):
            gains.append(self._answered(start, _at_random(pairs, truth, seed), person) - before)
        rows = [
            ["None", f"{before:.4f}"],
            [f"{len(pairs)} from review", f"{gains[0]:+.4f}"],
            [f"{len(pairs)} random pairs", ", ".join(f"{gain:+.4f}" for gain in gains[1:])],
        ]
        return markdown(["Answers on han", "B-cubed F1"], rows)

    def _answered(self, start: Path, pairs: list[tuple[str, str]], person: dict[str, str]) -> float:
        copy, answers = self.scratch / "answered.db", self.scratch / "answers.csv"
        copy.write_bytes(start.read_bytes())
        rows = [(a, b, "same" if person[a] == person[b] else "different") for a, b in pairs]
        pl.DataFrame(rows, ["one", "other", "answer"], orient="row").write_csv(answers)
        with Library(copy) as library:
            library.correct(answers)
            return self.b3_f1("han", library)


def _at_random(
    pairs: list[tuple[str, str]], truth: pl.DataFrame, seed: int
) -> list[tuple[str, str]]:
    """For each pair, a random one from its block."""
    rng, block = random.Random(seed), dict(truth.select("key", "block").rows())
    members = dict(truth.group_by("block").agg(pl.col("key").sort()).rows())
    return [tuple(rng.sample(members[block[one]], 2)) for one, _ in pairs]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with TemporaryDirectory() as directory:
        trials = Trials(Folder(Path(sys.argv[1])), Path(directory))
        print(trials.year_by_year(), trials.review(), sep="\n")
