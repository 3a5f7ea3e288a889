"""Noticing that someone else has acted on a person since the caller looked at them."""

import re

import polars as pl

from graph_and.errors import ConflictError, InputError
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people.standing import OLDEST_FIRST
from graph_and.store import Store

_BOOKMARK = re.compile(r"([0-9]{1,15})[.0-9]*")
_ADVICE = "Nothing was recorded. Look at them as they are now, and try again."


def bookmark(store: Store) -> str:
    """The count of papers tells most libraries that were made again from the ones they replace."""
    state = store.state()
    return f"{state.revision}.{state.loads}.{store.count_papers()}"


def require_unchanged(store: Store, as_of: str | None, people: pl.Series) -> None:
    """New papers alone are no conflict: they leave what the caller saw as it was."""
    if as_of is None:
        return
    if not (found := _BOOKMARK.fullmatch(as_of)):
        raise InputError(f"{as_of!r} is no bookmark of a library.")
    if (revision := int(found[1])) >= store.state().revision:
        return
    later = store.read_correction_log().filter(pl.col("revision") > revision)
    if len(later):
        held = store.decisions_of_people(people)
        marks = store.read_corrections(held["paper_id"]).join(held, on=AUTHORSHIP_KEY)
        if len(rivals := later.join(marks, on="id", how="semi").sort(OLDEST_FIRST)):
            by, description = rivals.select("made_by", "description").row(-1)
            raise ConflictError(
                f"{by or 'Someone'} has corrected this person meanwhile: {description}. {_ADVICE}"
            )
    changes = store.read_changes(revision).filter(~pl.col("kind").is_in(["added", "grew"]))
    if pl.concat([changes["person_id"], changes["other_id"]]).is_in(people.implode()).any():
        raise ConflictError(f"This person's papers have changed meanwhile. {_ADVICE}")
