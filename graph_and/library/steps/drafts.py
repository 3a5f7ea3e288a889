"""From what a user says to the authorships that a correction concerns."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps.answers import Request
from graph_and.library.steps.identify import identify
from graph_and.library.steps.lookup import (
    PERSON_ID,
    authorships_of,
    authorships_of_all,
    is_authorship,
)
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.people.kinds import CONFIRM, LINK, MOVE, REJECT, RENAME, SAME, UNLINK
from graph_and.store import CORRECTIONS, Store
from graph_and.util.counting import count

NEW = "new"
"""In place of a person, for one who is not there yet."""
_LONGEST_NAME = 200
_SHORT_ID = 7


@dataclass(frozen=True)
class DraftCorrection:
    kind: str
    one: str
    other: str
    sides: Sequence[pl.DataFrame]
    """Authorships with their `person_id`, on the sides that people/kinds.py describes."""
    description: str
    place: str = ""
    """The file and line that it came from."""

    def people(self) -> pl.Series:
        return pl.concat(side["person_id"] for side in self.sides).drop_nulls().unique()

    def rows(self, id: str) -> pl.DataFrame:
        """As `CORRECTIONS`."""
        marks = (side.select(*AUTHORSHIP_KEY, side=n) for n, side in enumerate(self.sides))
        head = {"id": id, "kind": self.kind, "one": self.one, "other": self.other}
        rows = pl.concat(marks).with_columns(pl.lit(text).alias(key) for key, text in head.items())
        return rows.select(CORRECTIONS.names()).cast(CORRECTIONS)


def pair(store: Store, request: Request) -> DraftCorrection:
    try:
        sides = [authorships_of(store, reference) for reference in (request.one, request.other)]
    except InputError as error:
        if request.place:
            raise InputError(f"{request.place}: {error}") from None
        raise
    one, other = (_as_printed(store, side) for side in sides)
    said = "one person" if request.kind == SAME else "different people"
    description = f"Said that {one} and {other} are {said}"
    return DraftCorrection(
        request.kind, request.one, request.other, sides, description, request.place
    )


def moves(store: Store, references: Sequence[str], to: str) -> list[DraftCorrection]:
    """One for each person who loses authorships."""
    moved = _resolved(authorships_of_all(store, references))
    target = NEW if to.strip().lower() == NEW else person_named(store, to)
    hosts = store.decisions_of_people(pl.Series([target])).join(moved, AUTHORSHIP_KEY, how="anti")
    _require_one_to_a_paper(pl.concat(rows.select(AUTHORSHIP_KEY) for rows in (moved, hosts)))
    drafts = []
    for person, own, rest in _by_person(store, moved):
        if person == target:
            drafts.append(_confirmation(store, person, own, rest))
            continue
        if target == NEW and rest.is_empty() and len(own) == len(moved):
            raise InputError(f"{_name(store, person)} has no other paper, so nothing would change.")
        if (
            rest.is_empty()
            and len(members := store.members.linked_to(pl.Series([person, target]))) > 1
        ):
            drafts.append(unlinking(store, *members.filter(person_id=person).row(0)))
        description = f"Moved {_papers(store, own)} {_from_and_to(store, person, target)}"
        drafts.append(DraftCorrection(MOVE, _typed(own), target, [own, hosts, rest], description))
        hosts = own if hosts.is_empty() else hosts
    return drafts


def rejections(store: Store, references: Sequence[str]) -> list[DraftCorrection]:
    drafts = []
    for person, own, rest in _by_person(store, _resolved(authorships_of_all(store, references))):
        name = _name(store, person)
        if rest.is_empty() and len(member := store.members.linked_to(own["person_id"])):
            drafts.append(unlinking(store, *member.row(0)))
            continue
        if rest.is_empty():
            raise InputError(
                f"That would leave {name} ({person}) without a paper. If these are another "
                "person's, move them there."
            )
        description = f"Rejected {_papers(store, own)} as not by {name}"
        sides = [own, own.clear(), rest]
        drafts.append(DraftCorrection(REJECT, _typed(own), person, sides, description))
    return drafts


def confirmations(store: Store, references: Sequence[str]) -> list[DraftCorrection]:
    confirmed = _resolved(authorships_of_all(store, references))
    return [_confirmation(store, *each) for each in _by_person(store, confirmed)]


def renaming(store: Store, reference: str, name: str) -> DraftCorrection:
    name = " ".join(name.split())
    if not 0 < len(name) <= _LONGEST_NAME or not name.replace("\u200c", "").isprintable():
        raise InputError(f"A name must have 1 to {_LONGEST_NAME} printable characters.")
    person = person_named(store, reference)
    own = store.decisions_of_people(pl.Series([person]))
    return DraftCorrection(RENAME, person, name, [own], f"Renamed {_name(store, person)} to {name}")


def linking_to(store: Store, member_id: str, name: str, person: str) -> DraftCorrection:
    own = store.decisions_of_people(pl.Series([person]))
    description = f"Linked the member {name} ({member_id}) to {_name(store, person)}"
    return DraftCorrection(LINK, member_id, person, [own], description)


def unlinking(store: Store, member_id: str, name: str, person: str) -> DraftCorrection:
    own = store.decisions_of_people(pl.Series([person]))
    theirs = f"{_name(store, person)} ({_papers(store, own)})"
    description = f"Unlinked the member {name} ({member_id}) from {theirs}"
    return DraftCorrection(UNLINK, member_id, person, [own], description)


def require_members_apart(store: Store, drafts: Sequence[DraftCorrection]) -> None:
    """Refuse a `same` that would make two members one person, alone or with those before it."""
    merges = [draft for draft in drafts if draft.kind == SAME]
    if not merges:
        return
    linked = store.members.linked_to(pl.concat(draft.people() for draft in merges))
    member_of = {person: f"{name} ({id})" for id, name, person in linked.iter_rows()}
    groups: dict[str, set[str]] = {}
    for draft in merges:
        group = {each for person in draft.people() for each in groups.get(person, [person])}
        groups |= dict.fromkeys(group, group)
        if len(members := sorted(member_of[each] for each in group & member_of.keys())) > 1:
            raise InputError(
                f"{draft.place + ': ' if draft.place else ''}{members[0]} and {members[1]} are two "
                "members of the roster, and cannot be one person. If one is linked wrongly, first "
                "run: graph-and roster --unlink ID"
            )


def person_named(store: Store, reference: str) -> str:
    """The id of a person who is given by an authorship, or by anything that identifies them."""
    if not (PERSON_ID.fullmatch(reference) or is_authorship(reference)):
        people = identify(store, reference.strip()).people
        if len(people) > 1:
            raise InputError(
                f"{reference!r} fits {len(people)} people. See them with: graph-and who"
            )
        reference = people[0] if len(people) else reference
    return str(_resolved(authorships_of_all(store, [reference]))["person_id"][0])


def _confirmation(
    store: Store, person: str, own: pl.DataFrame, rest: pl.DataFrame
) -> DraftCorrection:
    description = f"Confirmed {_papers(store, own)} as by {_name(store, person)}"
    return DraftCorrection(CONFIRM, _typed(own), person, [own, rest], description)


def _by_person(
    store: Store, authorships: pl.DataFrame
) -> list[tuple[str, pl.DataFrame, pl.DataFrame]]:
    """Each person, with those of the authorships that are theirs, and the rest of theirs."""
    held = store.decisions_of_people(authorships["person_id"])
    rest = held.join(authorships, on=AUTHORSHIP_KEY, how="anti")
    return [
        (person, own, rest.filter(person_id=person))
        for (person,), own in authorships.group_by("person_id", maintain_order=True)
    ]


def _resolved(authorships: pl.DataFrame) -> pl.DataFrame:
    if len(waiting := authorships.filter(pl.col("person_id").is_null())):
        raise InputError(f"{_typed(waiting.head(1))} has no person yet. Run: graph-and resolve")
    return authorships


def _require_one_to_a_paper(authorships: pl.DataFrame) -> None:
    twice = authorships.filter(pl.col("paper_id").is_duplicated()).sort(AUTHORSHIP_KEY)
    if len(twice):
        one, other = twice.select(AUTHORSHIP).to_series()[:2]
        raise InputError(f"Two authors of one paper cannot be one person: {one} and {other}.")


def _typed(authorships: pl.DataFrame) -> str:
    return " ".join(authorships.select(AUTHORSHIP).to_series())


def _name(store: Store, person: str) -> str:
    return str(store.read_people(pl.Series([person]))["name"].item())


def _from_and_to(store: Store, giver: str, taker: str) -> str:
    """Namesakes are told apart by the start of their ids, which `who` takes."""
    one, other = _name(store, giver), "a new person" if taker == NEW else _name(store, taker)
    if one == other:
        one, other = (f"{one} ({id[:_SHORT_ID]})" for id in (giver, taker))
    return f"from {one} to {other}"


def _as_printed(store: Store, side: pl.DataFrame) -> str:
    name = side["name"][0] if len(side) == 1 else _name(store, side["person_id"][0])
    return f"{name} ({_papers(store, side)})"


def _papers(store: Store, authorships: pl.DataFrame) -> str:
    if len(authorships) > 1:
        return count(len(authorships), "paper")
    title = store.read_collection(authorships["paper_id"]).papers["title"].item()
    return f"“{title}”" if title else _typed(authorships)
