"""The people in a user's own graph as tables, and the writes that bring them up to date."""

from dataclasses import dataclass
from typing import NamedTuple

import polars as pl

from graph_and.model.results.linking import LinkWrites
from graph_and.store.engine import Writes

LINKED_LABEL = "GraphAndLinkedPerson"
LINKED_PEOPLE = pl.Schema(
    {"person_id": pl.String(), "name": pl.String(), "link": pl.String(), "has_label": pl.Boolean()}
)
"""`link` marks the library's papers that came from this graph. `has_label` is about `:Person`."""
AUTHORED = pl.Schema(
    {
        "person_id": pl.String(),
        "paper_node": pl.String(),
        "position": pl.Int64(),
        "authorship": pl.String(),
        "confidence": pl.Float64(),
    }
)
KNOWN_AS = pl.Schema({"person_id": pl.String(), "author_node": pl.String()})


@dataclass(frozen=True)
class LinkedPeople:
    """In the schemas above. As read from a graph, each row also has its `element_id`."""

    people: pl.DataFrame
    authored: pl.DataFrame
    known_as: pl.DataFrame


class _Difference(NamedTuple):
    added: pl.DataFrame
    changed: pl.DataFrame
    removed: pl.DataFrame


def plan_writes(present: LinkedPeople, wanted: LinkedPeople) -> tuple[Writes, LinkWrites]:
    """The statements to run, in order, and their counts."""
    people = _difference(present.people, wanted.people, ["person_id"])
    authored = _difference(
        present.authored, wanted.authored, ["person_id", "paper_node", "position"]
    )
    known_as = _difference(present.known_as, wanted.known_as, KNOWN_AS.names())
    writes = [
        ("remove_relationships", authored.removed),
        ("remove_relationships", known_as.removed),
        ("remove_people", people.removed),
        ("change_people", people.changed),
        ("add_people", people.added),
        ("change_authored", authored.changed),
        ("add_authored", authored.added),
        ("add_known_as", known_as.added),
    ]
    return writes, LinkWrites(
        people_added=len(people.added),
        people_changed=len(people.changed),
        people_removed=len(people.removed),
        relationships_added=len(authored.added) + len(known_as.added),
        relationships_changed=len(authored.changed),
        relationships_removed=len(authored.removed) + len(known_as.removed),
    )


def _difference(present: pl.DataFrame, wanted: pl.DataFrame, key: list[str]) -> _Difference:
    # A user who merges two of their nodes may leave a relationship there twice.
    kept = present.unique(key).join(wanted, on=key, how="semi")
    differing = wanted.join(kept, on=wanted.columns, how="anti", nulls_equal=True)
    return _Difference(
        added=wanted.join(kept, on=key, how="anti").sort(key),
        changed=differing.join(kept.select(*key, "element_id"), on=key),
        removed=present.join(kept, on="element_id", how="anti"),
    )
