"""A staff list, as people save it."""

from graph_and.loaders.roster.reader import RosterFile, read_roster

__all__ = ["RosterFile", "read_roster"]
