"""A person's page, and the corrections that are made on it."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from graph_and.errors import InputError
from graph_and.web.app.context import as_of, bookmark, library, reviewer
from graph_and.web.app.parts import back_with_undo, part

blueprint = Blueprint("people", __name__)

_COAUTHORS, _CANDIDATES, _NAMES_TO_MOVE_TO = 10, 5, 3


@blueprint.get("/people/<person_id>")
def page(person_id: str) -> ResponseReturnValue:
    bookmark()
    try:
        current = library().current_id(person_id)
    except InputError:
        abort(404, "Nobody in this library has that id.")
    if current is None:
        abort(404, "This person's papers were removed from the library.")
    if current != person_id:
        return redirect(url_for(".page", person_id=current))
    [person] = library().who(person_id)
    coauthors = library().coauthors(person_id, limit=_COAUTHORS)
    return render_template("person.html", person=person, coauthors=coauthors)


@blueprint.get("/author")
def author() -> Response:
    """Leads to whoever has an authorship now."""
    if not (people := library().who(request.args["authorship"])):
        abort(404, "That author has no person yet.")
    return redirect(url_for(".page", person_id=people[0].id))


@blueprint.get("/people/<person_id>/candidates")
def candidates(person_id: str) -> Response:
    return part("candidates.html", candidates=library().suggest(person_id, limit=_CANDIDATES))


@blueprint.get("/people/<person_id>/targets")
def targets(person_id: str) -> Response:
    """Whom papers can be moved to: those whom a search finds, or else the namesakes."""
    if query := request.args.get("q", "").strip():
        found = library().search(query, limit=_NAMES_TO_MOVE_TO)
        wanted = [each.person_id or each.name for each in found]
    else:
        wanted = [request.args.get("name", "")]
    people = {person.id: person for each in wanted for person in library().who(each)}
    people.pop(person_id, None)
    return part("targets.html", people=people.values())


@blueprint.post("/papers/confirm")
def confirm() -> Response:
    return back_with_undo(library().confirm(_ticked(), by=reviewer(), as_of=as_of()))


@blueprint.post("/papers/reject")
def reject() -> Response:
    return back_with_undo(library().reject(_ticked(), by=reviewer(), as_of=as_of()))


@blueprint.post("/papers/move")
def move() -> Response:
    papers = _ticked()
    result = library().move(papers, request.form["to"], by=reviewer(), as_of=as_of())
    return back_with_undo(result, moved=papers[0])


@blueprint.post("/people/<person_id>/name")
def rename(person_id: str) -> Response:
    name = request.form["name"]
    return back_with_undo(library().rename(person_id, name, by=reviewer(), as_of=as_of()))


def _ticked() -> list[str]:
    if papers := request.form.getlist("paper"):
        return papers
    raise InputError("Tick at least one paper first.")
