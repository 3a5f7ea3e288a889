"""The corrections, newest first, and taking them back."""

from collections import defaultdict

from flask import Blueprint, flash, render_template, request
from werkzeug import Response

from graph_and.errors import ConflictError, InputError
from graph_and.model.results.people import Correction
from graph_and.web.app.context import as_of, back, bookmark, library, settings
from graph_and.web.app.paging import Paged

blueprint = Blueprint("history", __name__)


@blueprint.get("/history")
def page() -> str:
    bookmark()
    steps: dict[str, list[Correction]] = defaultdict(list)
    for correction in library().corrections():
        steps[correction.step].append(correction)
    return render_template(
        "history.html",
        paged=Paged(list(steps.values())[::-1]),
        may_name_self=settings().takes_names,
    )


@blueprint.post("/history/undo")
def undo() -> Response:
    """By its corrections' ids, since a colleague's step may have become the latest."""
    if not (ids := request.form.get("ids", "").split()):
        raise InputError("Choose a correction to undo.")
    try:
        first, *others = library().withdraw(ids, model=settings().model, as_of=as_of()).corrections
    except InputError:
        if set(ids).isdisjoint(correction.id for correction in library().corrections()):
            raise ConflictError("That has been undone already.") from None
        raise
    more = f", and {len(others):,} more" if others else ""
    flash(f"Undone: {first.description}{more}", "good")
    return back()
