"""A name's page, whose charts come after its people."""

from flask import Blueprint, jsonify, render_template, request, send_file
from werkzeug import Response

from graph_and.web.app.context import library
from graph_and.web.app.search import nearest_names
from graph_and.web.templating import plotly_script

blueprint = Blueprint("names", __name__)

_A_DAY = 24 * 60 * 60


@blueprint.get("/names")
def page() -> str:
    name = request.args.get("name", "").strip()
    if not (people := library().who(name) if name else []):
        return nearest_names(name)
    return render_template("name.html", name=name, people=people)


@blueprint.get("/names/charts")
def charts() -> Response:
    return jsonify(library().charts(request.args.get("name", "")))


@blueprint.get("/plotly.js")
def plotly() -> Response:
    response = send_file(plotly_script(), "text/javascript", max_age=_A_DAY)
    response.cache_control.public, response.cache_control.private = False, True
    return response
