"""From linked records to papers: which links are followed, and which are only listed."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import combinations, product

from graph_and.ingest import same_paper
from graph_and.ingest.links import Basis, Link, Links
from graph_and.ingest.merging import origins
from graph_and.ingest.versions import (
    Version,
    database_of,
    family,
    has_derived_id,
    is_composite,
    is_from_older_format,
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
            is_derived = has_derived_id(record) and bool(
                record["sources"] or not record["id"].startswith("pmid:")
            )
            return (
                not is_users,
                is_derived,
                record["id"].startswith("paper-") and is_derived,
                record["id"],
            )

        return self.home or str(min(self.arriving, key=rank)["id"])


@dataclass(frozen=True)
class Grouping:
    groups: list[Group]
    likely: list[tuple[Group, Group]]
    """The pairs that look like one paper, and that were left as two."""


def group_records(
    found: Links, apart: Collection[tuple[str, str]], *, within_sources: bool
) -> Grouping:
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
    return Grouping(list(members), likely)


def current_records(group: Group, deletions: Collection[str]) -> list[Version]:
    """The group's records, without the stored ones that arriving ones replace or a feed deletes."""
    stored = [each for each in group.stored if not _is_deleted(each, deletions)]
    unchanged, revised = [], []
    for record in group.arriving:
        twins = [each for each in _with_id_of(record, stored) if each["digest"] == record["digest"]]
        if twins and not is_from_older_format(twins[0]):
            unchanged.append(twins[0])
            stored.remove(twins[0])
        else:
            revised.append(record)
    for record in revised:
        for earlier in _earlier_versions(record, stored):
            stored.remove(earlier)
    parts = [*unchanged, *revised, *(each for each in stored if not is_composite(each))]
    # A paper that was merged before its records were kept gives way once they have all come again.
    covered = set().union(*map(origins, parts))
    return parts + [
        each for each in stored if is_composite(each) and not covered >= set(each["sources"])
    ]


def newly_joined(group: Group) -> list[Version]:
    """The arriving records that this load makes part of a paper that another record began."""
    if len(group.records) == 1:
        return []
    known = {id for each in group.stored if is_composite(each) for id in each["sources"]}
    newcomers = [
        record
        for record in group.arriving
        if not (record["home"] or record["id"] in known or _earlier_versions(record, group.stored))
        and all(each["digest"] != record["digest"] for each in _with_id_of(record, group.stored))
    ]
    newcomers.sort(key=lambda each: (each["id"] != group.id, variant(each)))
    return newcomers if group.home else newcomers[1:]


def _earlier_versions(record: Version, stored: list[Version]) -> list[Version]:
    earlier = [each for each in _with_id_of(record, stored) if _same_source(each, record)]
    if has_derived_id(record) and len(earlier) > 1:
        return []  # Several files' records have this DOI, and which of them has changed is unknown.
    return earlier or [each for each in stored if same_paper.is_reread(each, record)][:1]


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


def _with_id_of(record: Version, stored: list[Version]) -> list[Version]:
    return [
        each
        for each in stored
        if family(each["id"]) == family(record["id"]) and not is_composite(each)
    ]


def _same_source(stored: Version, record: Version) -> bool:
    if is_from_older_format(stored):
        return bool(stored["sources"] == record["sources"])
    return all(stored[name] == record[name] for name in ("source_format", "source_database"))


def _is_deleted(record: Version, deletions: Collection[str]) -> bool:
    """Only a feed's own record, and not a user's that happens to go by the same PMID."""
    is_feeds = not record["sources"] and record["source_format"] not in ("jsonl", "bibtex")
    return is_feeds and record["source_database"] != USERS_OWN and record["id"] in deletions
