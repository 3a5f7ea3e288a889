"""How well records are matched by title, year and authors, with DOIs as the hidden truth.

    python -m benchmarks.doubles SIDE SIDE... [--errors]
    python -m benchmarks.doubles --speed FILE

A side is a file, or several with commas. Each in turn has its DOIs and PMIDs hidden, and is loaded
with the others as they are. Its record and another side's are truly one paper if they have the same
DOI. Sources also give one paper two DOIs, so a merge of different DOIs is counted apart if the
pages or the DOIs' last numbers, agree. A merge of a record without a DOI cannot be judged.
"""

import json
import re
import sys
import time
from collections import defaultdict
from dataclasses import replace
from itertools import product
from pathlib import Path

import polars as pl

from benchmarks.tables import header, row
from graph_and.ingest.arrivals import arrivals_of
from graph_and.ingest.plan import plan_changes
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.read import ParsedFile, parse_files


def numbered(
    files: list[ParsedFile], side: int, *, hide: bool
) -> tuple[list[ParsedFile], dict[str, dict]]:
    """Give each record an id that says where it is from, and keep what it really was."""
    renamed, truth = [], {}
    for number, file in enumerate(files):
        batches = []
        for part, batch in enumerate(file.batches):
            papers = batch.papers.with_columns(
                id=pl.format(f"{side}-{number}-{part}-{{}}", "record"),
                sources=pl.lit([], pl.List(pl.String)),
            )
            truth |= {row["id"]: row | {"side": side} for row in papers.to_dicts()}
            if hide:
                papers = papers.with_columns(
                    pl.lit(None, pl.String).alias(n) for n in ("doi", "pmid", "url")
                )
            batches.append(with_digests(RecordBatch(papers, batch.authorships)))
        renamed.append(file._replace(batches=batches))
    return renamed, truth


def trial(sides: list[list[ParsedFile]], hidden: int) -> tuple[set, set, set, dict[str, dict]]:
    """The true pairs, the merged ones that can be judged, and those that cannot."""
    files, truth = [], {}
    for side, own in enumerate(sides):
        renamed, records = numbered(own, side, hide=side == hidden)
        files, truth = files + renamed, truth | records

    def across(groups: list[list[str]]) -> set[tuple[str, str]]:
        pairs = (pair for ids in groups for pair in product(ids, ids))
        return {(a, b) for a, b in pairs if truth[a]["side"] == hidden != truth[b]["side"]}

    by_doi = defaultdict(list)
    for id, record in truth.items():
        by_doi[record["doi"] or id].append(id)
    papers = plan_changes(arrivals_of(files), None).changes.papers["records"].drop_nulls()
    merged = across([[record["id"] for record in json.loads(records)] for records in papers])
    judged = {(a, b) for a, b in merged if truth[a]["doi"] and truth[b]["doi"]}
    return across(list(by_doi.values())), judged, merged - judged, truth


def show(kind: str, pairs: set, truth: dict[str, dict]) -> None:
    for pair in sorted(pairs):
        for id in pair:
            fields = "doi", "year", "type", "volume", "issue", "pages", "title", "venue"
            print(kind, *(truth[id][name] for name in fields), sep=" | ", file=sys.stderr)


def has_two_dois(one: dict, other: dict) -> bool:
    last_numbers = {re.findall(r"\d+", record["doi"])[-1] for record in (one, other)}
    return len(last_numbers) == 1 or (one["pages"] is not None and one["pages"] == other["pages"])


def speed(path: str) -> None:
    """The seconds of CPU that matching adds to a load, for a tenth of a file and for all of it."""
    started = time.process_time()
    arrivals = arrivals_of(parse_files([path]))
    print(f"Reading: {time.process_time() - started:.1f} s")
    header("Records", "Matching, s", "For each million")
    for share in 0.1, 0.3, 1:
        is_kept = pl.col("record") < share * len(arrivals.records.papers)
        records = (
            arrivals.records.papers.filter(is_kept),
            arrivals.records.authorships.filter(is_kept),
        )
        seconds = []
        for choice in "none", "across-sources":
            started = time.process_time()
            plan_changes(replace(arrivals, records=RecordBatch(*records)), None, choice)
            seconds.append(time.process_time() - started)
        added, count = seconds[1] - seconds[0], len(records[0])
        row(f"{count:,}", f"{added:.1f}", f"{added / count * 1e6:.1f}")


def main() -> None:
    names = [name for name in sys.argv[1:] if name != "--errors"]
    sides = [parse_files(name.split(",")) for name in names]
    header(
        "Ids hidden", "True pairs", "Found", "Judged", "Same DOI", "Two DOIs", "Wrong", "Not judged"
    )
    rows = []
    for hidden, name in enumerate(names):
        true, judged, others, truth = trial(sides, hidden)
        two_dois = {(a, b) for a, b in judged - true if has_two_dois(truth[a], truth[b])}
        rows.append([len(each) for each in (true, true & judged, judged, two_dois, others)])
        print_row(Path(name.split(",")[0]).name, *rows[-1])
        if "--errors" in sys.argv:
            show("missed", true - judged, truth)
            show("two DOIs", two_dois, truth)
            show("wrong", judged - true - two_dois, truth)
    print_row("All", *map(sum, zip(*rows, strict=True)))


def print_row(name: str, true: int, right: int, judged: int, two_dois: int, others: int) -> None:
    counts = judged, right, two_dois, judged - right - two_dois, others
    cells = name, f"{true:,}", f"{right / max(true, 1):.2%}", *(f"{count:,}" for count in counts)
    row(*cells)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--speed"]:
        speed(sys.argv[2])
    else:
        main()
