"""Score Splink on the real exports: python -m benchmarks.splink FOLDER PYTHON [SET...]

PYTHON is the interpreter of an environment with splink==5.0.0 and pyarrow. It runs the folder's
splink_peer.py on the papers as our readers deliver them.
"""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.sets import EXPORTS, Folder
from benchmarks.tables import markdown
from graph_and.ingest.incoming import read_files


def write_json_lines(source: Path, file: Path) -> None:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    with ProcessPoolExecutor(1, get_context("spawn")) as other:
        other.submit(_convert, source, file).result()


def _convert(source: Path, file: Path) -> None:
    collection = read_files([source]).collection
    details = ["name", *["affiliation"] * bool(collection.authorships["affiliation"].count())]
    authors = (
        collection.authorships.sort("position")
        .group_by(id="paper_id")
        .agg(authors=pl.struct(details))
    )
    papers = collection.papers.select("id", "title", "year", "venue")
    papers.join(authors, on="id").sort("id").write_ndjson(file)


def f1_of_splink(folder: Folder, python: str, name: str) -> float:
    with TemporaryDirectory() as scratch:
        papers, people = Path(scratch, "papers.jsonl"), Path(scratch, "people.csv")
        write_json_lines(folder.file(name), papers)
        command = [python, folder.path / "splink_peer.py", papers, people]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=scratch)
        found = folder.scorer["read_people"](people)
    return float(folder.score(name, found)["b3_f1"])


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sets, interpreter = Folder(Path(sys.argv[1])), str(Path(sys.argv[2]).absolute())
    rows = (
        [name, f"{f1_of_splink(sets, interpreter, name):.4f}"] for name in sys.argv[3:] or EXPORTS
    )
    print(markdown(["Set", "Splink"], rows))
