"""The page about a whole library."""

import polars as pl

from graph_and.people import summarise
from graph_and.people.naming import name_forms, name_people
from graph_and.web.page import render

_SHOWN = 12
_BANDS = 20


def overview_page(papers: pl.DataFrame, assignments: pl.DataFrame) -> bytes:
    forms = name_forms(assignments)
    people = assignments.drop_nulls("person_id").group_by(id="person_id").len()
    band = (pl.col("confidence") * _BANDS).floor().clip(upper_bound=_BANDS - 1)
    confidence = assignments.drop_nulls("confidence").group_by(at=(band + 0.5) / _BANDS).len()
    data = {
        "years": papers.drop_nulls("year").group_by(at="year").len().sort("at").rows(),
        "confidence": confidence.sort("at").rows(),
    }
    rankings = {
        "Names that most people share": _top(
            forms.group_by("name").len().filter(pl.col("len") > 1)
        ),
        "People with most papers": _top(name_people(forms).join(people, on="id")),
        "Venues with most papers": _top(papers.drop_nulls("venue").group_by(name="venue").len()),
    }
    summary = summarise(assignments, forms)
    return render(
        "overview.html", title="The library", summary=summary, rankings=rankings, data=data
    )


def _top(counted: pl.DataFrame) -> list[tuple[str, int]]:
    return (
        counted.sort("len", "name", descending=[True, False])
        .head(_SHOWN)
        .select("name", "len")
        .rows()
    )
