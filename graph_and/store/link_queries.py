"""The queries that read a user's own graph, and those that ship under `cypher/link/`."""

from importlib.resources import files
from typing import NamedTuple


class LinkQuery(NamedTuple):
    name: str
    """What errors call it: its file, or its name if it ships."""
    cypher: str


def shipped_queries() -> dict[str, str]:
    folder = files("graph_and.cypher") / "link"
    return {
        file.name.removesuffix(".cypher"): file.read_text(encoding="utf-8")
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
    }
