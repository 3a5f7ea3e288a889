"""Loading a roster, removing members, and linking one by hand."""

from collections.abc import Sequence

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.drafts import DraftCorrection, linking_to, person_named, unlinking
from graph_and.library.steps.member_list import list_members
from graph_and.library.steps.members import relink
from graph_and.library.steps.write_people import ROSTER, as_clusters, plan_people, write_update
from graph_and.loaders.roster import RosterFile
from graph_and.loaders.roster import read_roster as read_roster
from graph_and.model.members import BY_HAND
from graph_and.model.results.roster import Roster
from graph_and.people.roster.claims import find_claims, has_evidence, identifiers, values_in
from graph_and.people.roster.updating import plan_roster
from graph_and.store import ASSIGNMENTS, Store
from graph_and.util.progress import Progress


def load(
    store: Store, file: RosterFile, affiliation: str | None, replaces: bool, progress: Progress
) -> Roster:
    if replaces and (skipped := [each for each in file.problems if each.skipped and each.line]):
        raise InputError(f"{skipped[0]}. Mend it first, or that member would be removed.")
    stored = store.members.read()
    update = plan_roster(file, stored, affiliation)
    removed = stored.filter(pl.col("id").is_in(update.missing.implode()) & replaces)
    with store.atomic(), store.one_revision():
        store.members.remove(removed["id"])
        store.members.write(update.written)
        _link_everyone(store, progress)
    missing = tuple(update.missing)
    return Roster(
        members=list_members(store),
        added=update.added,
        changed=len(update.written) - update.added,
        removed=missing if replaces else (),
        missing=() if replaces else missing,
        columns=file.columns,
        ignored=file.ignored,
        problems=tuple(sorted([*file.problems, *update.problems], key=lambda each: each.line)),
    )


def remove(store: Store, ids: Sequence[str], progress: Progress) -> Roster:
    removed = _members(store.members.read(), ids)["id"]
    with store.atomic(), store.one_revision():
        store.members.remove(removed)
        _link_everyone(store, progress)
    return Roster(members=list_members(store), removed=tuple(removed))


def linking(store: Store, member_id: str, reference: str | None) -> list[DraftCorrection]:
    """The corrections that give a member this person in place of their own, or nobody."""
    member = _members(members := store.members.read(), [member_id])
    id, name, present, basis = member.select("id", "name", "person_id", "basis").row(0)
    person = None if reference is None else person_named(store, reference)
    if person is None and present is None:
        raise InputError(f"{name} ({id}) is linked to nobody.")
    drafts = [unlinking(store, id, name, present)] if present not in (None, person) else []
    if person is None or (person == present and BY_HAND in basis):
        return drafts
    if len(rival := members.filter(pl.col("id") != id, person_id=person)):
        other_id, other_name = rival.select("id", "name").row(0)
        raise InputError(
            f"{person} is linked to {other_name} ({other_id}), and two members cannot be one "
            f"person. First run: graph-and roster --unlink {other_id}"
        )
    return [*drafts, linking_to(store, id, name, person)]


def _members(members: pl.DataFrame, ids: Sequence[str]) -> pl.DataFrame:
    wanted = {id.strip() for id in ids}
    if unknown := wanted - set(members["id"]):
        raise InputError(
            f"The roster has no member {min(unknown)!r}. List them with: graph-and roster"
        )
    return members.filter(pl.col("id").is_in(wanted))


def _link_everyone(store: Store, progress: Progress) -> None:
    members, revision = store.members.read(), store.state().revision
    if members.is_empty() or not revision:
        return
    progress("Linking members", 0, None)
    touched = ASSIGNMENTS.to_frame()
    if len(people := _claimed_people(store, members)):
        scope = scopes.of_people(store, people)
        clusters = as_clusters(scope.assignments, pl.col("person_id"), "confidence", "method")
        update = plan_people(store, scope, clusters, store.read_corrections(), ROSTER)
        write_update(store, update, progress)
        touched = update.assignments
    relink(store, touched, revision, members["id"])


def _claimed_people(store: Store, members: pl.DataFrame) -> pl.Series:
    """Everyone who has a member's identifier, or their name on a paper that they list."""
    if not has_evidence(members):
        return members["person_id"].clear()
    printed = store.members.read_identifiers().select("name", value=values_in(pl.col("mark")))
    names = printed.explode("value").join(identifiers(members), on="value", how="semi")["name"]
    dois = members.select(doi=pl.col("dois").explode(), pmid=pl.lit(None, pl.String))
    papers = pl.concat([store.papers_of_authors(names), store.papers_identified(dois)["id"]])
    return scopes.people_in(store, find_claims(members, store.members.read_bylines(papers)))
