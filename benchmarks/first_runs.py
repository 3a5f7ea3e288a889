"""Print how quick a first run is: python -m benchmarks.first_runs FOLDER PYTHON

PYTHON is the interpreter of an environment with splink==5.0.0 and pyarrow. The release is taken
from this clone's history. Run this on an otherwise idle Linux machine.
"""

import json
import lzma
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import Measured, compare, comparison_header, measure, run, run_command
from benchmarks.sets import Folder
from benchmarks.splink import write_json_lines
from benchmarks.tables import header, row

RELEASE = "e64c1cd"
RAW = ("wos-bci", "wos-jpl", "scopus-latam")
PATIENCE = 3  # Splink is stopped once it has taken this many times as long on an export.


def unpacked_release(folder: Path) -> Path:
    """Laid out as installed."""
    archive = folder / "release.tar"
    subprocess.run(["git", "archive", "--output", archive, RELEASE], check=True)
    shutil.unpack_archive(archive, tree := folder / "release")
    for package in "loaders", "cypher":
        (tree / package).rename(tree / "graph_and" / package)
    return tree


def run_release(tree: Path, file: Path) -> Measured:
    with TemporaryDirectory() as scratch:
        words = "run", file, "--db", Path(scratch, "library.db"), "--out", Path(scratch, "out.csv")
        return measure("env", f"PYTHONPATH={tree}", sys.executable, "-P", "-m", "graph_and", *words)


def main(path: Path, python: str, scratch: Path) -> None:
    parsed = scratch / "papers.jsonl"
    splink = python, path / "splink_peer.py", parsed, scratch / "peer.csv"
    release = unpacked_release(scratch)
    comparison_header()
    for name in RAW:
        packed = Folder(path).file(name)
        (raw := scratch / packed.stem).write_bytes(lzma.decompress(packed.read_bytes()))
        ours = run_command(raw)
        compare(name, ours, f"Release {RELEASE}", run_release(release, raw))
        write_json_lines(raw, parsed)
        peer = measure(*splink, patience=PATIENCE * ours.seconds)
        compare(name, ours, "Splink, parsed" + ("" if peer.output else ", stopped"), peer)
    write_json_lines(Folder(path).file("dblp"), parsed)
    ours = run(parsed)
    compare("dblp as JSON Lines", ours, "Splink, full names", measure(*splink, "--full-names"))
    print()
    header("Stage", "dblp, s")
    for stage, seconds in json.loads(ours.output).items():
        row(stage, f"{seconds:.1f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with TemporaryDirectory() as directory:
        main(Path(sys.argv[1]).resolve(), str(Path(sys.argv[2]).absolute()), Path(directory))
