"""Print the tables for Neo4j: python -m benchmarks.server FOLDER [--whole]

Each job gets a newly started server of its own, which needs Java and Maven.
With --whole, it only runs the whole dblp file, once.
"""

import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.measuring import Measured, measure
from benchmarks.speed import every_nth_entry
from benchmarks.tables import markdown
from graph_and import Library
from graph_and.store import open_store
from graph_and.store.tables import TABLES
from scripts.neo4j.throwaway import Server

PAPERS, BATCH = 300_000, 10_000


@contextmanager
def new_server() -> Iterator[Server]:
    with TemporaryDirectory() as home:
        server = Server(Path(home), "4g")
        os.environ |= {"NEO4J_USERNAME": "neo4j", "NEO4J_PASSWORD": server.password}
        try:
            server.start()
            yield server
        finally:
            server.kill()


def run_on(address: str, file: Path) -> Measured:
    return measure(sys.executable, "-m", "graph_and", "run", file, "--db", address)


def timed_run(server: Server, file: Path) -> float:
    ours, status = run_on(server.address, file), Path(f"/proc/{server.process.pid}/status")
    theirs = int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) * 1024 / 1e9
    print(f"graph-and run: {ours.seconds:.0f} s, {ours.gigabytes:.1f} GB; server {theirs:.1f} GB")
    return ours.seconds


def plain_merge(server: Server, graph: dict[str, pl.DataFrame]) -> float:
    """The usual way to write the same graph, with the same labels, constraints and indexes."""
    keys = {table.kind: table.schema.names()[0] for table in TABLES if not table.ends}
    open_store(server.address, create=True).close()
    started = time.perf_counter()
    for table in TABLES:
        rows = graph[table.kind]
        if table.ends:
            found = (
                f"MATCH ({end}:GraphAnd{label} {{{keys[label]}: row.{column}}})"
                for end, (column, label) in zip("ab", table.ends.items(), strict=True)
            )
            text = f"{' '.join(found)} MERGE (a)-[n:{table.kind}]->(b)"
        else:
            label, key = table.kind, keys[table.kind]
            text = f"MERGE (n:{label}:GraphAnd{label} {{{key}: row.{key}}})"
        properties = [
            name for name in rows.columns if name not in (table.ends or [keys[table.kind]])
        ]
        text += "".join(f" SET n.{name} = row.{name}" for name in properties)
        for part in rows.iter_slices(BATCH):
            server.driver.execute_query(f"UNWIND $rows AS row {text}", rows=part.to_dicts())
    return time.perf_counter() - started


def query_times(library: Library) -> dict[str, float]:
    """Milliseconds for each named query, the second time that it is asked."""
    first, second = (
        row[0]
        for row in islice(library.query("namesakes", parameters={"name": "wei wang"}).rows, 2)
    )
    values = {"name": "wei wang", "person": first, "other": second, "venue": "sigmod", "id": first}
    times = {}
    for query in 2 * library.queries():
        started = time.perf_counter()
        library.query(query.name, parameters={key: values[key] for key in query.parameters})
        times[query.name] = 1000 * (time.perf_counter() - started)
    return times


def main(dblp: Path, scratch: Path) -> None:
    every_nth_entry(dblp, 3, file := scratch / "part.bib.xz", most=PAPERS)
    run_on(embedded := str(scratch / "library.db"), file)
    with new_server() as server:
        ours = timed_run(server, file)
        with Library(server.address) as served, Library(embedded) as local:
            times = query_times(served), query_times(local)
    with new_server() as server:
        copy = "-m", "graph_and", "copy", "--db", embedded, "--to", server.address
        copying = measure(sys.executable, *copy).seconds
    with open_store(embedded, create=False) as store:
        graph = {table.kind: store.read_table(table) for table in TABLES}
    with new_server() as server:
        plain = plain_merge(server, graph)
    jobs = {"`graph-and run`": ours, "`graph-and copy`": copying, "Plain `MERGE`": plain}
    rows = [[job, f"{seconds:.0f}", f"{plain / seconds:.2f}×"] for job, seconds in jobs.items()]
    print(markdown(["Job", "Seconds", "Speed"], rows), end="\n\n")
    rows = [[f"`{name}`", *(f"{each[name]:.0f}" for each in times)] for name in times[0]]
    print(markdown(["Query", "Neo4j, ms", "Embedded, ms"], rows))


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--whole"]):
        sys.exit(__doc__)
    dblp_file = Path(sys.argv[1], "dblp.bib.xz")
    if sys.argv[2:]:
        with new_server() as whole:
            timed_run(whole, dblp_file)
    else:
        with TemporaryDirectory() as directory:
            main(dblp_file, Path(directory))
