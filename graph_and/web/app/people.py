"""The people page."""

from flask import Blueprint, render_template

blueprint = Blueprint("people", __name__)


@blueprint.get("/people/<person_id>")
def page(person_id: str) -> str:
    return render_template("failure.html", title="People", message="Not written yet.")
