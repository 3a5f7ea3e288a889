"""One spelling for each venue, and whether two names can be one venue's."""

import re
from functools import lru_cache

import polars as pl

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.names.spelling import fold

# Words that many venues have, and that abbreviations drop.
_GENERAL = frozenset(
    """
    a acm and annual at conf conference de der for ieee in int international intl j journal la of on
    proc proceeding proceedings symp symposium the to workshop
    """.split()
)
_MEETING = re.compile(r"\b(?:conf|conference|congress|meeting|symp|symposium|workshops?)\b")
_SERIES = re.compile(
    r"\b(?:series|lecture notes|procedia|ceur|spie|advances in|communications in)\b"
)
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)?")
_MOST_WORDS = 0.6


def with_usual_venues(
    records: RecordBatch, stored: pl.Series, printed: pl.DataFrame | None = None
) -> RecordBatch:
    """Respell the venues that differ only in case or punctuation. A stored spelling stands.

    `printed` has each `venue` with its `uses`, if these records are only a part of their load.
    """
    if printed is None:
        printed = records.papers["venue"].drop_nulls().value_counts(name="uses")
    spellings = pl.concat(
        [
            stored.to_frame("venue").with_columns(is_stored=True, uses=pl.lit(0, pl.UInt32)),
            printed.with_columns(is_stored=False),
        ],
        how="diagonal",
    )
    venue = pl.col("venue")
    key = (
        venue.str.to_lowercase()
        .str.replace_all(r"&(?:amp;)?", "and")
        .str.replace_all(r"[^\w+#]", "")
    )
    is_mixed_case = venue.str.contains(r"\p{Lu}") & venue.str.contains(r"\p{Ll}")
    best_first = spellings.sort(
        "is_stored", is_mixed_case, "uses", "venue", descending=[True, True, True, False]
    )
    changes = best_first.select("venue", usual=venue.first().over(key)).filter(
        venue != pl.col("usual")
    )
    is_changed = records.papers["venue"].is_in(changes["venue"].implode()).fill_null(False)
    if not is_changed.any():
        return records
    papers = records.papers.with_columns(venue.replace(dict(changes.iter_rows())))
    changed = papers.filter(is_changed)
    authorships = records.authorships.filter(pl.col("record").is_in(changed["record"].implode()))
    digests = with_digests(RecordBatch(changed, authorships)).papers["digest"]
    papers = papers.with_columns(papers["digest"].scatter(is_changed.arg_true(), digests))
    return RecordBatch(papers, records.authorships)


@lru_cache(maxsize=1 << 14)
def venues_agree(one: str | None, other: str | None) -> bool | None:
    """Whether one name is the other, abbreviated or with more words. None if either is missing."""
    if not (one and other):
        return None
    a, b = sorted((_telling_words(one), _telling_words(other)), key=len)
    if not a or "".join(a) == "".join(b):
        return a == b or bool(a)
    if len(a) == 1 and _is_acronym(a[0], other if a == _telling_words(one) else one):
        return True
    found = sum(
        any(_abbreviates(word, long) or _abbreviates(long, word) for long in b) for word in a
    )
    return found >= _MOST_WORDS * len(a)


@lru_cache(maxsize=1 << 14)
def names_a_meeting(venue: str | None) -> bool:
    return bool(venue and _MEETING.search(fold(venue)))


def names_a_series(venue: str | None) -> bool:
    return bool(venue and _SERIES.search(fold(venue)))


def _telling_words(venue: str) -> list[str]:
    words = dict.fromkeys(fold(venue).split())
    return [word for word in words if word not in _GENERAL and not _ORDINAL.fullmatch(word)]


def _abbreviates(short: str, long: str) -> bool:
    """`Environ` is cut from `Environmental`, and `Natl` contracted from `National`."""
    letters = iter(long)
    is_contracted = (
        len(short) > 2 and short[-1] == long[-1] and all(each in letters for each in short)
    )
    return long.startswith(short) or (short[0] == long[0] and is_contracted)


def _is_acronym(word: str, venue: str) -> bool:
    initials = iter(each[0] for each in fold(venue).split())
    return len(word) > 2 and all(letter in initials for letter in word)
