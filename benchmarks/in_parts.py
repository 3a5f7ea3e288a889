"""Print what deciding in parts costs in accuracy: python -m benchmarks.in_parts FOLDER MODEL [JOB]

JOB is `updates` or `shards`, by default both. MODEL is trained if it is not there: on the small
sets, without the names that are scored here.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.held_out import small_model_without
from benchmarks.sets import Folder
from benchmarks.tables import markdown
from graph_and import Library
from graph_and.library.steps import shards

UPDATED = ("chula", "wos-bci", "scopus-denmark")
SHARDED = "dblp-homonyms"
LOADS, HUNDREDTHS_IN_A_LOAD = 3, 3


class Comparisons:
    def __init__(self, folder: Folder, model: Path, scratch: Path) -> None:
        self.folder, self.scratch = folder, scratch
        self.model = small_model_without((*UPDATED, SHARDED), folder, model)

    def b3_f1(self, name: str, library: Library, column: str = "person_id") -> str:
        rows = pl.DataFrame(library.to_arrow()).select("paper_id", "position", column)
        people = {(paper, position): person for paper, position, person in rows.iter_rows()}
        return f"{self.folder.score(name, people)['b3_f1']:.4f}"

    def updates(self) -> str:
        """The later loads stay under a tenth of the first, so all of them use its evidence."""
        rows = []
        for name in UPDATED:
            with Library(self.scratch / f"{name}.db") as library:
                library.run(self.folder.file(name), model=self.model)
                rows.append([name, self.b3_f1(name, library, "name"), self.b3_f1(name, library)])
                papers = pl.DataFrame(library.to_arrow("papers"))
            load = (pl.int_range(pl.len()) % 100 // HUNDREDTHS_IN_A_LOAD).clip(upper_bound=LOADS)
            with Library(self.scratch / f"{name}-updated.db") as library:
                for number in range(LOADS, -1, -1):
                    papers.filter(load == number).write_ndjson(file := self.scratch / "load.jsonl")
                    library.run(file, model=self.model)
                rows[-1].append(self.b3_f1(name, library))
        return markdown(["Set", "Same name", "One run", f"{LOADS} updates"], rows)

    def shards(self) -> str:
        with Library(self.scratch / "dblp.db") as library:
            library.run(self.folder.file(SHARDED), model=self.model)
            row = [SHARDED, self.b3_f1(SHARDED, library, "name"), self.b3_f1(SHARDED, library)]
            shards.LARGEST_WHOLE = 0
            library.resolve(full=True, model=self.model)
            row.append(self.b3_f1(SHARDED, library))
        return markdown(["Set", "Same name", "Whole", "In shards"], [row])


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with TemporaryDirectory() as directory:
        jobs = Comparisons(Folder(Path(sys.argv[1])), Path(sys.argv[2]), Path(directory))
        for job in sys.argv[3:] or ("updates", "shards"):
            print(getattr(jobs, job)(), flush=True)
