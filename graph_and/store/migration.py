"""Bringing an older library up to this version's format."""

import polars as pl

from graph_and.names import parse_names
from graph_and.store.engine import Engine
from graph_and.store.schemas import AUTHORS, FORMAT_VERSION

_LAST_CHANGE_OF_PARSING = 3


def migrate(engine: Engine, version: int) -> None:
    """Upgrade from `version`. Steps can be repeated after a crash: the format is raised last."""
    with engine.upgrading():
        for step in range(version + 1, FORMAT_VERSION + 1):
            engine.change_schema(f"to-{step}")
        if version < _LAST_CHANGE_OF_PARSING:
            _refile_authors(engine)
        engine.write("set_format", pl.DataFrame({"format": [FORMAT_VERSION]}))


def _refile_authors(engine: Engine) -> None:
    """Parse the stored names again: older formats found other surnames, as in `Wang Xiaoming`."""
    stored = engine.read("authors", AUTHORS)
    changed = parse_names(stored["name"]).join(stored, on=AUTHORS.names(), how="anti")
    for authors in changed.iter_slices(engine.batch_size):
        engine.write("refile_authors", authors)
