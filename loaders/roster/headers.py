"""Which column of a staff list holds what."""

import re
from collections.abc import Mapping

from graph_and.errors import InputError
from graph_and.loaders.io.table import Header
from graph_and.names import fold

_WHO = "(?:roster|staff|employee|emp|member|personnel|faculty|hr|payroll|person|user)"
_ID = "(?:id|identifier|no|nr|num|number|code)"
_WHOSE = f"(?:{_WHO}|researcher|author)"
_WHEN = "(?:employment|contract|appointment)?"
# For each field, what its columns are called without spaces, the surest first. A column goes to
# the first field that it fits.
_CALLED = {
    "id": f"id {_WHO}{_ID} netid|uid|username|personalnummer|matricule|idnumber {_ID}",
    "name": f"(?:full|display)?name|{_WHOSE}(?:full)?name (?:name(?:in)?english|englishname) "
    f"name(?:last|surname|family).*|lastnamefirstname|firstnamelastname|nombrecompleto "
    f"{_WHOSE}|staffmember",
    "given_name": "(?:first|given|fore)names?|first|given|vorname|prenom|nombres?|nome initials",
    "middle_name": "middle(?:names?|initials?)?",
    "family_name": "(?:last|family|sur)names?|last|family|nachname|nom|apellidos?|cognome",
    "other_given_names": "preferred(?:first|given)?name|nicknames?|knownas",
    "other_family_names": "(?:maiden|birth|former|previous)(?:last|family|sur)?names?",
    "other_names": "(?:other|alternate|alternative|alt|variant|publishing|published)names?\\d*"
    "|name(?:variant|variation|form)s?\\d*|alias(?:es)?\\d*|alsoknownas|aka|variants?|publishesas",
    "orcids": "orcids?(?:ids?|url|link|number|identifier)?",
    "emails": "(?:work|staff|institutional|primary|other|personal|alternate)?e?mails?"
    "(?:address(?:es)?)?\\d*",
    "scopus": "scopus(?:author)?(?:ids?|identifier|profile|url|link)?\\d*",
    "researcherid": "(?:wos|webofscience)?researcherids?|(?:wos|webofscience)(?:author)?ids?",
    "openalex": "openalex(?:author)?(?:ids?)?",
    "semanticscholar": "semanticscholar(?:author)?(?:ids?)?",
    "source_ids": "sourceids?",
    "dois": "(?:known|sample|example|publication|paper)?dois?\\d*",
    "affiliation": "affiliations?|institutions?|university|organi[sz]ation|employer",
    "department": "(?:department|dept|departement|departamento)s?(?:name)? "
    "(?:org(?:ani[sz]ational)?)?unit|division|institute|school|faculty|college",
    "start_year": f"{_WHEN}start(?:ed)?(?:date|year)?|(?:date|year)?(?:hired?|joined)(?:date|year)?"
    "|(?:employed|year)?(?:from|since)|(?:date|year)of(?:hire|joining)|firstyear",
    "end_year": f"{_WHEN}end(?:ed)?(?:date|year)?|(?:date|year)?left|(?:employed|year)?(?:to|until)"
    "|(?:leaving|leave|termination|exit)(?:date|year)|(?:date|year)ofleaving|lastyear",
    "years": "years(?:ofemployment|employed|active|\\d{8})?|employment(?:years|period|dates)?"
    "|employed|period",
}
FIELDS = tuple(_CALLED)
SCHEMES = ("scopus", "researcherid", "openalex", "semanticscholar")
_OF_SEVERAL_COLUMNS = {
    *SCHEMES,
    *("other_names", "other_given_names", "other_family_names"),
    *("orcids", "emails", "source_ids", "dois"),
}
_PATTERNS = [
    (field, rank, re.compile(pattern))
    for field, patterns in _CALLED.items()
    for rank, pattern in enumerate(patterns.split())
]
_REMARK = re.compile(r"\([^()]*\)")

Places = dict[str, list[int]]
"""Each field's columns, by their places in the header."""


def check_fields(chosen: Mapping[str, str]) -> None:
    if unknown := sorted(set(chosen) - set(FIELDS)):
        raise InputError(f"A roster has no field {unknown[0]!r}. Choose from: {', '.join(FIELDS)}.")


def places_in(header: Header, chosen: Mapping[str, str]) -> Places:
    """`chosen` has the user's own column for some fields."""
    keys = [_letters(cell) for cell in header.printed]
    places = {
        field: [keys.index(_letters(name))]
        for field, name in chosen.items()
        if _letters(name) in keys
    }
    taken = {place for each in places.values() for place in each}
    meanings = (
        (*meaning, place)
        for place, cell in enumerate(header.printed)
        if place not in taken and (meaning := _meaning(cell))
    )
    for field, _, place in sorted(meanings):
        if field not in chosen and (field in _OF_SEVERAL_COLUMNS or field not in places):
            places.setdefault(field, []).append(place)
    return places


def has_id_and_name(places: Places) -> bool:
    return "id" in places and ("name" in places or {"given_name", "family_name"} <= places.keys())


def _meaning(cell: str) -> tuple[str, int] | None:
    """The field, and how sure that is. `Start date (dd/mm/yyyy)` is read without its remark."""
    key = _letters(_REMARK.sub("", cell))
    return next(((field, rank) for field, rank, each in _PATTERNS if each.fullmatch(key)), None)


def _letters(cell: str) -> str:
    return re.sub(r"[\W_]", "", fold(cell.replace("#", "no")))
