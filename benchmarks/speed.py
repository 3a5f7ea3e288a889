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
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import (
    Measured,
    compare,
    comparison_header,
    measure,
    run,
    run_command,
    run_in,
)

PARSE = (
    "import bibtexparser, lzma, sys\n"
    "bibtexparser.parse_string(lzma.open(sys.argv[1], 'rt', encoding='utf-8').read())"
)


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
