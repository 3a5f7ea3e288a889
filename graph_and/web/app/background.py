"""Work on the whole library, which no page waits for.

A view asks `prepared` for a job. If it is not done, the page includes `progress.html`, which
follows the job and reloads the page at its end.
"""

from __future__ import annotations

import secrets
import threading
import time
from collections.abc import Callable, Hashable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from flask import Blueprint, current_app, flash, g, get_flashed_messages, jsonify, session
from werkzeug import Response

from graph_and.errors import StoreError
from graph_and.util.progress import WAITING
from graph_and.web.app.context import bookmark
from graph_and.web.app.libraries import BusyError, OpenLibrary

if TYPE_CHECKING:
    from graph_and.library import Library

T = TypeVar("T")
blueprint = Blueprint("background", __name__)

_AT_ONCE = 2  # Each may hold the whole library in memory.
_MOST_KEPT = 12
_GRACE_SECONDS = 0.3  # In a small library, the first page has the result.


class _CancelledError(BusyError):
    """A request that was waiting for the job asks again."""


class Job(Generic[T]):
    """One piece of work in a thread of its own, and how far it is."""

    def __init__(self, work: Callable[[Library], T], bookmark: str) -> None:
        self.id, self.bookmark = secrets.token_urlsafe(9), bookmark
        self.stage, self.share = "Starting", cast(float | None, None)
        self.error: BaseException | None = None
        self._work, self._is_cancelled, self._ended = work, False, threading.Event()

    @property
    def done(self) -> bool:
        return self._ended.is_set()

    @property
    def result(self) -> T:
        """What the work returned. Only for a job that is done."""
        if self.error:
            raise self.error
        return self._result

    def wait(self, seconds: float | None = None) -> None:
        self._ended.wait(seconds)

    def cancel(self) -> None:
        """End the work at its next report of progress, as Ctrl-C would."""
        self._is_cancelled = True

    def run(self, open_library: OpenLibrary, turn: threading.Semaphore, held: ExitStack) -> None:
        try:
            with held, turn, open_library(self._report) as library:
                self._result = self._outwait_others(library)
        except BaseException as error:  # A panic in Polars is no `Exception`.
            self.error = error
        finally:
            self._ended.set()

    def _outwait_others(self, library: Library) -> T:
        while True:
            self._report("Starting", 0, None)
            try:
                return self._work(library)
            except StoreError as error:
                if not (self.stage == WAITING and "is in use" in str(error)):
                    raise

    def _report(self, stage: str, done: int, total: int | None) -> None:
        if self._is_cancelled:
            raise _CancelledError
        self.stage = WAITING if stage.startswith(WAITING) else stage
        self.share = done / total if total else None


class Jobs:
    def __init__(self, open_library: OpenLibrary) -> None:
        self._open_library = open_library
        self._lock, self._turn = threading.Lock(), threading.Semaphore(_AT_ONCE)
        self._running: dict[str, Job[Any]] = {}
        self._kept: dict[Hashable, Job[Any]] = {}
        """The one last asked for is at the end."""

    def start(
        self, work: Callable[[Library], T], *, bookmark: str = "", held: ExitStack | None = None
    ) -> Job[T]:
        """Begin the work. What is `held` for it is closed at its end, however that comes."""
        job = Job(work, bookmark)
        self._running[job.id] = job
        threading.Thread(target=self._run, args=[job, held or ExitStack()], daemon=True).start()
        return job

    def _run(self, job: Job[Any], held: ExitStack) -> None:
        job.run(self._open_library, self._turn, held)
        del self._running[job.id]

    def running(self, job_id: str) -> Job[Any] | None:
        return self._running.get(job_id)

    def kept(
        self, key: Hashable, work: Callable[[Library], T], bookmark: str, awaited: str | None
    ) -> Job[T]:
        """The key's job, which is begun again unless it is of this bookmark, or is `awaited`."""
        with self._lock:
            job = self._kept.pop(key, None)
            if job is None or (job.bookmark != bookmark and job.id != awaited):
                if job:
                    job.cancel()
                job = self.start(work, bookmark=bookmark)
            self._kept[key] = job
            if len(self._kept) > _MOST_KEPT:
                self._kept.pop(next(iter(self._kept))).cancel()
            return job

    def forget(self, key: Hashable, job: Job[Any]) -> None:
        with self._lock:
            if self._kept.get(key) is job:
                del self._kept[key]

    def wait_for_readers(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        for job in list(self._running.values()):
            if job.bookmark:
                job.wait(max(deadline - time.monotonic(), 0))

    def close(self) -> None:
        running = list(self._running.values())
        for job in running:
            job.cancel()
        for job in running:
            job.wait()
        self._kept.clear()


def jobs() -> Jobs:
    return cast(Jobs, current_app.extensions["jobs"])


def prepared(key: Hashable, work: Callable[[Library], T]) -> Job[T]:
    """The job that does this work on the library as it is now, started if need be.

    Args:
        key: Tells the work from any other, such as `("ranking", by)`.
        work: Gets a `Library` of its own, and runs outside the request. What it raises is
            raised here, once.
    """
    job = jobs().kept(key, work, bookmark(), session.pop("awaited", None))
    g.bookmark = job.bookmark
    job.wait(_GRACE_SECONDS)
    if job.error:
        jobs().forget(key, job)
        raise job.error
    if not job.done:  # The page will reload, and its notices should outlast that.
        notices: Any = get_flashed_messages(with_categories=True)
        for kind, message in notices:
            flash(message, kind)
    return job


@blueprint.get("/jobs/<job_id>")
def status(job_id: str) -> Response:
    if (job := jobs().running(job_id)) and not job.done:
        return jsonify(done=False, stage=job.stage, share=job.share)
    # The reload shows this result even if a colleague has since made a correction. Otherwise a
    # steady stream of them would keep the page from ever coming.
    session["awaited"] = job_id
    return jsonify(done=True)
