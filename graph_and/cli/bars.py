"""Progress bars on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from graph_and.cli.terminal import printable
from graph_and.util.progress import WAITING, Progress


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """Show a bar for each stage while the block runs, and clear them afterwards."""
    bars = _Bars()
    try:
        yield bars.update
    finally:
        bars.display.stop()


def announcing_waits(progress: Progress) -> Progress:
    """Say in a line of its own that the library is busy, whether or not there are bars."""

    def report(stage: str, done: int, total: int | None) -> None:
        if stage.startswith(WAITING):
            print(printable(f"{stage}."), file=sys.stderr, flush=True)
        else:
            progress(stage, done, total)

    return report


class _Bars:
    def __init__(self) -> None:
        from rich import progress
        from rich.console import Console

        self.display = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
        )
        self._stage: str | None = None

    def update(self, stage: str, done: int, total: int | None) -> None:
        if stage != self._stage:
            self._begin(stage, total)
        self.display.update(self.display.task_ids[-1], completed=done, total=total)

    def _begin(self, stage: str, total: int | None) -> None:
        if self._stage is None:
            self.display.start()
        else:
            self.display.update(self.display.task_ids[-1], completed=1, total=1)
        self._stage = stage
        self.display.add_task(printable(stage), total=total)
