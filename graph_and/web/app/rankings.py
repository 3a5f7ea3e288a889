"""The rankings page."""

from flask import Blueprint, render_template

blueprint = Blueprint("rankings", __name__)


@blueprint.get("/rankings")
def page() -> str:
    return render_template("failure.html", title="Rankings", message="Not written yet.")
