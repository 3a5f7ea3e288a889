"""The front page."""

from flask import Blueprint, render_template

from graph_and.web.app.background import prepared

blueprint = Blueprint("overview", __name__)


@blueprint.get("/")
def page() -> str:
    job = prepared("overview", lambda library: library.overview())
    return render_template("overview.html", job=job, overview=job.result if job.done else None)
