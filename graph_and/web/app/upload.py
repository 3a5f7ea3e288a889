"""The upload page."""

from flask import Blueprint, render_template

blueprint = Blueprint("upload", __name__)


@blueprint.get("/upload")
def page() -> str:
    return render_template("failure.html", title="Upload", message="Not written yet.")
