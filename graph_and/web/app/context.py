"""What a view or a template needs to know of its request."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, cast
from urllib.parse import quote

from flask import Flask, current_app, g, redirect, request, session
from markupsafe import Markup
from werkzeug import Response

from graph_and.web.app.libraries import BusyError
from graph_and.web.app.settings import AppSettings

if TYPE_CHECKING:
    from graph_and.library import Library

_HIDDEN = Markup('<input type="hidden" name="{}" value="{}">')
# Browsers read `//host` and `/\host` as another site, also with a tab between.
_OWN_PATH = re.compile(r"/(?![/\\])[!-~]*")
LONGEST_NAME = 80


def install(app: Flask, settings: AppSettings) -> None:
    app.jinja_env.globals.update(
        served=True,
        read_only=settings.read_only,
        form_fields=form_fields,
        reviewer=reviewer,
        nonce=lambda: g.nonce,
    )
    app.teardown_request(_give_back_library)


def settings() -> AppSettings:
    return cast(AppSettings, current_app.extensions["settings"])


def library() -> Library:
    """This request's own. A call that finds the store busy ends the request, with a notice."""
    if "library" not in g:
        g.library = current_app.extensions["libraries"].take()
    return cast("Library", g.library)


def _give_back_library(error: BaseException | None) -> None:
    if "library" in g:
        current_app.extensions["libraries"].give_back(g.pop("library"))


def bookmark() -> str:
    """The library's state. A page reads it before its data, and its forms then send it back."""
    if "bookmark" not in g:
        g.bookmark = library().bookmark()
    return str(g.bookmark)


def bookmark_after_writing() -> str:
    """Empty if the library is busy by now: a request that has written must not be sent again."""
    try:
        return library().bookmark()
    except BusyError:
        return ""


def as_of() -> str | None:
    """The bookmark of the page whose form was sent."""
    return request.form.get("as_of") or None


def reviewer() -> str | None:
    """Who makes this request's corrections. None is whoever started the server."""
    if header := settings().user_header:
        # WSGI reads every header as Latin-1, and proxies send UTF-8.
        name = request.headers.get(header, "").encode("latin-1").decode(errors="replace")
        return name.strip()[:LONGEST_NAME] or None
    return session.get("name")


def form_fields(back: str | None = None) -> Markup:
    """The hidden fields of every form that is posted. It leads `back` to this page by default."""
    fields = {"csrf": session["csrf"], "back": back or here()}
    if "bookmark" in g:
        fields["as_of"] = g.bookmark
    return Markup().join(_HIDDEN.format(*field) for field in fields.items())


def here() -> str:
    """This page's path and query, or after a POST those of the form's page."""
    if request.method == "POST":
        return own_path(request.form.get("back"))
    query = quote(request.query_string, safe="%&=+")
    return own_path(quote(request.script_root + request.path) + (f"?{query}" if query else ""))


def back() -> Response:
    """Send the user back to the page whose form was posted."""
    return redirect(here(), 303)


def own_path(path: str | None) -> str:
    """The path if it stays on this site, and otherwise the front page's."""
    return path if path and _OWN_PATH.fullmatch(path) else f"{quote(request.script_root)}/"


def wants_json() -> bool:
    return request.accept_mimetypes.best == "application/json"
