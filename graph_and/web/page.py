"""From a template and its values to HTML."""

from importlib.metadata import distribution
from pathlib import Path

import jinja2
from markupsafe import Markup

from graph_and.util.counting import count


def render(template: str, **values: object) -> bytes:
    pages = jinja2.Environment(
        loader=jinja2.PackageLoader("graph_and.web", "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["count"] = count
    # Only its script is needed, and not the second that importing it can take.
    script = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    plotly = Path(str(script)).read_text(encoding="utf-8")
    return pages.get_template(template).render(plotly=Markup(plotly), **values).encode()
