"""What uploads of papers and of a roster share."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, cast

from flask import abort, current_app, jsonify, redirect, request, url_for
from werkzeug import Response
from werkzeug.datastructures import FileStorage

from graph_and.errors import InputError
from graph_and.web.app.background import Job, jobs
from graph_and.web.app.context import wants_json

if TYPE_CHECKING:
    from graph_and.library import Library

_MOST_KEPT = 20
_LONGEST_NAME = 120
# The readers' messages advise on the command line's options. These are the pages'.
_FIELDS = "under “If a file is not read as it should be”"
_REWORDINGS = {
    r"(?<=known format) \(.*?\)": "",
    r": --column (authors=NAME|id=.*)": f" {_FIELDS}",
    r"--column authors=NAME": f"its own {_FIELDS}",
    r"\(--encoding .*?\)": _FIELDS,
    r"; --json lists them all": "",
}


def sent_files() -> list[FileStorage]:
    if not (files := [file for file in request.files.getlist("files") if file.filename]):
        raise InputError("Choose a file first.")
    return files


def plain_name(file: FileStorage) -> str:
    """The user's name for a file, without its folders. It is only shown, and is never a path."""
    name = re.split(r"[/\\]", file.filename or "")[-1]
    return "".join(filter(str.isprintable, name)).strip()[-_LONGEST_NAME:] or "file"


def reading_options(*columns: str) -> dict[str, Any]:
    """The fields of `reading.html`, as the arguments `encoding` and `columns`."""
    named = {field: text for field in columns if (text := request.form.get(field, "").strip())}
    return {"encoding": request.form.get("encoding", "").strip() or None, "columns": named or None}


def start_upload(work: Callable[[Library], object], held: ExitStack) -> Response:
    """Work on the files in the background, and lead to the blueprint's `result`."""
    job = jobs().start(work, held=held.pop_all())
    (kept := uploads())[job.id] = job
    for old in list(kept)[:-_MOST_KEPT]:
        kept.pop(old, None)
    url = url_for(".result", job_id=job.id)
    return jsonify(url=url) if wants_json() else redirect(url, 303)


def uploads() -> dict[str, Job[Any]]:
    """This blueprint's latest, by id."""
    by_blueprint = current_app.extensions["uploads"]
    return cast(dict[str, Job[Any]], by_blueprint.setdefault(request.blueprint, {}))


def upload(job_id: str) -> Job[Any]:
    return uploads().get(job_id) or abort(404, "The summary of that upload is no longer kept.")


def reworded(message: str) -> str:
    for advice, words in _REWORDINGS.items():
        message = re.sub(advice, words, message)
    return message
