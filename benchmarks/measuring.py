"""A process's time and memory. It imports little: a child's peak starts from its parent's."""

import math
import os
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.tables import header, row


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


def comparison_header() -> None:
    header("Job", "graph-and", "Baseline", "Its cost", "Time ratio", "Memory ratio")


def compare(job: str, ours: Measured, baseline: str, theirs: Measured) -> None:
    cost = [f"{each.seconds:.1f} s, {each.gigabytes:.2f} GB" for each in (ours, theirs)]
    slower = ours.seconds / theirs.seconds
    ratio = f"{slower:.1f}×" if slower >= 1 else f"1/{1 / slower:.1f}"
    row(job, cost[0], baseline, cost[1], ratio, f"{ours.gigabytes / theirs.gigabytes:.1f}×")
