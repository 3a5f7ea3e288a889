"""From linked records to papers: which links are followed, and which are only listed."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import combinations, product

from graph_and.ingest.links import Basis, Link, Links
from graph_and.ingest.versions import (
    Version,
    database_of,
    has_derived_id,
    records_of,
    variant,
)
from graph_and.loaders.batch import USERS_OWN


@dataclass(eq=False)
class Group:
    """The records of one paper."""

    home: str | None
    """Its id, if it is stored."""
    stored: list[Version] = field(default_factory=list)
    arriving: list[Version] = field(default_factory=list)
    matched: int = 0
    """How many of its joins were by description, and not by an identifier."""

    @property
    def records(self) -> list[Version]:
        return [*self.stored, *self.arriving]

    @property
    def id(self) -> str:
        """A stored id stands. Otherwise a record's own id is better than a derived one."""

        def rank(record: Version) -> tuple[bool, bool, bool, str]:
            is_users = self.matched > 0 and record["source_database"] == USERS_OWN
            is_pubmeds = record["source_format"] in ("pubmed", "medline")
            is_derived = has_derived_id(record) and not is_pubmeds
            from_content = is_derived and record["id"].startswith("paper-")
            return not is_users, is_derived, from_content, record["id"]

        return self.home or str(min(self.arriving, key=rank)["id"])


@dataclass(frozen=True)
class PaperGrouping:
    groups: list[Group]
    likely: list[tuple[Group, Group]]
    """The pairs that look like one paper, and that were left as two."""


def group_records(
    found: Links, apart: Collection[tuple[str, str]], *, within_sources: bool
) -> PaperGrouping:
    """Follow the surest links first. `apart` has the ids kept apart, the lower first."""
    apart = set(apart)
    group_of = {row: _group(version) for row, version in found.versions.items()}
    members = {group: [row] for row, group in group_of.items()}
    doubtful, refused = _ambiguous(found), []
    for link in sorted(found.links, key=lambda link: _order(link, found)):
        a, b = group_of[link.one], group_of[link.other]
        if a is b or (link.basis != Basis.SAME_RECORD and _are_kept_apart(a, b, apart)):
            continue
        if link in doubtful or not _may_join(a, b, link.basis, within_sources):
            refused.append(link)
            continue
        _join(a, b, link.basis)
        members[a] += members.pop(b)
        group_of.update(dict.fromkeys(members[a], a))
    pairs = (
        (group_of[link.one], group_of[link.other])
        for link in refused
        if link.likeness or link.basis == Basis.IDENTIFIER
    )
    likely = [
        (a, b)
        for a, b in pairs
        if a is not b and not _clash(a, b) and not _are_kept_apart(a, b, apart)
    ]
    return PaperGrouping(list(members), likely)


def _group(version: Version) -> Group:
    if version.get("is_stored"):
        return Group(version["id"], stored=records_of(version))
    return Group(version["home"], arriving=[version])


def _order(link: Link, found: Links) -> tuple[object, ...]:
    ends = (found.versions[row] for row in (link.one, link.other))
    return link.basis, -link.likeness, sorted((each["id"], each["digest"]) for each in ends)


def _ambiguous(found: Links) -> set[Link]:
    """The links of a record that fits two different papers equally well."""
    linked = {frozenset((link.one, link.other)) for link in found.links}
    equals = defaultdict(list)
    for link in found.links:
        if link.basis == Basis.DESCRIPTION:
            equals[link.one, link.likeness].append((link.other, link))
            equals[link.other, link.likeness].append((link.one, link))
    return {
        link
        for rivals in equals.values()
        if any(frozenset((a, b)) not in linked for (a, _), (b, _) in combinations(rivals, 2))
        for _, link in rivals
    }


def _may_join(a: Group, b: Group, basis: Basis, within_sources: bool) -> bool:
    if a.home and b.home:  # That moves people and corrections, which a load leaves alone.
        return False
    if basis == Basis.REREAD:
        return len(a.arriving) + len(b.arriving) == 1 or not _share_a_file(a, b)
    if basis != Basis.DESCRIPTION:
        return True
    if _clash(a, b):
        return False
    return within_sources or not (
        _share_a_file(a, b) or _share_a_database(a, b) or _would_lose_users_id(a, b)
    )


def _join(a: Group, b: Group, basis: Basis) -> None:
    a.home = a.home or b.home
    a.stored += b.stored
    a.arriving += b.arriving
    a.matched += b.matched + (basis == Basis.DESCRIPTION)


def _clash(a: Group, b: Group) -> bool:
    for name in "doi", "pmid":
        own, theirs = ({record[name] for record in group.records} - {None} for group in (a, b))
        if own and theirs and not own & theirs:
            return True
    return False


def _share_a_file(a: Group, b: Group) -> bool:
    own, theirs = (
        {file for each in group.arriving for file in each["in_files"]} for group in (a, b)
    )
    return bool(own & theirs)


def _share_a_database(a: Group, b: Group) -> bool:
    own, theirs = ({database_of(record) for record in group.records} - {None} for group in (a, b))
    return bool(own & theirs)


def _would_lose_users_id(a: Group, b: Group) -> bool:
    return any(
        one.home and any(record["source_database"] == USERS_OWN for record in other.records)
        for one, other in ((a, b), (b, a))
    )


def _are_kept_apart(a: Group, b: Group, apart: Collection[tuple[str, str]]) -> bool:
    if not apart:
        return False
    own, theirs = (
        {
            group.home or "",
            *(
                name
                for each in group.records
                for name in (each["id"], variant(each), *each["sources"])
            ),
        }
        for group in (a, b)
    )
    return any((min(pair), max(pair)) in apart for pair in product(own, theirs))
