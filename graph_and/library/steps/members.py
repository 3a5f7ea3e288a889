"""Keeping the roster in step with the people: before they are written, and after."""

from dataclasses import replace

import polars as pl

from graph_and.library.steps import scope as scopes
from graph_and.library.steps.lookup import current_ids
from graph_and.library.steps.member_evidence import MemberEvidence
from graph_and.library.steps.scope import Scope
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.members import LINKS, MEMBERS
from graph_and.names.blocking import compatible_names, pair_names, surnames_to_search
from graph_and.people.kinds import LINK, UNLINK
from graph_and.people.roster.candidates import find_candidates
from graph_and.people.roster.claims import has_evidence
from graph_and.people.roster.dividing import divide
from graph_and.people.roster.gathering import gather
from graph_and.people.roster.grouping import MemberGrouping
from graph_and.people.roster.linking import link_members
from graph_and.people.roster.names import sought_names
from graph_and.store import Store


def obey_roster(
    store: Store,
    scope: Scope,
    clusters: pl.DataFrame,
    corrections: pl.DataFrame,
    *,
    is_new: bool,
) -> tuple[Scope, pl.DataFrame]:
    """Gather and divide clusters as the roster says, in a scope that may have to grow for that.

    `clusters` has all of the scope's people, with each authorship's present one as `holder`.
    Unless the roster `is_new`, only those that have changed or have new papers are looked at.
    """
    evidence = MemberEvidence(store, members := store.members.read(), corrections)
    holder, cluster = pl.col("holder"), pl.col("cluster")
    papers = store.papers_loaded_after(store.state().resolved_loads)
    is_changed = pl.lit(is_new) | (
        (holder.n_unique().over(cluster) > 1)
        | (cluster.n_unique().over(holder) > 1)
        | holder.is_null()
        | pl.col("paper_id").is_in(papers.implode())
    )
    changed = clusters.filter(is_changed).select("cluster")
    changed = clusters.join(changed, on="cluster", how="semi")
    claims = evidence.claims_on(changed["paper_id"]).join(changed, AUTHORSHIP_KEY, how="semi")
    people = _people_of(members.join(claims, left_on="id", right_on="member_id", how="semi"))
    if len(absent := people.filter(~people.is_in(clusters["holder"].drop_nulls().implode()))):
        scope, clusters = _widened(store, scope, clusters, absent)
    rest = clusters.filter(holder.is_in(people.implode())).join(changed, AUTHORSHIP_KEY, how="anti")
    further = evidence.claims_on(rest["paper_id"]).join(rest, on=AUTHORSHIP_KEY, how="semi")
    claims = pl.concat([claims, further])
    grouping = MemberGrouping(clusters, members, claims, evidence.unlinked, corrections)
    return scope, gather(replace(grouping, clusters=divide(grouping, store.read_collection)))


def relink(
    store: Store, authorships: pl.DataFrame, revision: int, ids: pl.Series | None = None
) -> None:
    """Link again the members whom these authorships may concern, and those with these `ids`.

    Each authorship has its `name` and a `person_id`, who has it or had it. The library was at
    `revision` before the write. If it still is, a change of links takes a new one.
    """
    stored = store.members.read()
    evidence = MemberEvidence(store, _with_present_people(store, stored), store.read_corrections())
    members, people = evidence.members, authorships["person_id"].drop_nulls().unique()
    concerned = [_concerned(evidence, authorships), *([] if ids is None else [ids])]
    is_concerned = pl.col("id").is_in(pl.concat(concerned).implode()) | _knows_any(people)
    is_concerned |= members["person_id"].ne_missing(stored["person_id"])
    is_concerned |= pl.col("linked_as").is_not_null() & pl.col("person_id").is_null()
    links = LINKS.to_frame()
    while len(some := members.filter(is_concerned)) > len(links):
        links, found = _link(evidence, some, people)
        is_concerned |= _knows_any(found)  # Rivals for the same people are weighed together.
    _write(store, stored, members, links, revision)


def _with_present_people(store: Store, members: pl.DataFrame) -> pl.DataFrame:
    """Follow merges, and merges that were undone. A person stays with the member who had them."""
    is_unsure = pl.col("linked_as").ne_missing(pl.col("person_id"))
    led_to = current_ids(store, members.select(pl.when(is_unsure).then("linked_as")).to_series())
    kept = members.filter(~is_unsure)["person_id"].drop_nulls()
    is_free = ~led_to.is_in(kept.implode()) & led_to.is_first_distinct()
    followed = pl.when(is_free).then(led_to)
    return members.with_columns(person_id=pl.when(is_unsure).then(followed).otherwise("person_id"))


def _concerned(evidence: MemberEvidence, authorships: pl.DataFrame) -> pl.Series:
    """The ids of the members who have one of these names, or a claim or a link on one of them."""
    sought = sought_names(evidence.members)
    fitting = compatible_names(authorships["name"].drop_nulls().unique(), sought["sought"].unique())
    claims = evidence.claims_on(authorships["paper_id"])
    links = evidence.corrections.filter(pl.col("kind").is_in([LINK, UNLINK]))
    return pl.concat(
        [
            sought.filter(pl.col("sought").is_in(fitting.implode()))["member_id"],
            claims.join(authorships, on=AUTHORSHIP_KEY, how="semi")["member_id"],
            links.join(authorships, on=AUTHORSHIP_KEY, how="semi")["one"],
        ]
    )


def _knows_any(people: pl.Series) -> pl.Expr:
    known = pl.concat_list("person_id", "candidates").list.drop_nulls()
    return known.list.eval(pl.element().is_in(people.implode())).list.any()


def _people_of(members: pl.DataFrame) -> pl.Series:
    return pl.concat([members["person_id"], members["candidates"].explode()]).drop_nulls().unique()


def _link(
    evidence: MemberEvidence, members: pl.DataFrame, changed: pl.Series
) -> tuple[pl.DataFrame, pl.Series]:
    """These members' `LINKS`, and everyone who may be one of them."""
    store, said = evidence.store, evidence.by_hand(members["id"])
    sought = sought_names(members)["sought"].unique()
    names = pair_names(sought, store.names_with_surnames(surnames_to_search(sought)))
    people = [store.people_known_as(names["name"]), _people_of(members), said["person_id"]]
    held = store.decisions_of_people(
        pl.concat([*people, changed] if has_evidence(members) else people)
    )
    bylines = store.members.read_bylines(held["paper_id"])
    claims = evidence.claims_in(bylines).filter(pl.col("member_id").is_in(members["id"].implode()))
    candidates = find_candidates(members, bylines.join(held, on=AUTHORSHIP_KEY), claims, names)
    # Someone who has only papers that were rejected is no candidate.
    kept = (
        candidates.select("member_id", "person_id")
        .join(held, on="person_id")
        .join(evidence.refusals, on=["member_id", *AUTHORSHIP_KEY], how="anti")
    )
    candidates = candidates.join(kept, on=["member_id", "person_id"], how="semi")
    links = link_members(members, candidates, evidence.settled(members, said, held))
    likely = candidates.filter(pl.col("is_plausible") | (pl.col("claims") > 0))
    return links, pl.concat([likely["person_id"], said["person_id"]])


def _write(
    store: Store, stored: pl.DataFrame, present: pl.DataFrame, links: pl.DataFrame, revision: int
) -> None:
    person = pl.col("person_id")
    rows = (
        links.join(stored, on="id", suffix="_before")
        .join(present.select("id", present="person_id"), on="id")
        .with_columns(
            linked_as=pl.when(person == pl.col("present")).then("linked_as").otherwise(person),
            linked_as_before="linked_as",
            is_relinked=person.ne_missing(pl.col("person_id_before")),
        )
    )
    changing = [*LINKS.names()[1:], "linked_as"]
    rows = rows.filter(
        pl.any_horizontal(pl.col(each).ne_missing(pl.col(f"{each}_before")) for each in changing)
    )
    if rows.is_empty():
        return
    with store.atomic():
        if rows["is_relinked"].any() and store.state().revision == revision:
            store.revise()
        now = pl.when("is_relinked").then(store.state().revision).otherwise("revision")
        store.members.write(rows.with_columns(revision=now).select(MEMBERS.names()))


def _widened(
    store: Store, scope: Scope, clusters: pl.DataFrame, people: pl.Series
) -> tuple[Scope, pl.DataFrame]:
    more = scopes.of_people(store, people).assignments
    last = clusters.select(pl.col("cluster").max()).item()
    label = pl.col("person_id").rank("dense").cast(pl.Int64) + last
    added = more.select(*AUTHORSHIP_KEY, "name", holder="person_id", cluster=label)
    return (
        replace(scope, assignments=pl.concat([scope.assignments, more])),
        pl.concat([clusters, added], how="diagonal"),
    )
