"""How much evidence arrived from a file, and a warning where the file had much more."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import polars as pl

from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.io.log import Log
from graph_and.model.results.loading import LoadedFile

_OF_AUTHORSHIPS = ("affiliation", "orcid", "email")
_NOUNS = {
    "affiliation": "affiliations",
    "orcid": "ORCIDs",
    "email": "e-mail addresses",
    "abstract": "abstracts",
    "references": "references",
}
# Others, such as PubMed before 2014, often give the address of one author only.
_GIVE_EVERY_ADDRESS = {"scopus", "wos", "dimensions", "ieee"}
# One or two records say nothing of how a column is read.
_FEWEST_LOST = 3


def summarise_file(name: str, format: str, batches: Sequence[RecordBatch]) -> LoadedFile:
    """The size of a file's normalised records, and the share that has each kind of evidence."""
    counts: Counter[str] = Counter()
    databases: set[Any] = set()
    for batch in batches:  # Only once, since they may be on disk.
        counts.update(records=len(batch.papers), authorships=len(batch.authorships))
        counts.update({column: batch.authorships[column].count() for column in _OF_AUTHORSHIPS})
        counts.update({kind: _records_with(kind, batch) for kind in ("abstract", "references")})
        databases.update(batch.papers["database"].unique())
    records, authorships = counts["records"], counts["authorships"]

    def of_authorships(column: str) -> float:
        return counts[column] / max(authorships, 1)

    def of_records(evidence: str) -> float:
        return counts[evidence] / max(records, 1)

    return LoadedFile(
        file=name,
        format=format,
        databases=tuple(sorted(databases - {None, USERS_OWN})),
        records=records,
        authorships=authorships,
        affiliation=of_authorships("affiliation"),
        orcid=of_authorships("orcid"),
        email=of_authorships("email"),
        abstract=of_records("abstract"),
        references=of_records("references"),
    )


def warn_of_losses(file: LoadedFile, batches: Sequence[RecordBatch], log: Log) -> None:
    """Warn of each kind of evidence that arrived for under half of the records that have it."""
    expects_every_address = not _GIVE_EVERY_ADDRESS.isdisjoint([file.format, *file.databases])
    for evidence, noun in _NOUNS.items():
        places = [(n, place) for (kind, place), n in log.offered.items() if kind == evidence]
        if not places:
            continue
        offered, place = max(places)
        if evidence == "affiliation" and expects_every_address:
            arrived = sum(map(_records_mostly_with_addresses, batches))
            outcome = "they arrived for most of the authors in"
        else:
            arrived = sum(_records_with(evidence, batch) for batch in batches)
            outcome = "they arrived in"
        # A skipped record has been reported already.
        lost = min(offered - len(log.faults), file.records) - arrived
        if lost > arrived and lost >= _FEWEST_LOST:
            few = f"only {arrived:,}" if arrived else "none"
            cause = f"{offered:,} records have {noun} in {place}, but {outcome} {few}"
            if evidence in _OF_AUTHORSHIPS:
                cause += " (each is kept only if it is certain whose it is)"
            log.warn(0, cause)


def _records_with(evidence: str, batch: RecordBatch) -> int:
    papers, authorships = batch.papers, batch.authorships
    if evidence in _OF_AUTHORSHIPS:
        return authorships["record"].filter(authorships[evidence].is_not_null()).n_unique()
    if evidence == "references":
        has_some = (papers["references"].list.len() > 0) | (papers["cited_works"].list.len() > 0)
        return int(has_some.sum())
    return papers[evidence].count()


def _records_mostly_with_addresses(batch: RecordBatch) -> int:
    people = batch.authorships.select(
        "record", is_placed=pl.col("affiliation").is_not_null() | pl.col("organisation")
    )
    return int((people.group_by("record").mean()["is_placed"] > 0.5).sum())
