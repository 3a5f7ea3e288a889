"""Answers to a page's scripts, and the notice after a correction."""

from textwrap import shorten

from flask import flash, jsonify, render_template
from werkzeug import Response

from graph_and.model.results.people import CorrectionResult
from graph_and.web.app.context import back, bookmark_after_writing

_LONGEST_TEXT = 600  # It travels in the cookie.


def part(template: str, **values: object) -> Response:
    """A part of a page, for `fill` in app.js."""
    return jsonify(html=render_template(template, **values))


def receipt(result: CorrectionResult) -> dict[str, str]:
    """What was done, and the fields of the form that takes it back."""
    made = result.corrections
    return {
        "text": shorten(made[0].description, _LONGEST_TEXT) if made else "That was so already",
        "ids": " ".join(correction.id for correction in made),
        "as_of": bookmark_after_writing(),
    }


def back_with_undo(result: CorrectionResult, **more: str) -> Response:
    """base.html shows the notice."""
    flash(receipt(result) | more, "done")  # type: ignore[arg-type]
    return back()
