"""Print what everything after a first run costs: python -m benchmarks.later_runs FOLDER

Run this on an otherwise idle Linux machine.
"""

import json
import lzma
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import Measured, command, run_in
from benchmarks.sets import Folder
from benchmarks.splink import write_json_lines
from benchmarks.tables import markdown
from graph_and import Library

TRIALS = 5
# The same kind of look-up in each library: names that have about this many papers.
PAPERS = 100
NAMES = """
MATCH (person:Person)-[:AUTHORED]->(:Paper)
WITH person, count(*) AS papers WHERE papers <= $most
RETURN person.name ORDER BY papers DESC, person.name LIMIT 100
"""


@dataclass(frozen=True)
class Trial:
    """A name, and two authorships of its most prolific person."""

    name: str
    one: str
    other: str

    def commands(self, page: Path) -> dict[str, tuple[object, ...]]:
        return {
            "stats": ("stats",),
            "who": ("who", self.name),
            "explain": ("explain", self.one, self.other),
            "report NAME": ("report", self.name, "--out", page),
            "review": ("review", "--json"),
            "different": ("different", self.one, self.other),
        }

    def calls(self, library: Library, page: Path) -> dict[str, Callable[[], object]]:
        return {
            "who": lambda: library.who(self.name),
            "explain": lambda: library.explain(self.one, self.other),
            "report NAME": lambda: library.report(self.name, out=page),
            "review": library.review,
            "different": lambda: library.different(self.one, self.other),
        }


def trials(folder: Path) -> list[Trial]:
    with Library(folder / "library.db") as library:
        names = library.query(NAMES, parameters={"most": PAPERS}).rows[: 2 * TRIALS + 1]
        papers = {name: library.who(name)[0].papers for (name,) in names}
    return [Trial(name, own[0].authorship, own[-1].authorship) for name, own in papers.items()]


def first_and_later(papers: Path, count: int, folder: Path) -> tuple[Measured, Measured]:
    """A run on all but some papers from all over a file, and then one on those."""
    folder.mkdir()
    with papers.open("rb") as file:
        step = sum(1 for _ in file) // count
    first, later = folder / "first.jsonl", folder / "later.jsonl"
    with papers.open("rb") as file, first.open("wb") as most, later.open("wb") as some:
        for number, line in enumerate(file):
            (some if number % step == 0 and number < step * count else most).write(line)
    return run_in(folder, first), run_in(folder, later, "--no-export")


def seconds_of(call: Callable[[], object]) -> float:
    started = time.perf_counter()
    call()
    return time.perf_counter() - started


def in_an_open_library(folder: Path, chosen: list[Trial]) -> dict[str, float]:
    """The first trial pays for the imports, and is left out."""
    with Library(folder / "library.db") as library:
        times = [
            {job: seconds_of(call) for job, call in each.calls(library, folder / "a.html").items()}
            for each in chosen
        ]
    return {job: median(each[job] for each in times[1:]) for job in times[0]}


def as_commands(folder: Path, chosen: list[Trial]) -> dict[str, float]:
    jobs = [each.commands(folder / "a.html") for each in chosen]
    times = [{job: command(folder, *words).seconds for job, words in each.items()} for each in jobs]
    return {job: median(each[job] for each in times) for job in times[0]}


def main(sets: Folder, scratch: Path) -> None:
    chula, dblp, papers = scratch / "chula", scratch / "dblp", scratch / "papers.jsonl"
    papers.write_bytes(lzma.decompress(sets.file("chula").read_bytes()))
    runs = {"100 into chula": first_and_later(papers, 100, chula)}
    write_json_lines(sets.file("dblp"), papers)
    runs["1,000 into dblp"] = first_and_later(papers, 1000, dblp)
    reviews = [f"{command(each, 'review', '--json').seconds:.1f} s" for each in (chula, dblp)]
    on_chula = trials(chula)
    commands = as_commands(chula, on_chula[:TRIALS])
    start = commands["stats"]
    rows = [
        [
            job,
            *(f"{each.seconds:.1f} s, {each.gigabytes:.1f} GB" for each in (later, first)),
            f"{later.seconds / first.seconds:.0%}",
            f"{(later.seconds - start) / (first.seconds - start):.0%}",
        ]
        for job, (first, later) in runs.items()
    ]
    print(markdown(["New papers", "Update", "Full run", "Share", "Both less `stats`"], rows))
    small = in_an_open_library(chula, on_chula[TRIALS:])
    large = in_an_open_library(dblp, trials(dblp)[: TRIALS + 1])
    header = ["Job", "Command on chula", "Against `stats`", "Call on chula", "On dblp", "Ratio"]
    rows = [
        [
            f"`{job}`",
            f"{commands[job]:.2f} s",
            f"{commands[job] / start:.1f}×",
            *(f"{each[job]:.2f} s" for each in (small, large)),
            f"{large[job] / small[job]:.1f}×",
        ]
        for job in small
    ]
    print(markdown(header, rows))
    print(f"stats: {start:.2f} s. The first review after each update: {', '.join(reviews)}.\n")
    stages = [json.loads(later.output) for _, later in runs.values()]
    rows = [[stage, *(f"{each.get(stage, 0):.1f}" for each in stages)] for stage in stages[0]]
    print(markdown(["Stage", *runs], rows))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with TemporaryDirectory() as directory:
        main(Folder(Path(sys.argv[1])), Path(directory))
