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
    """What leads to one place goes straight there."""
    query = request.args.get("q", "").strip()
    found = library().search(query, limit=_ON_PAGE) if query else []
    exact = [each for each in found if each.exact]
    if len({address_of(each) for each in exact}) == 1:
        return redirect(address_of(exact[0]))
    return render_template("search.html", query=query, suggestions=found, in_box=False)


@blueprint.get("/search/suggestions")
def suggestions() -> Response:
    query = request.args.get("q", "").strip()
    found = library().search(query, limit=_IN_BOX) if query else []
    return part("suggestions.html", suggestions=found, in_box=True)


@blueprint.app_template_global()
def address_of(suggestion: Suggestion) -> str:
    if suggestion.person_id:
        return url_for("people.page", person_id=suggestion.person_id)
    return url_for("names.page", name=suggestion.name)
