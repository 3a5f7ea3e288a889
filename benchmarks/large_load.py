"""Time and memory of a large first load: python -m benchmarks.large_load FILE PAPERS [--once]

FILE is JSON Lines as from `export --format jsonl`. The papers are copies of its own, each copy with
its letters swapped in another way, so that it has the same doubles and none in another copy.
`--once` makes only the last load, and its exports.
"""

import random
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.measuring import Measured, command
from benchmarks.tables import header, row

FILES = 5
_ROWS_AT_ONCE = 200_000


def swapped(text: pl.Expr, copy: int) -> pl.Expr:
    """Vowels stay vowels, so that names still look like names."""
    rng, kinds = random.Random(copy), ("aeiou", "bcdfghjklmnpqrstvwxz")
    letters = "".join(kinds)
    others = "".join(letter for kind in kinds for letter in rng.sample(kind, len(kind)))
    return text.str.replace_many(list(letters), list(others)) if copy else text


def varied(papers: pl.DataFrame, copy: int) -> pl.DataFrame:
    name = swapped(pl.field("name"), copy)
    changes = {
        "id": pl.col("id") + f"-{copy}",
        "doi": pl.col("doi") + f"-{copy}",
        "references": pl.col("references").list.eval(pl.element() + f"-{copy}"),
        "title": swapped(pl.col("title"), copy),
        "authors": pl.col("authors").list.eval(pl.element().struct.with_fields(name)),
    }
    filled = [column.name for column in papers if column.count() and column.name != "pmid"]
    return papers.select(changes.get(column, pl.col(column)) for column in filled)


def write_papers(source: Path, count: int, whole: Path, parts: list[Path]) -> None:
    """The same papers in one file, and shared out among several."""
    papers, done = pl.read_ndjson(source, infer_schema_length=None), 0
    each = -(-count // len(parts))
    while done < count:
        copy, start = divmod(done, len(papers))
        size = min(_ROWS_AT_ONCE, count - done, each - done % each)
        rows = varied(papers.slice(start, size), copy)
        text = rows.write_ndjson().encode()
        for path in whole, parts[done // each]:
            with path.open("ab") as file:
                file.write(text)
        done += len(rows)


def show(job: str, papers: int, cost: Measured) -> None:
    each = cost.seconds / papers * 1e6
    row(job, f"{papers:,}", f"{cost.seconds:.0f}", f"{each:.0f}", f"{cost.gigabytes:.1f} GB")


def main(source: Path, count: int, folder: Path, *, once: bool) -> None:
    whole, parts = folder / "all.jsonl", [folder / f"part-{n}.jsonl" for n in range(FILES)]
    # A child's peak is at least its parent's, so another process holds the papers.
    with ProcessPoolExecutor(max_workers=1) as process:
        process.submit(write_papers, source, count, whole, parts).result()
    header("Job", "Papers", "Seconds", "For a million", "Peak")
    loads = {
        "`load`, a fifth": (count // FILES, parts[:1]),
        f"`load`, {FILES} files": (count, parts),
        "`load`, one file": (count, [whole]),
    }
    for job, (papers, files) in list(loads.items())[-1 if once else 0 :]:
        with TemporaryDirectory(dir=folder) as name:
            show(job, papers, command(library := Path(name), "load", *files))
            for format in ("csv", "jsonl") if files == [whole] else ():
                out = library / f"export.{format}"
                show(f"`export`, {format}", papers, command(library, "export", "--out", out))
                out.unlink()


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), int(sys.argv[2]), Path(scratch), once="--once" in sys.argv)
