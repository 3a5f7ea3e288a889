"""Clusters become people, who have lasting ids and names."""

from graph_and.people.summary import count_unresolved, summarise
from graph_and.people.update import Update, plan_update

__all__ = ["Update", "count_unresolved", "plan_update", "summarise"]
