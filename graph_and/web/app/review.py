"""The review page."""

from flask import Blueprint, render_template

blueprint = Blueprint("review", __name__)


@blueprint.get("/review")
def page() -> str:
    return render_template("failure.html", title="Review", message="Not written yet.")
