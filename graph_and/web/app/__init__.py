"""The web app. It calls only the public methods of `Library`."""

from importlib import import_module

import jinja2
from flask import Flask

from graph_and.web import templating
from graph_and.web.app import context, failures, guards
from graph_and.web.app.background import Jobs
from graph_and.web.app.libraries import Libraries, OpenLibrary
from graph_and.web.app.settings import AppSettings

# Each of these modules has a `blueprint` of its own name.
_BLUEPRINTS = [
    "overview",
    "search",
    "names",
    "people",
    "review",
    "roster",
    "rankings",
    "downloads",
    "history",
    "upload",
    "account",
    "background",
]


def create_app(open_library: OpenLibrary, settings: AppSettings) -> Flask:
    """The app over one library. `close_app` ends its work in the background."""
    app = Flask(
        __name__, static_folder="../assets", static_url_path="/static", template_folder="../assets"
    )
    app.jinja_options = {
        "undefined": jinja2.StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    templating.install(app.jinja_env)
    app.url_map.merge_slashes = False
    app.extensions.update(
        settings=settings, libraries=Libraries(open_library), jobs=Jobs(open_library), uploads={}
    )
    guards.install(app, settings)
    context.install(app, settings)
    failures.install(app)
    for name in _BLUEPRINTS:
        app.register_blueprint(import_module(f"{__name__}.{name}").blueprint)
    return app


def close_app(app: Flask) -> None:
    app.extensions["jobs"].close()
    app.extensions["libraries"].close()
