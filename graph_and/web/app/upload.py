"""Adding export files: the drop zone, the progress and the result."""

from __future__ import annotations

import os
import re
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from io import FileIO
from typing import TYPE_CHECKING, Any

from flask import (
    Blueprint,
    abort,
    render_template,
)
from werkzeug import Response
from werkzeug.datastructures import FileStorage

from graph_and.errors import GraphAndError, InputError, NoLibraryError
from graph_and.model.load_summary import describe_files, load_warnings
from graph_and.model.results.resolving import RunResult
from graph_and.web.app.context import library, settings
from graph_and.web.app.receiving import (
    plain_name,
    reading_options,
    reworded,
    sent_files,
    start_upload,
    upload,
    uploads,
)
from graph_and.web.app.settings import MEGABYTE

if TYPE_CHECKING:
    from graph_and.library import Library

blueprint = Blueprint("upload", __name__)

_MOST_FILES = 200  # Each is open until the run ends.


@dataclass(frozen=True)
class Outcome:
    run: RunResult | None
    """None if no file could be read."""
    refusals: list[str]
    """Why each file that was left out could not be read."""


@blueprint.before_request
def _unless_read_only() -> None:
    if settings().read_only:
        abort(403, "This library is served read-only, so no files can be added here.")


@blueprint.get("/upload")
def page() -> str:
    running = [job for job in list(uploads().values()) if not job.done]
    try:
        is_first = not (running or library().stats().papers)
    except NoLibraryError:
        is_first = True
    return render_template(
        "upload.html",
        is_first=is_first,
        running=running,
        most_bytes=settings().max_upload_mb * MEGABYTE,
    )


@blueprint.post("/upload")
def receive() -> Response:
    sent = sent_files()
    if len(sent) > _MOST_FILES:
        raise InputError(f"That is more than {_MOST_FILES} files. Put them in one zip file.")
    with ExitStack() as held:
        files: dict[str, FileIO] = {}
        for file in sent:
            name = plain_name(file)
            name = f"{name} ({len(files) + 1})" if name in files else name
            files[name] = held.enter_context(_kept_open(file, name))
        how = reading_options("authors") | {"model": settings().model}
        return start_upload(partial(_run, files, how), held)


@blueprint.get("/upload/<job_id>")
def result(job_id: str) -> str:
    if not (job := upload(job_id)).done:
        return render_template("uploading.html", job=job, title="Finding the people")
    try:
        outcome = job.result
    except (GraphAndError, OSError) as error:
        outcome = Outcome(None, [str(error)])
    return render_template(
        "uploaded.html",
        run=outcome.run,
        refusals=list(map(reworded, outcome.refusals)),
        files=list(describe_files(outcome.run.load.files)) if outcome.run else [],
        warnings=list(map(reworded, load_warnings(outcome.run.load))) if outcome.run else [],
    )


def _kept_open(file: FileStorage, name: str) -> FileIO:
    """Werkzeug's temporary copy, beyond the request. It goes with its last handle, or a crash."""
    descriptor = file.stream.fileno()
    file.stream.flush()
    kept = FileIO(os.dup(descriptor))
    kept.name = name
    return kept


def _run(files: dict[str, FileIO], how: dict[str, Any], library: Library) -> Outcome:
    """Leave out the files that cannot be read. A run reads them all before it writes anything."""
    readable, refusals = dict(files), list[str]()
    while readable:
        for file in readable.values():
            file.seek(0)
        try:
            return Outcome(library.run(list(readable.values()), **how), refusals)
        except InputError as error:
            refusals.append(str(error))
            named = [name for name in readable if re.match(rf"{re.escape(name)}\W", str(error))]
            if not named:
                break
            del readable[max(named, key=len)]
    return Outcome(None, refusals)
