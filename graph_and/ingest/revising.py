"""Within one paper, which stored records the arriving ones replace, and which they join."""

from collections.abc import Collection

from graph_and.ingest import same_paper
from graph_and.ingest.grouping import Group
from graph_and.ingest.merging import origins
from graph_and.ingest.versions import (
    Version,
    family,
    has_derived_id,
    is_composite,
    is_from_older_format,
    records_as_json,
    variant,
)
from graph_and.loaders.batch import USERS_OWN
from graph_and.names.spelling import fold


def current_records(group: Group, deletions: Collection[str]) -> list[Version]:
    """The group's records, without the stored ones that arriving ones replace or a feed deletes."""
    stored = [each for each in group.stored if not _is_deleted(each, deletions)]
    unchanged, revised = [], []
    for record in group.arriving:
        twins = [each for each in _with_id_of(record, stored) if _is_unchanged(each, record)]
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
        if not (
            record["home"] or known & origins(record) or _earlier_versions(record, group.stored)
        )
        and not any(_is_unchanged(each, record) for each in _with_id_of(record, group.stored))
    ]
    newcomers.sort(key=lambda each: (each["id"] != group.id, variant(each)))
    return newcomers if group.home else newcomers[1:]


def _earlier_versions(record: Version, stored: list[Version]) -> list[Version]:
    earlier = [each for each in _with_id_of(record, stored) if _same_source(each, record)]
    if has_derived_id(record) and len(earlier) > 1:
        return []  # Several files' records have this DOI, and which of them has changed is unknown.
    return earlier or [each for each in stored if same_paper.is_reread(each, record)][:1]


def _with_id_of(record: Version, stored: list[Version]) -> list[Version]:
    return [
        each
        for each in stored
        if family(each["id"]) == family(record["id"]) and not is_composite(each)
    ]


def _is_unchanged(stored: Version, record: Version) -> bool:
    """A venue that the merged paper does not use may be spelt in another way by each load."""
    if stored["digest"] == record["digest"]:
        return True
    if fold(stored["venue"] or "") != fold(record["venue"] or ""):
        return False
    return records_as_json([stored | {"venue": None, "digest": None}]) == records_as_json(
        [record | {"venue": None, "digest": None}]
    )


def _same_source(stored: Version, record: Version) -> bool:
    if is_from_older_format(stored):
        return bool(stored["sources"] == record["sources"])
    return all(stored[name] == record[name] for name in ("source_format", "source_database"))


def _is_deleted(record: Version, deletions: Collection[str]) -> bool:
    """Only a feed's own record, and not a user's that happens to go by the same PMID."""
    is_feeds = not record["sources"] and record["source_format"] not in ("jsonl", "bibtex")
    return is_feeds and record["source_database"] != USERS_OWN and record["id"] in deletions
