"""The history page."""

from flask import Blueprint, render_template

blueprint = Blueprint("history", __name__)


@blueprint.get("/history")
def page() -> str:
    return render_template("failure.html", title="History", message="Not written yet.")
