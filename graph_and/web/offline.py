"""A page as one file, which holds its style and scripts."""

import jinja2
from markupsafe import Markup

from graph_and.web import templating


def render(template: str, **values: object) -> bytes:
    pages = jinja2.Environment(loader=jinja2.PackageLoader("graph_and.web", "assets"))
    templating.install(pages)
    pages.globals.update(served=False, plotly=_plotly)
    return pages.get_template(template).render(values).encode()


def _plotly() -> Markup:
    return Markup(templating.plotly_script().read_text(encoding="utf-8"))
