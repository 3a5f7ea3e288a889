"""The name under which a colleague's corrections are recorded."""

from flask import Blueprint, abort, render_template, request, session
from werkzeug import Response

from graph_and.errors import InputError
from graph_and.web.app.context import LONGEST_NAME, back, own_path, settings

blueprint = Blueprint("account", __name__)


@blueprint.before_request
def _only_if_users_name_themselves() -> None:
    if not settings().takes_names:
        abort(404, "Nobody needs to give their name here.")


@blueprint.get("/you")
def page() -> str:
    return render_template(
        "account.html", back=own_path(request.args.get("back")), longest=LONGEST_NAME
    )


@blueprint.post("/you")
def save() -> Response:
    name = " ".join(request.form.get("name", "").split())
    if not (name and name.isprintable() and len(name) <= LONGEST_NAME):
        raise InputError(f"Give your name, in at most {LONGEST_NAME} characters.")
    session["name"] = name
    return back()
