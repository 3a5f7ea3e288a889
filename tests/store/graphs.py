"""Writes small invented libraries, and reads back the graph that a database holds."""

from dataclasses import asdict
from typing import Any

import polars as pl

from graph_and.model.collection import AUTHORSHIPS, PAPERS, Collection
from graph_and.model.records import Authorship, Paper
from graph_and.store import ASSIGNMENTS, PEOPLE, Store
from graph_and.util.progress import Progress, silent


def paper(id: str, *authors: str | Authorship, **fields: Any) -> Paper:
    listed = (Authorship(author) if isinstance(author, str) else author for author in authors)
    return Paper(id=id, authors=tuple(listed), **fields)


def collection_of(*papers: Paper) -> Collection:
    authorships = [
        {"paper_id": each.id, "position": position, **asdict(author)}
        for each in papers
        for position, author in enumerate(each.authors, 1)
    ]
    columns = {name: [getattr(each, name) for each in papers] for name in PAPERS}
    return Collection(pl.DataFrame(columns, PAPERS), pl.DataFrame(authorships, AUTHORSHIPS))


def load(store: Store, *papers: Paper, progress: Progress = silent) -> None:
    collection = collection_of(*papers)
    folded = pl.col("name").str.to_lowercase()
    authors = collection.authorships.select("name").unique()
    authors = authors.with_columns(folded=folded, surname=folded.str.split(" ").list.last())
    with_digests = collection.papers.with_columns(digest=pl.format("digest of {}", "id"))
    store.write_papers(Collection(with_digests, collection.authorships), authors, progress)


def assign(
    store: Store, owners: dict[tuple[str, int], str | None], progress: Progress = silent
) -> None:
    """Give each (paper id, position) to a person, whose name is the id in capitals."""
    names = {(id, position): name for id, position, name, *_ in store.read_assignments().rows()}
    rows = [(*key, names[key], False, owner, 0.75, "test") for key, owner in owners.items()]
    people = [(owner, owner.upper()) for owner in set(owners.values()) if owner]
    store.write_people(
        pl.DataFrame(rows, ASSIGNMENTS, orient="row"),
        pl.DataFrame(people, PEOPLE, orient="row"),
        progress,
    )


def nodes(store: Store, label: str) -> list[str]:
    return sorted(key(node) for (node,) in store.query(f"MATCH (n:{label}) RETURN n").rows)


def links(store: Store, type: str) -> list[tuple[Any, ...]]:
    """Each relationship's two ends, then its position if it has one."""
    rows = store.query(f"MATCH (a)-[r:{type}]->(b) RETURN a, r, b").rows
    return sorted((key(a), key(b), *position(r)) for a, r, b in rows)


def key(node: dict[str, Any]) -> str:
    return str(node["properties"].get("id") or node["properties"]["name"])


def position(relationship: dict[str, Any]) -> list[int]:
    return [value for name, value in relationship["properties"].items() if name == "position"]
