"""The names page."""

from flask import Blueprint, render_template

blueprint = Blueprint("names", __name__)


@blueprint.get("/names")
def page() -> str:
    return render_template("failure.html", title="Names", message="Not written yet.")
