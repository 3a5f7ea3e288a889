"""The queue of doubtful pairs. Its forms work without scripts, and review.js makes them quick."""

from hashlib import sha256

from flask import Blueprint, abort, jsonify, render_template, request, session
from werkzeug import Response

from graph_and.model.results.people import Question
from graph_and.web.app.background import Job, prepared
from graph_and.web.app.context import (
    as_of,
    back,
    bookmark_after_writing,
    library,
    reviewer,
    settings,
    wants_json,
)
from graph_and.web.app.parts import back_with_undo, part, receipt

blueprint = Blueprint("review", __name__)

_BATCH = 20
# "Not sure" decides nothing, so only the visitor's cookie remembers it, and that is small.
_MOST_UNSURE, _MARK_LENGTH = 200, 8


@blueprint.get("/review")
def page() -> str:
    job = _finding_questions()
    return render_template(
        "review.html", job=job, name=_name(), questions=_open(job), unsure=len(_unsure())
    )


@blueprint.get("/review/questions")
def questions() -> Response:
    if (job := _finding_questions()).done:
        return part("questions.html", questions=_open(job))
    return Response(status=202, headers={"Retry-After": "0"})


@blueprint.post("/review/answer")
def answer() -> Response:
    one, other, said = (request.values[field] for field in ("one", "other", "answer"))
    if said == "unsure":
        session["unsure"] = [*_unsure(), mark(one, other)][-_MOST_UNSURE:]
        return jsonify(text="Set aside, with nothing recorded", ids="") if wants_json() else back()
    if said not in ("same", "different"):
        abort(400, "The answer is same, different or unsure.")
    record = library().same if said == "same" else library().different
    result = record(one, other, by=reviewer(), as_of=as_of())
    return jsonify(receipt(result)) if wants_json() else back_with_undo(result)


@blueprint.post("/review/undo")
def undo() -> Response:
    """By its corrections' ids, since a colleague's step may have become the latest."""
    if ids := request.form.get("ids", "").split():
        library().withdraw(ids, model=settings().model, as_of=as_of())
    undone = mark(request.form["one"], request.form["other"])
    session["unsure"] = [each for each in _unsure() if each != undone]
    return jsonify(as_of=bookmark_after_writing())


@blueprint.post("/review/again")
def again() -> Response:
    session.pop("unsure", None)
    return back()


@blueprint.app_template_global()
def mark(one: str, other: str) -> str:
    """Stands for a question."""
    return sha256(repr(sorted([one, other])).encode()).hexdigest()[:_MARK_LENGTH]


def _name() -> str | None:
    return request.args.get("name", "").strip() or None


def _unsure() -> list[str]:
    return list(session.get("unsure", ()))


def _finding_questions() -> Job[list[Question]]:
    name, limit, model = _name(), _BATCH + len(_unsure()), settings().model
    return prepared(
        ("review", name, limit), lambda own: own.review(limit=limit, name=name, model=model)
    )


def _open(job: Job[list[Question]]) -> list[Question]:
    found, unsure = job.result if job.done else [], _unsure()
    return [each for each in found if mark(each.one, each.other) not in unsure][:_BATCH]
