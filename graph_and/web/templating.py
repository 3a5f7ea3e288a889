"""The settings and filters of the templates, served or offline."""

import colorsys
import json
import shlex
from collections import Counter
from dataclasses import asdict
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import quote

import jinja2

from graph_and.model.results.people import PaperOfPerson
from graph_and.util.counting import count, year_span

# White figures can be read on each.
_PALETTE = "#1f5a96 #c2571a #15795d #b23570 #7449b5 #946f00 #0f7c99 #bd3632 #567d18 #86593c".split()
_GOLDEN_ANGLE = 0.381966


def install(templates: jinja2.Environment) -> None:
    templates.autoescape = templates.trim_blocks = templates.lstrip_blocks = True
    templates.undefined = jinja2.StrictUndefined
    templates.policies["json.dumps_function"] = _as_json
    templates.filters.update(
        colour=_colour,
        count=count,
        in_shell=shlex.quote,
        link=_link,
        number="{:,}".format,
        paper_id=lambda paper: paper.authorship.rpartition(":")[0],
        percent="{:.0%}".format,
        tally=Counter,
        years=lambda span: year_span(span.first_year, span.last_year),
    )


def plotly_script() -> Path:
    """Only its script is needed, and not the second that importing it can take."""
    return Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))


def _as_json(value: object, **options: object) -> str:
    return json.dumps(value, default=asdict, separators=(",", ":"))


def _colour(rank: int) -> str:
    """The first people get the clearest colours."""
    if rank < len(_PALETTE):
        return _PALETTE[rank]
    channels = colorsys.hls_to_rgb(rank * _GOLDEN_ANGLE % 1, 0.42, 0.16)
    return "#" + bytes(round(255 * channel) for channel in channels).hex()


def _link(paper: PaperOfPerson) -> str | None:
    """A record's own address may be anything, such as `javascript:`."""
    if paper.doi:
        return f"https://doi.org/{quote(paper.doi)}"
    return paper.url if (paper.url or "").lower().startswith(("https://", "http://")) else None
