"""Reading what the papers say of some people."""

from dataclasses import replace

import polars as pl

from graph_and.library.steps.display_names import display_names
from graph_and.library.steps.statuses import with_statuses
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.people import Person, Reason
from graph_and.people.profiles import Facts, as_sides
from graph_and.people.reasons import reasons
from graph_and.store import Store


def read_facts(store: Store, members: pl.DataFrame) -> Facts:
    """`members` are authorships, each with a `confidence` and with any label as `person_id`."""
    return _facts(store, members, store.read_collection(members["paper_id"]))


def read_people(store: Store, ids: pl.Series) -> list[Person]:
    """Those with most papers first."""
    return people_in_facts(store, facts_of_people(store, ids))


def facts_of_people(store: Store, ids: pl.Series) -> Facts:
    members = store.decisions_of_people(ids)
    collection = store.read_collection(papers := members["paper_id"])
    # Whether an ORCID is misplaced shows only beside its other uses.
    orcids = collection.authorships.join(members, on=AUTHORSHIP_KEY, how="semi")["orcid"]
    holders = store.people_with_orcids(orcids)
    if len(others := holders.filter(~holders.is_in(ids.implode()))):
        collection = store.read_collection(pl.concat([papers, store.papers_of_people(others)]))
    return _facts(store, members, collection)


def people_in_facts(store: Store, facts: Facts) -> list[Person]:
    """With their chosen names and their members."""
    linked = {
        person: {"roster_id": id, "roster_name": name}
        for id, name, person in store.members.linked_to(facts.rows["person_id"]).iter_rows()
    }
    chosen = dict(display_names(store).iter_rows())
    return [
        replace(person, name=chosen.get(person.id, person.name), **linked.get(person.id, {}))
        for person in facts.people()
    ]


def reasons_between(store: Store, one: pl.DataFrame, other: pl.DataFrame) -> tuple[Reason, ...]:
    return reasons(read_facts(store, as_sides(one, other)), [("one", "other")])[0]


def _facts(store: Store, members: pl.DataFrame, collection: Collection) -> Facts:
    papers = members["paper_id"]
    members = with_statuses(members, store.read_corrections(papers))
    return Facts(members, collection, store.read_decisions(papers))
