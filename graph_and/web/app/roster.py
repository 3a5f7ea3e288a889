"""The staff list: loading it, linking its members by hand, and their publications."""

from __future__ import annotations

from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from anyascii import anyascii
from flask import Blueprint, abort, flash, redirect, render_template, request, session, url_for
from werkzeug import Response

from graph_and.errors import GraphAndError, InputError, NoLibraryError
from graph_and.model.results.roster import Member, Roster
from graph_and.web.app.context import as_of, bookmark, library, reviewer
from graph_and.web.app.downloads import send, writing
from graph_and.web.app.paging import Paged
from graph_and.web.app.parts import back_with_undo
from graph_and.web.app.receiving import (
    plain_name,
    reading_options,
    reworded,
    sent_files,
    start_upload,
    upload,
)

if TYPE_CHECKING:
    from graph_and.library import Library

blueprint = Blueprint("roster", __name__)

_MOST_FOUND = 20


@blueprint.get("/roster")
def page() -> str:
    try:
        members = _members()
    except NoLibraryError:
        members = ()
    status, words = request.args.get("status", ""), request.args.get("filter", "")
    fitting = _fitting(members, words)
    return render_template(
        "roster.html",
        members=members,
        status=status,
        words=words,
        statuses=Counter(member.status for member in fitting),
        paged=Paged([member for member in fitting if status in ("", member.status)]),
        last_revision=session.get("revision"),
    )


@blueprint.get("/roster/member")
def member() -> str:
    """One member's candidates, and a search for anyone else. An id may have a slash."""
    members = {member.id: member for member in _members()}
    found = members.get(request.args.get("id", "")) or abort(404, "The roster has no such member.")
    name = request.args.get("name", "").strip()
    return render_template(
        "member.html",
        member=found,
        name=name,
        people=library().who(name)[:_MOST_FOUND] if name else [],
        owners={each.person_id: each.id for each in members.values()},
    )


@blueprint.post("/roster/link")
def link() -> Response:
    """An empty `person` unlinks."""
    member_id, person = request.form["member"], request.form["person"] or None
    return back_with_undo(library().link_member(member_id, person, by=reviewer(), as_of=as_of()))


@blueprint.post("/roster/merge")
def merge() -> Response:
    one, other = request.form["linked"], request.form["person"]
    return back_with_undo(library().same(one, other, by=reviewer(), as_of=as_of()))


@blueprint.post("/roster/remove")
def remove() -> Response:
    [removed] = library().remove_members(request.form["member"]).removed
    flash(f"Took {removed} off the roster. Their papers stay in the library.", "good")
    return redirect(url_for(".page"), 303)


@blueprint.post("/roster")
def receive() -> Response:
    file = sent_files()[0]
    how = reading_options("id", "name") | {
        "affiliation": request.form.get("affiliation", "").strip() or None,
        "replace": "replace" in request.form,
    }
    with ExitStack() as held:
        copy = Path(held.enter_context(TemporaryDirectory(prefix="graph-and-")), "roster")
        file.save(copy)
        return start_upload(partial(_load, copy, plain_name(file), how), held)


@blueprint.get("/roster/loaded/<job_id>")
def result(job_id: str) -> str:
    if not (job := upload(job_id)).done:
        return render_template("uploading.html", job=job, title="Linking the members")
    try:
        roster = job.result
    except (GraphAndError, OSError) as error:
        return render_template("roster_loaded.html", roster=None, refusal=reworded(str(error)))
    statuses = Counter(member.status for member in roster.members)
    return render_template("roster_loaded.html", roster=roster, statuses=statuses)


@blueprint.get("/roster/publications")
def publications() -> Response:
    """The file's name and the visitor's cookie keep the revision, for `since` next time."""
    extension = "csv" if request.args.get("as") == "csv" else "xlsx"
    since = request.args.get("since", type=int)
    if since is None and request.args.get("since"):
        raise InputError("A revision is a whole number.")
    job = writing(
        name := f"publications.{extension}",
        lambda own, out: own.export(out, format="publications", since=since),
        since,
        hash(_members()),
    )
    if job.done:
        session["revision"] = revision = job.result.outcome.revision
        start = "" if since is None else f"-since-{since}"
        name = f"publications{start}-to-revision-{revision}.{extension}"
    return send(job, name)


@blueprint.get("/roster.xlsx")
def table() -> Response:
    job = writing("roster.xlsx", lambda own, out: own.roster(out=out), hash(_members()))
    return send(job, "roster.xlsx")


def _members() -> tuple[Member, ...]:
    """Read for each request: a change of the roster alone leaves the bookmark as it was."""
    bookmark()
    return library().roster().members


def _fitting(members: tuple[Member, ...], words: str) -> list[Member]:
    """Those whose id, names or department have all the words, accents and case aside."""
    wanted = anyascii(words).lower().replace(",", " ").split()

    def fits(member: Member) -> bool:
        facts = member.id, member.name, *member.other_names, member.department or ""
        text = anyascii(" ".join(facts)).lower()
        return all(word in text for word in wanted)

    return list(filter(fits, members) if wanted else members)


def _load(copy: Path, name: str, how: dict[str, Any], library: Library) -> Roster:
    """Messages name the user's file, and not its copy."""
    try:
        roster = library.roster(copy, **how)
    except InputError as error:
        raise InputError(str(error).replace(str(copy), name)) from None
    problems = (replace(each, file=each.file.replace(str(copy), name)) for each in roster.problems)
    return replace(roster, problems=tuple(problems))
