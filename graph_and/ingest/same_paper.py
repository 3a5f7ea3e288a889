"""Whether two records are one paper: by an identifier, or by title, year and authors."""

import re

from graph_and.ingest.merging import byline
from graph_and.ingest.places import PlaceAgreement, compare_places
from graph_and.ingest.titles import TitleMatch, compare_titles, is_cut_from
from graph_and.ingest.venues import names_a_meeting, names_a_series
from graph_and.ingest.versions import (
    Version,
    has_derived_id,
    is_composite,
    is_from_older_format,
)
from graph_and.loaders.batch import USERS_OWN
from graph_and.names.bylines import count_shared_authors, match_authors
from graph_and.names.spelling import fold

_HALF = 0.5
_SIMILAR_TITLES = 0.6
_SHORT_TITLE_BYTES = 16
_MOST_YEARS_ONLINE = 3
_NOTICE = re.compile(
    r"^\W*(?:(?:author|publisher)s?'? )?"
    r"(?:errat\w+|corrigend\w+|corrections?|retraction|addendum)\b"
    r"|\W (?:erratum|corrigendum|correction)\W*$|\(vol\.? \d+.*\)$"
)
_RESPONSE = re.compile(
    r"(?:^|[:.(\[–—-] ?)(?:an? |authors?'?s?'? )?"
    r"(?:reply|response|rejoinder|comment(?:ary|s)?|discussion)\b"
)
# A title made of these words alone, such as `Letter from the editor`, heads many different texts.
_HEADINGS = frozenset(
    """
    a afterword an and announcement announcements author authors board book chair chairs chief
    column
    comment commentary conclusion conclusions corner correction correspondence corrigendum
    discussion editor editorial editors epilogue erratum foreword from general guest in introduction
    issue letter letters memoriam message news note notes obituary of overview page preface
    president presidents program reply response review reviews section special summary the this to
    untitled welcome
    """.split()
)
_AT_MEETINGS = ("conference paper", "conference abstract")
_IN_JOURNALS = ("article", "review")


def share_a_paper(one: Version, other: Version) -> bool:
    """For two records with one DOI, PMID or database id. A whole supplement may have one DOI."""
    if not (one["title"] and other["title"]):
        return True
    a, b = (set(fold(record["title"]).split()) for record in (one, other))
    if len(a & b) >= _HALF * min(len(a), len(b)):
        return True
    # A translated title shares no words.
    bylines = byline(one), byline(other)
    return len(match_authors(*bylines)) > _HALF * max(map(len, bylines))


def are_reprints(one: Version, other: Version) -> bool:
    """For two records whose ids were made from equal content: unless they are in two issues."""
    return not compare_places(one, other).differs


def is_same_record(stored: Version, arriving: Version) -> bool:
    """For a stored record that has the arriving one's id."""
    if stored["digest"] == arriving["digest"]:
        return True
    if _differ(stored, arriving, "doi"):
        return False
    if arriving["id"].startswith("paper-") and has_derived_id(arriving):
        return are_reprints(stored, arriving)
    is_issued = arriving["source_database"] not in (None, USERS_OWN) or has_derived_id(arriving)
    if is_issued or _agree(stored, arriving, "doi"):
        return share_a_paper(stored, arriving)
    # Anyone may pick a key such as `wang2020`.
    a, b = (set(fold(record["title"] or "").split()) for record in (stored, arriving))
    return bool(a) and 2 * len(a & b) >= _SIMILAR_TITLES * (len(a) + len(b))


def is_reread(stored: Version, arriving: Version) -> bool:
    """Whether a record without an id comes again, with more in it or with its authors mended.

    Its id was made from its content, so a better reader or a later export gives it another.
    """
    if not has_derived_id(stored) or is_composite(stored):
        return False
    if is_from_older_format(stored):
        # Format 2 read most tables as `csv`, and noted no format for BibTeX and JSON Lines,
        # which it took Semantic Scholar's for.
        formats = stored["sources"] or ["jsonl", "bibtex", "semanticscholar"]
        is_same_source = arriving["source_format"] in formats or formats == ["csv"]
        is_same_source |= (formats, arriving["source_format"]) == (["wos"], "bibliometrix")
    else:
        is_same_source = all(
            _agree(stored, arriving, n) for n in ("source_format", "source_database")
        )
    kept = ("title", "year", "venue", "doi", "pmid", "abstract", "volume", "issue", "pages")
    return (
        is_same_source
        and all(_is_kept(stored[name], arriving[name]) for name in kept)
        and bool(_name_words(stored) & _name_words(arriving))
    )


def likeness(one: Version, other: Version) -> float | None:
    """How well two records agree if they describe one paper, and otherwise None.

    Each needs its title's `wordings`, and `is_column`.
    """
    one, other = sorted((one, other), key=lambda record: record["digest"])  # For any order alike.
    if _differ(one, other, "doi") or _differ(one, other, "pmid"):
        return None
    place = compare_places(one, other)
    if not (place.is_same or _fit_elsewhere(one, other, place)):
        return None
    titles = _compare_titles(one, other)
    if place.is_same:
        is_one = _fit_in_same_place(one, other, place, titles)
    else:
        is_one = titles >= TitleMatch.SHORTENED
    authors = _shared_authors(one, other) if is_one else 0
    if authors < _HALF or (authors == _HALF and not place.is_same):
        return None
    agreements = (place.venue, place.volume, place.issue, _agree(one, other, "year"))
    return 4 * place.is_same + titles + sum(map(bool, agreements)) + authors


def _fit_in_same_place(
    one: Version, other: Version, place: PlaceAgreement, titles: TitleMatch
) -> bool:
    """The same pages make up for a wrong year, and a run of them for a reworded title."""
    if not place.volume and _years_apart(one, other) > (0 if _is_recurring(one, other) else 1):
        return False
    if titles >= TitleMatch.SHORTENED:
        return place.whole_range or _kind_of_note(one) == _kind_of_note(other)
    return place.whole_range and (
        titles == TitleMatch.SIMILAR or bool(place.volume and place.venue)
    )


def _fit_elsewhere(one: Version, other: Version, place: PlaceAgreement) -> bool:
    """Without the same pages, nothing else may speak against them."""
    years = _years_apart(one, other)
    if place.volume is False or place.issue is False or not (one["wordings"] and other["wordings"]):
        return False
    if (years and place.venue is False) or years > _MOST_YEARS_ONLINE:
        return False
    if _are_two_stages(one, other) or _kind_of_note(one) != _kind_of_note(other):
        return False
    if _is_recurring(one, other):
        return bool(not years and place.volume and place.issue and place.first_page is None)
    if place.first_page is False:  # Proceedings are sometimes paged twice.
        return bool(not years and place.nearly_paged and place.venue)
    if place.venue is False:
        return bool(place.volume) or _are_in_one_series(one, other)
    if any(len(each["wordings"][0].words.encode()) < _SHORT_TITLE_BYTES for each in (one, other)):
        return years <= 1 if place.volume else _agree(one, other, "year")
    return years <= 1 or bool(place.venue and _waited_for_an_issue(one, other))


def _are_in_one_series(one: Version, other: Version) -> bool:
    """One source names the conference, and the other the series that printed it."""
    are_at_meetings = _stage(one) == _stage(other) == "meeting"
    return are_at_meetings and (names_a_series(one["venue"]) or names_a_series(other["venue"]))


def _waited_for_an_issue(one: Version, other: Version) -> bool:
    """An article may be online for years before it has a volume."""
    early, late = sorted((one, other), key=lambda record: record["year"])
    is_in_print = (
        early["volume"] is None and late["volume"] is not None and late["pages"] is not None
    )
    are_articles = _stage(early) == _stage(late) == "journal"
    return is_in_print and are_articles


def _compare_titles(one: Version, other: Version) -> TitleMatch:
    if not (one["wordings"] and other["wordings"]):
        return TitleMatch.UNRELATED
    match = compare_titles(one["wordings"], other["wordings"])
    for a, b in (one, other), (other, one):
        if is_cut_from(a["title"], a["wordings"][0], b["wordings"][0]):
            match = max(match, TitleMatch.SHORTENED)
    return match


def _kind_of_note(record: Version) -> str | None:
    """An erratum or a reply bears the title of the paper that it is about."""
    title = (record["title"] or "").lower()
    if record["type"] in ("erratum", "retraction") or _NOTICE.search(title):
        return "notice"
    return "response" if _RESPONSE.search(title) else None


def _are_two_stages(one: Version, other: Version) -> bool:
    """A conference paper, an abstract, a preprint or a thesis, and the article that came of it."""
    types = {one["type"], other["type"]}
    if one["venue"] and one["venue"] == other["venue"]:
        return "conference abstract" in types and bool(types & set(_IN_JOURNALS))
    stages = {_stage(one), _stage(other)}
    return len(stages - {None}) == 2


def _stage(record: Version) -> str | None:
    if record["type"] in ("preprint", "thesis"):
        return str(record["type"])
    if record["type"] in _AT_MEETINGS or names_a_meeting(record["venue"]):
        return "meeting"
    return "journal" if record["type"] in _IN_JOURNALS and record["venue"] else None


def _is_recurring(one: Version, other: Version) -> bool:
    titles = (record["wordings"][0].words for record in (one, other) if record["wordings"])
    is_heading = any(_HEADINGS.issuperset(title.split()) for title in titles)
    return bool(is_heading or one["is_column"] or other["is_column"])


def _shared_authors(one: Version, other: Version) -> float:
    """The share of the shorter list, which its source may have cut, that the other has too."""
    shorter, longer = sorted((_people(one), _people(other)), key=len)
    if len(shorter) == 1:
        return len(match_authors({1: shorter[0]}, {1: longer[0]}))
    return count_shared_authors(shorter, longer) / len(shorter)


def _people(record: Version) -> list[str]:
    people = [author["name"] for author in record["authors"] if not author["organisation"]]
    return people or list(byline(record).values())


def _name_words(record: Version) -> set[str]:
    return {word for name in byline(record).values() for word in fold(name).split()}


def _years_apart(one: Version, other: Version) -> int:
    return abs(one["year"] - other["year"]) if one["year"] and other["year"] else 0


def _is_kept(stored: object, arriving: object) -> bool:
    if stored is None or arriving is None:
        return stored is None
    return fold(str(stored)).replace(" ", "") == fold(str(arriving)).replace(" ", "")


def _agree(one: Version, other: Version, name: str) -> bool:
    return one[name] is not None and one[name] == other[name]


def _differ(one: Version, other: Version, name: str) -> bool:
    return None not in (one[name], other[name]) and one[name] != other[name]
