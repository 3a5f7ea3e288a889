"""Making stored papers one, with their corrections and their people."""

from collections.abc import Iterable

import networkx as nx
import polars as pl

from graph_and.errors import InputError
from graph_and.ingest import doubles
from graph_and.ingest.merging import byline
from graph_and.ingest.versions import Version, has_derived_id, records_of
from graph_and.library.steps.write_papers import remove_papers, write_papers
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names.bylines import match_authors
from graph_and.people.corrections import Corrections
from graph_and.store import CORRECTIONS, PEOPLE, Store
from graph_and.util.progress import Progress

_MOVES = {
    "paper_id": pl.String,
    "position": pl.Int64,
    "to_paper": pl.String,
    "to_position": pl.Int64,
}


def merge_pairs(
    store: Store, pairs: Iterable[tuple[str, str]], progress: Progress
) -> tuple[tuple[str, str], ...]:
    """Merge the papers that all match each other. One that fits two different papers is left."""
    graph = nx.Graph(pairs)
    papers = doubles.read_versions(store, pl.Series(list(graph), dtype=pl.String))
    cliques = (
        sorted(ids, key=lambda id: (has_derived_id(papers[id]), id))
        for ids in nx.connected_components(graph)
        if all(graph.degree[id] == len(ids) - 1 for id in ids)
    )
    with store.atomic():
        return merge_groups(store, sorted(cliques), progress)


def merge_groups(
    store: Store, groups: list[list[str]], progress: Progress
) -> tuple[tuple[str, str], ...]:
    """Each group's first paper takes the others' records, corrections and people."""
    pairs = tuple((group[0], loser) for group in groups for loser in group[1:])
    if not pairs:
        return ()
    papers = doubles.read_versions(store, pl.Series([id for group in groups for id in group]))
    changes = doubles.as_changes(
        {group[0]: [each for id in group for each in records_of(papers[id])] for group in groups}
    )
    write_papers(store, changes, progress)
    moves = _moves(pairs, papers, changes)
    _move_corrections(store, moves)
    _hand_over_people(store, moves)
    remove_papers(store, pl.Series([loser for _, loser in pairs]))
    return pairs


def _moves(
    pairs: Iterable[tuple[str, str]], papers: dict[str, Version], changes: Collection
) -> pl.DataFrame:
    """Where each authorship of a paper that gives way is on its survivor."""
    bylines: dict[str, dict[int, str]] = {}
    for paper_id, position, name in changes.authorships.select(*AUTHORSHIP_KEY, "name").iter_rows():
        bylines.setdefault(paper_id, {})[position] = name
    rows = [
        (loser, position, survivor, place)
        for survivor, loser in pairs
        for position, place in _same_authors(byline(papers[loser]), bylines[survivor]).items()
    ]
    return pl.DataFrame(rows, _MOVES, orient="row")


def _same_authors(double: dict[int, str], survivor: dict[int, str]) -> dict[int, int]:
    """In lists of one length, a name that fits no other is a misprint of the one in its place."""
    matched = match_authors(double, survivor)
    if double.keys() != survivor.keys():
        return matched
    return matched | {
        place: place for place in double.keys() - matched.keys() - set(matched.values())
    }


def _move_corrections(store: Store, moves: pl.DataFrame) -> None:
    stored = store.read_corrections()
    moved = stored.join(moves, on=AUTHORSHIP_KEY).with_columns(
        paper_id="to_paper", position="to_position"
    )
    moved = (
        moved.select(CORRECTIONS.names()).unique().join(stored, on=CORRECTIONS.names(), how="anti")
    )
    try:
        Corrections(
            pl.concat([stored.join(moves, on=AUTHORSHIP_KEY, how="anti"), moved])
        ).require_consistent()
    except InputError as error:
        raise InputError(
            f"No papers were merged, since corrections treat them as two. {error}"
        ) from None
    store.add_to_corrections(moved)


def _hand_over_people(store: Store, moves: pl.DataFrame) -> None:
    """Someone who had only the double is merged into their other self, so their id leads there."""
    losers = moves["paper_id"].unique()
    leaving = store.read_assignments(losers).drop_nulls("person_id").join(moves, on=AUTHORSHIP_KEY)
    staying = store.read_assignments(moves["to_paper"]).select(
        to_paper="paper_id", to_position="position", to_name="name", to_person="person_id"
    )
    leaving = leaving.join(staying, on=["to_paper", "to_position"]).sort(AUTHORSHIP_KEY)
    elsewhere = store.decisions_of_people(leaving["person_id"]).filter(
        ~pl.col("paper_id").is_in(losers.implode())
    )
    folded = leaving.filter(pl.col("person_id") != pl.col("to_person")).join(
        elsewhere, on="person_id", how="anti"
    )
    adopted = leaving.filter(pl.col("to_person").is_null()).unique(
        ["to_paper", "to_position"], keep="first"
    )
    changed = [
        folded.with_columns(person_id="to_person"),
        adopted.with_columns(paper_id="to_paper", position="to_position", name="to_name"),
    ]
    store.write_people(pl.concat(changed).drop("^to_.*$"), PEOPLE.to_frame())
