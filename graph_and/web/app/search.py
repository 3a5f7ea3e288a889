"""The search page."""

from flask import Blueprint, render_template

blueprint = Blueprint("search", __name__)


@blueprint.get("/search")
def page() -> str:
    return render_template("failure.html", title="Search", message="Not written yet.")
