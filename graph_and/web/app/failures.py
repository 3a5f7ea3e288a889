"""Errors as notices. A script that accepts only JSON gets `{"error": message}`."""

from textwrap import shorten

from flask import (
    Flask,
    current_app,
    flash,
    g,
    jsonify,
    redirect,
    render_template,
    request,
    session,
    url_for,
)
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from graph_and.errors import ConflictError, InputError, NoLibraryError, StoreError
from graph_and.web.app.background import jobs
from graph_and.web.app.context import back, settings, wants_json
from graph_and.web.app.libraries import BusyError

_PATIENCE_SECONDS = 10
_LONGEST_FLASH = 600  # It travels in the cookie.
_TITLES = {403: "Not allowed", 404: "Not found", 413: "Too large", 500: "Something went wrong"}


def install(app: Flask) -> None:
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(NoLibraryError, _no_library)
    app.register_error_handler(StoreError, _store_failed)
    app.register_error_handler(BusyError, _busy)
    app.register_error_handler(HTTPException, _refused)


def _bad_input(error: InputError) -> ResponseReturnValue:
    """After a form, the user stays on its page, which then shows the library as it is now."""
    if request.method == "POST" and not wants_json():
        flash(shorten(str(error), _LONGEST_FLASH), "error")
        return back()
    status = 409 if isinstance(error, ConflictError) else 400
    return _notice("That cannot be shown", str(error), status)


def _no_library(error: NoLibraryError) -> ResponseReturnValue:
    if settings().read_only or wants_json():
        return _notice("No papers yet", "Nothing has been loaded into this library.", 404)
    return redirect(url_for("upload.page"), 303)


def _store_failed(error: StoreError) -> ResponseReturnValue:
    return _notice("The library cannot be reached", str(error), 503)


def _busy(error: BusyError) -> ResponseReturnValue | HTTPException:
    """The page tries again by itself, and sends again the form that was posted."""
    if request.method == "POST" and "has_waited" not in g:
        # Our own reading is no update. Waiting for it here, and not at the lock, holds up nobody.
        g.has_waited = True
        jobs().wait_for_readers(_PATIENCE_SECONDS)
        try:
            return current_app.dispatch_request()
        except Exception as again:
            return current_app.handle_user_exception(again)
    retry = {"Retry-After": "1"}
    if wants_json():
        return jsonify(error="The library is being updated. Try again in a moment."), 503, retry
    return render_template("busy.html"), 503, retry


def _refused(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    message = {
        413: f"That is more than the {settings().max_upload_mb:,} MB that can be sent at once.",
        500: "The terminal in which graph-and serve runs has the details.",
    }.get(status, error.description or "")
    return _notice(_TITLES.get(status, error.name), message, status)


def _notice(title: str, message: str, status: int) -> ResponseReturnValue:
    if wants_json():
        return jsonify(error=message), status
    # Without the token, not even the style sheet is served.
    template = "failure.html" if "csrf" in session else "locked.html"
    return render_template(template, title=title, message=message), status
