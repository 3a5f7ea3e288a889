"""Parsing, comparing, counting and blocking people's names."""

from graph_and.names.comparing import compare
from graph_and.names.parsing import Name, parse_name
from graph_and.names.spelling import fold
from graph_and.names.table import parse_names

__all__ = ["Name", "compare", "fold", "parse_name", "parse_names"]
