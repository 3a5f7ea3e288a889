"""One English name for each country, however an address spells it."""

import gettext
import re
import unicodedata
from functools import cache

_LANGUAGES = ("es", "pt", "pt_BR", "fr", "de", "it", "nl")
# The spellings that ISO 3166 lacks, among them Web of Science's abbreviations.
_OTHER_SPELLINGS = {
    "BA": "bosnia herceg",
    "BN": "brunei",
    "CD": "dem rep congo, democratic republic congo, democratic republic of the congo, dr congo",
    "CF": "cent afr republ",
    "CG": "rep congo",
    "CI": "cote ivoire, ivory coast",
    "DO": "dominican rep",
    "GB": "uk, u k, north ireland, northern ireland, great britain",
    "MK": "macedonia",
    "MO": "macau",
    "PG": "papua n guinea",
    "PS": "palestine",
    "RU": "russia",
    "TR": "turkey",
    "TT": "trinidad tobago",
    "AE": "u arab emirates, uae",
    "US": "usa, u s a, us",
}
_USUAL_NAMES = {"CD": "DR Congo", "PS": "Palestine", "RU": "Russia"}


def country_named(key: str) -> str | None:
    """The country for a key from `address_parts`, which may be a town where an address has none."""
    return _countries().get(key)


@cache
def _countries() -> dict[str, str]:
    import pycountry  # Slow to import, and only a library with addresses needs it.

    translations = [
        gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [each], fallback=True)
        for each in _LANGUAGES
    ]
    found: dict[str, str] = {}
    for country in pycountry.countries:
        usual = _USUAL_NAMES.get(country.alpha_2) or getattr(country, "common_name", country.name)
        english = [country.name, usual, getattr(country, "official_name", usual)]
        others = _OTHER_SPELLINGS.get(country.alpha_2, usual).split(", ")
        translated = [each.gettext(name) for each in translations for name in english]
        found |= dict.fromkeys(map(_key, [*english, *others, *translated]), usual)
    return found


def _key(name: str) -> str:
    letters = (
        each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each)
    )
    return " ".join(re.findall(r"\w+", "".join(letters).lower()))
