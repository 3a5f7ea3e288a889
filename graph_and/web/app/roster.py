"""The roster page."""

from flask import Blueprint, render_template

blueprint = Blueprint("roster", __name__)


@blueprint.get("/roster")
def page() -> str:
    return render_template("failure.html", title="Roster", message="Not written yet.")
