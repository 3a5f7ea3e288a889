"""Clusters become people, who have lasting ids and names."""

from graph_and.people.summary import summarise
from graph_and.people.update import Update, plan_update

__all__ = ["Update", "plan_update", "summarise"]
