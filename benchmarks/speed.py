"""Print how a run's cost grows: python -m benchmarks.speed FOLDER [PYTHON]

PYTHON is the interpreter of an environment with s2and[rust]==0.51.2. Without it, S2AND is not run.
With PATIENCE=N in the environment, S2AND is stopped once it has taken N times as long as we did.
Run this on an otherwise idle Linux machine.
"""

import json
import lzma
import math
import os
import random
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

PARSE = (
    "import bibtexparser, lzma, sys\n"
    "bibtexparser.parse_string(lzma.open(sys.argv[1], 'rt', encoding='utf-8').read())"
)


@dataclass(frozen=True)
class Measured:
    seconds: float
    gigabytes: float
    output: str
    processor_seconds: float


def measure(*words: object, patience: float = math.inf) -> Measured:
    """Time a process from start to exit. graph-and starts no others, so its peak is the whole.

    One that is stopped after `patience` seconds gives no output.
    """
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, words)), stdout=subprocess.PIPE, text=True) as process:
        alarm = threading.Timer(min(patience, threading.TIMEOUT_MAX), process.kill)
        alarm.start()
        output = process.stdout.read()
        was_stopped = time.perf_counter() - started >= patience
        alarm.cancel()
        _, status, usage = os.wait4(process.pid, 0)
    if status and not was_stopped:
        sys.exit(f"Failed: {words[:5]}")
    return Measured(
        time.perf_counter() - started,
        usage.ru_maxrss * 1024 / 1e9,
        "" if was_stopped else output,
        usage.ru_utime + usage.ru_stime,
    )


def run_in(folder: Path, file: Path, *options: str) -> Measured:
    """The main job, on the library in this folder."""
    return measure(sys.executable, "-m", "benchmarks.stages", file, folder, *options)


def run(file: Path) -> Measured:
    with TemporaryDirectory() as scratch:
        return run_in(Path(scratch), file)


def command(folder: Path, *arguments: object) -> Measured:
    return measure(sys.executable, "-m", "graph_and", *arguments, "--db", folder / "library.db")


def run_command(file: Path) -> Measured:
    with TemporaryDirectory() as scratch:
        return command(Path(scratch), "run", file, "--out", Path(scratch, "people.csv"))


def every_nth_entry(bib: Path, step: int, out: Path, most: float = math.inf) -> list[str]:
    """Copy some entries, and give their keys."""
    keys, entries = [], 0
    with lzma.open(bib, "rb") as source, lzma.open(out, "wb", preset=1) as target:
        for line in source:
            entries += (is_first := line.startswith(b"@"))
            if entries % step == 0 and entries <= most * step:
                target.write(line)
                keys += [line.decode().partition("{")[2].rstrip(",\n")] * is_first
    return keys


def word(number: int) -> str:
    return "".join("bdfgklmnpr"[int(digit)] + "o" for digit in str(number))


def one_name(count: int) -> Iterator[dict[str, object]]:
    """Invented papers by Wei Wangs with 20 papers each, and their own coauthors and words."""
    chance = random.Random(0)
    for _ in range(count):
        person = chance.randrange(count // 20)
        team = [f"Ada {word(person * 8 + n).title()}" for n in chance.sample(range(8), 2)]
        title = " ".join(word(person % 300 * 20 + chance.randrange(60)) for _ in range(7))
        yield {"title": title, "venue": word(person % 50), "authors": ["Wei Wang", *team]}


def large_teams(size: int) -> Iterator[dict[str, object]]:
    """Twenty invented papers, each by most of one collaboration."""
    chance = random.Random(0)
    members = [f"A. {word(number).title()}" for number in range(size * 11 // 10)]
    for number in range(20):
        yield {"title": f"Search for {word(number)}", "authors": chance.sample(members, size)}


def run_invented(papers: Iterable[dict[str, object]], scratch: Path) -> Measured:
    file = scratch / "invented.jsonl"
    file.write_text("".join(json.dumps(paper) + "\n" for paper in papers))
    return run(file)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def comparison_header() -> None:
    row("Job", "graph-and", "Baseline", "Its cost", "Time ratio", "Memory ratio")
    row(*["---"] * 6)


def compare(job: str, ours: Measured, baseline: str, theirs: Measured) -> None:
    cost = [f"{each.seconds:.1f} s, {each.gigabytes:.2f} GB" for each in (ours, theirs)]
    slower = ours.seconds / theirs.seconds
    ratio = f"{slower:.1f}×" if slower >= 1 else f"1/{1 / slower:.1f}"
    row(job, cost[0], baseline, cost[1], ratio, f"{ours.gigabytes / theirs.gigabytes:.1f}×")


def against_s2and(folder: Path, python: str, ours: Measured, scratch: Path) -> None:
    files = folder / "chinese.jsonl.xz", folder / "chinese.truth.csv", scratch / "peer.csv"
    patience = ours.seconds * float(os.environ.get("PATIENCE", "inf"))
    peer = measure(python, folder / "s2and_peer.py", *files, patience=patience)
    if peer.output:  # Only the time that it reports for predicting counts, not its preparations.
        peer = replace(peer, seconds=json.loads(peer.output.splitlines()[-1])["seconds"])
    baseline = "S2AND, the labelled ones" + ("" if peer.output else ", stopped unfinished")
    compare("chinese, all authorships", ours, baseline, peer)


def main(folder: Path, peer_python: str | None, scratch: Path) -> None:
    chinese, dblp = folder / "chinese.jsonl.xz", folder / "dblp.bib.xz"
    comparison_header()
    if peer_python:
        runs = sorted((run_command(chinese) for _ in range(3)), key=lambda each: each.seconds)
        against_s2and(folder, peer_python, runs[1], scratch)
    whole = run_in(scratch, dblp)
    compare("dblp", whole, "bibtexparser, parsing only", measure(sys.executable, "-c", PARSE, dblp))
    every_nth_entry(dblp, 10, scratch / "tenth.bib.xz")
    compare("dblp", whole, "A tenth of it", run(scratch / "tenth.bib.xz"))
    for job, papers, size in (
        ("{:,} authorships of one name", one_name, 50_000),
        ("20 papers of {:,} authors", large_teams, 5_000),
    ):
        large, small = (run_invented(papers(n), scratch) for n in (size, size // 10))
        compare(job.format(size), large, job.format(size // 10), small)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    with TemporaryDirectory() as directory:
        main(Path(sys.argv[1]), next(iter(sys.argv[2:]), None), Path(directory))
