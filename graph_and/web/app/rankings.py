"""Who publishes most, and is cited most."""

from typing import Any

from flask import Blueprint, render_template, request
from werkzeug import Response

from graph_and.errors import InputError
from graph_and.model.measures import MEASURES, measure_named
from graph_and.web.app.background import prepared
from graph_and.web.app.downloads import EXPORTS, send, writing
from graph_and.web.app.paging import Paged

blueprint = Blueprint("rankings", __name__)

_MOST_LISTED = 10_000  # They stay in memory. A download has everyone.
_HEADINGS = dict(
    zip(MEASURES, ["Papers", "Citations", "h-index", "Fractional", "First author"], strict=True)
)


@blueprint.get("/rankings")
def page() -> str:
    how = _chosen()
    job = prepared(
        ("ranking", *how.values()), lambda library: library.ranking(limit=_MOST_LISTED, **how)
    )
    ranking = job.result if job.done else None
    return render_template(
        "rankings.html",
        job=job,
        ranking=ranking,
        paged=Paged(ranking.people if ranking else ()),
        how=how,
        headings=_HEADINGS,
        exports=EXPORTS,
    )


@blueprint.get("/rankings.<any(csv, xlsx):extension>")
def table(extension: str) -> Response:
    how = _chosen()
    name = f"ranking-by-{how['by']}.{extension}"
    # Only the total is kept, and not a record of each person.
    job = writing(name, lambda own, out: own.ranking(out=out, **how).total, *how.values())
    return send(job, name)


def _chosen() -> dict[str, Any]:
    first, last = _year("from_year"), _year("to_year")
    if first and last and first > last:
        first, last = last, first  # The form shows them so.
    by = measure_named(request.args.get("by") or MEASURES[0])
    return {"by": by, "from_year": first, "to_year": last}


def _year(field: str) -> int | None:
    if not (text := request.args.get(field, "").strip()):
        return None
    if not (text.isdecimal() and len(text) <= 4):
        raise InputError(f"{text!r} is not a year.")
    return int(text)
