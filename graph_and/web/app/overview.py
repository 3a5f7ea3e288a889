"""The overview page."""

from flask import Blueprint, render_template

blueprint = Blueprint("overview", __name__)


@blueprint.get("/")
def page() -> str:
    return render_template("failure.html", title="Overview", message="Not written yet.")
