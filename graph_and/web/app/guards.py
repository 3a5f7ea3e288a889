"""What every request must pass, and the headers of every response."""

import hmac
import secrets
import socket
from contextlib import suppress
from datetime import timedelta
from ipaddress import ip_address
from urllib.parse import quote, urlencode, urlsplit

from flask import Flask, abort, g, redirect, request, session, url_for
from werkzeug import Response

from graph_and.web.app.context import here, own_path, reviewer, settings
from graph_and.web.app.settings import MEGABYTE, AppSettings

_READING = ("GET", "HEAD", "OPTIONS")
# Plotly sets styles of its own, and draws its pictures from `data:` and `blob:` addresses.
_POLICY = (
    "default-src 'none'; script-src 'self' 'nonce-{nonce}'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
_HEADERS = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With `no-referrer`, browsers would send our own forms with the origin `null`.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def install(app: Flask, settings: AppSettings) -> None:
    app.config.update(
        # So a cookie proves that its holder had the token, and a new token signs everyone out.
        SECRET_KEY=hmac.digest(settings.token.encode(), b"graph-and session", "sha256"),
        # Browsers share a host's cookies among its ports.
        SESSION_COOKIE_NAME=f"graph-and-{settings.port}",
        SESSION_COOKIE_PATH=settings.public.path or "/",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=settings.public.scheme == "https",
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=timedelta(days=90),
        MAX_CONTENT_LENGTH=settings.max_upload_mb * MEGABYTE,
    )
    for guard in _make_nonce, _check_host, _check_token, _check_write, _ask_name:
        app.before_request(guard)
    app.after_request(_add_headers)


def _make_nonce() -> None:
    g.nonce = secrets.token_urlsafe(16)


def _check_host() -> None:
    """Another site can point a name of its own at this machine, but it cannot be an address."""
    name = None
    with suppress(ValueError):
        name = urlsplit(f"//{request.host}").hostname
        ip_address(name or "")
        return
    own = {"localhost", settings().host.lower(), settings().public.hostname}
    if settings().is_shared:
        own.add(socket.gethostname().lower())
    if not name or name not in own:
        abort(400, "This server is not known by that name. Start it with --public-url to add one.")


def _check_token() -> Response | None:
    """Exchange the token for a cookie, and take it out of the address at once."""
    in_address = request.args.get("token")
    bearer = request.authorization.token if request.authorization else None
    if "csrf" not in session:
        if not any(_is_same(given, settings().token) for given in (in_address, bearer)):
            abort(403, "Open the whole address that graph-and serve printed, with its token.")
        session.permanent = True
        session["csrf"] = secrets.token_urlsafe(32)
    if in_address is None or request.method not in _READING:
        return None
    rest = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
    path = quote(request.script_root + request.path)
    return redirect(own_path(f"{path}?{rest}" if rest else path), 303)


def _check_write() -> None:
    if request.method in _READING:
        return
    if settings().read_only:
        abort(403, "This library is served read-only, so nothing can be changed here.")
    public = settings().public
    host = public.netloc.lower().removesuffix(":443" if public.scheme == "https" else ":80")
    own = f"{request.scheme}://{request.host}", f"{public.scheme}://{host}"
    if request.origin is not None and request.origin not in own:
        abort(403, "That request came from another site, so nothing was changed.")
    if not _is_same(
        request.headers.get("X-CSRF-Token") or request.form.get("csrf"), session["csrf"]
    ):
        abort(403, "That page is out of date, so nothing was changed. Reload it and try again.")


def _ask_name() -> Response | None:
    """Where colleagues share the app, no correction goes under the name of the server's user."""
    is_needless = settings().read_only or request.blueprint == "account"
    if is_needless or reviewer() or not (settings().is_shared or settings().user_header):
        return None
    if header := settings().user_header:
        if request.method not in _READING:
            abort(403, f"Nothing was changed, because the proxy named no user in {header}.")
    elif request.method not in _READING:
        abort(403, "Nothing was changed. Reload the page, and give your name first.")
    elif request.accept_mimetypes.best == "text/html":
        return redirect(url_for("account.page", back=here()), 303)
    return None


def _is_same(given: str | None, secret: str) -> bool:
    return hmac.compare_digest((given or "").encode(errors="replace"), secret.encode())


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers["Content-Security-Policy"] = _POLICY.format(nonce=g.nonce)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
