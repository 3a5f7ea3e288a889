"""What a user means by `PAPER_ID:POSITION` or by a person's id."""

import re
from collections.abc import Sequence

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.versions import FAMILY
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.store import Store

_AUTHORSHIP = re.compile(r"(.+):([0-9]{1,9})", re.DOTALL)
PERSON_ID = re.compile(r"p[0-9a-f]{20}")


def is_authorship(reference: str) -> bool:
    return _AUTHORSHIP.fullmatch(reference) is not None


def current_id(store: Store, person_id: str) -> str | None:
    """The id itself, or for a retired one the id that it leads to, if any."""
    ids = pl.Series([person_id])
    if not store.read_people(ids).is_empty():
        return person_id
    retired = store.successors(ids)
    if retired.is_empty():
        raise InputError(f"{person_id!r} is neither a person's id here nor PAPER_ID:POSITION.")
    successor: str | None = retired["person_id"].item()
    return successor


def current_ids(store: Store, ids: pl.Series) -> pl.Series:
    """Each id itself, or for a retired one the id that it leads to, or null."""
    retired = store.successors(ids)
    return ids.replace(retired["id"], retired["person_id"])


def living_id(store: Store, person_id: str) -> str:
    if person := current_id(store, person_id):
        return person
    raise InputError(f"The papers of {person_id} were removed from the library.")


def current_paper_ids(store: Store, ids: pl.Series) -> pl.Series:
    """Each id itself, or the id of the paper to which it gave way, or null."""
    stored = store.read_provenance(ids)["id"]
    missing = ids.filter(~ids.is_in(stored.implode())).to_frame("id")
    # The second of two records with one id goes by a variant of it.
    wanted = missing.with_columns(FAMILY)
    survivors = (
        store.papers_with_sources(wanted["family"]).sort("id").unique("source", keep="first")
    )
    moved = wanted.join(survivors.rename({"id": "survivor"}), left_on="family", right_on="source")
    return ids.replace_strict(
        pl.concat([stored, moved["id"]]),
        pl.concat([stored, moved["survivor"]]),
        default=None,
        return_dtype=pl.String,
    )


def current_paper_id(store: Store, paper_id: str) -> str:
    found: str | None = current_paper_ids(store, pl.Series([paper_id])).item()
    if found is None:
        raise InputError(f"The library has no paper {paper_id!r}.")
    return found


def authorships_of(store: Store, reference: str) -> pl.DataFrame:
    """The one authorship, or all of the person's, as `ASSIGNMENTS` in order."""
    if found := _AUTHORSHIP.fullmatch(reference):
        return _authorship(store, found[1], int(found[2]))
    person = living_id(store, reference)
    on_papers = store.read_assignments(store.papers_of_people(pl.Series([person])))
    return on_papers.filter(person_id=person).sort(AUTHORSHIP_KEY)


def authorships_of_all(store: Store, references: Sequence[str]) -> pl.DataFrame:
    """As `authorships_of`, with one read for the many that name a stored paper."""
    if not references:
        raise InputError("Give at least one PAPER_ID:POSITION.")
    papers = [found[1] for each in references if (found := _AUTHORSHIP.fullmatch(each))]
    plain = store.read_assignments(pl.Series(papers, dtype=pl.String)).filter(
        AUTHORSHIP.is_in(references), ~pl.col("organisation")
    )
    read = set(plain.select(AUTHORSHIP).to_series())
    rest = (authorships_of(store, each) for each in references if each not in read)
    return pl.concat([plain, *rest]).unique(AUTHORSHIP_KEY).sort(AUTHORSHIP_KEY)


def _authorship(store: Store, paper: str, position: int) -> pl.DataFrame:
    if (survivor := current_paper_id(store, paper)) != paper:
        paper, position = survivor, _position_on_survivor(store, survivor, paper, position)
    byline = store.read_assignments(pl.Series([paper]))
    row = byline.filter(position=position)
    if row.is_empty():
        raise InputError(f"The paper {paper!r} has authors 1 to {len(byline)}, and no {position}.")
    if row["organisation"].item():
        raise InputError(f"{paper}:{position} is {row['name'].item()}, which is not a person.")
    return row


def _position_on_survivor(store: Store, survivor: str, record_id: str, position: int) -> int:
    """Two records of a paper may list its authors in different places."""
    from graph_and.ingest.doubles import named_records, read_versions
    from graph_and.ingest.merging import byline
    from graph_and.names.bylines import match_authors

    paper = read_versions(store, pl.Series([survivor]))[survivor]
    record = named_records(paper).get(record_id, paper)
    if place := match_authors(byline(record), byline(paper)).get(position):
        return place
    raise InputError(
        f"{record_id!r} was merged into {survivor!r}, which lacks its author {position}."
    )
