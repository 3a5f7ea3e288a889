"""Files for other tools, written in the background and kept until the library changes."""

from __future__ import annotations

import shutil
import tempfile
import weakref
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from flask import Blueprint, abort, make_response, render_template, send_file
from werkzeug import Response

from graph_and.web.app.background import Job, prepared

if TYPE_CHECKING:
    from graph_and.library import Library

T = TypeVar("T")
blueprint = Blueprint("downloads", __name__)


class Export(NamedTuple):
    format: str
    title: str
    about: str
    files: dict[str, str]
    """Each file's name, and its button's words."""


def _table(format: str, title: str, about: str) -> Export:
    return Export(format, title, about, {f"{format}.xlsx": "Excel", f"{format}.csv": "CSV"})


EXPORTS = [
    _table("people", "People", "A row for each person, with their names and measures"),
    _table("authorships", "Who wrote what", "A row for each author of each paper"),
    _table("overruled", "Overruled identifiers", "ORCIDs and profiles that seem to be wrong"),
    Export("vosviewer", "For VOSviewer", "The coauthor network", {"vosviewer.json": "JSON"}),
    Export("gexf", "For Gephi", "The coauthor network", {"coauthors.gexf": "GEXF"}),
    Export("graphml", "For Cytoscape", "The coauthor network", {"coauthors.graphml": "GraphML"}),
    Export("wos", "For bibliometrix", "The papers, with namesakes apart", {"papers.txt": "Text"}),
    Export("jsonl", "Papers", "Every field, to load again", {"papers.jsonl": "JSON Lines"}),
]


class Written(Generic[T]):
    """A file that lasts as long as this object, and the `outcome` of writing it."""

    def __init__(self, name: str, write: Callable[[Library, Path], T], library: Library) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="graph-and-"), name)
        weakref.finalize(self, shutil.rmtree, self.path.parent, ignore_errors=True)
        self.outcome = write(library, self.path)


def writing(name: str, write: Callable[[Library, Path], T], *options: Hashable) -> Job[Written[T]]:
    """The job that writes a file. `options` tell it from others of that name."""
    return prepared((name, *options), partial(Written, name, write))


def send(job: Job[Written[T]], name: str) -> Response:
    """The file, or until it is written a page that waits for it."""
    if not job.done:
        # A template's values wait for the garbage collector, and the file would wait with the job.
        page = render_template("download.html", job=weakref.proxy(job), name=name)
        return make_response(page, 202)
    response = send_file(job.result.path, as_attachment=True, download_name=name, conditional=False)
    response.headers["Cache-Control"] = "no-store"
    return response


@blueprint.get("/downloads/<name>")
def export(name: str) -> Response:
    formats = {file: each.format for each in EXPORTS for file in each.files}
    if name not in formats:
        abort(404, "There is no such download.")
    return send(writing(name, lambda own, out: own.export(out, format=formats[name])), name)
