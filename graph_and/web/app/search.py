"""Finding a name or a person."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from graph_and.model.results.people import Suggestion
from graph_and.web.app.context import library
from graph_and.web.app.parts import part

blueprint = Blueprint("search", __name__)

_IN_BOX, _ON_PAGE = 8, 30


@blueprint.get("/search")
def page() -> ResponseReturnValue:
    """A whole name or an id goes straight to its page."""
    query = request.args.get("q", "").strip()
    found = _found(query, _ON_PAGE)
    exact = {address_of(each) for each in found if each.exact}
    if len(exact) == 1:
        return redirect(exact.pop())
    if exact or " " in query:
        return redirect(url_for("names.page", name=query))
    return render_template("search.html", query=query, suggestions=found, in_box=False)


@blueprint.get("/search/suggestions")
def suggestions() -> Response:
    found = _found(request.args.get("q", "").strip(), _IN_BOX)
    return part("suggestions.html", suggestions=found, in_box=True)


def nearest_names(query: str) -> str:
    """The page for a name that nobody has."""
    found = _found(query, _ON_PAGE)
    return render_template("search.html", query=query, suggestions=found, in_box=False)


def _found(query: str, limit: int) -> list[Suggestion]:
    return library().search(query, limit=limit) if query else []


@blueprint.app_template_global()
def address_of(suggestion: Suggestion) -> str:
    if suggestion.person_id:
        return url_for("people.page", person_id=suggestion.person_id)
    return url_for("names.page", name=suggestion.name)
