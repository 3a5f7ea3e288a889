"""Parsing of values that several formats share."""

import html
import re
from collections.abc import Iterable
from contextlib import suppress
from urllib.parse import unquote

# Older DOIs have square brackets and a semicolon: 10.5555/0012(2001)082[0290:AB]2.0.CO;2.
_DOI = re.compile(
    r"\b10\.[0-9]{4,9}(?:/|%2[Ff])"
    r"(?:&[lg]t;|<(?!/)[^\s<>]*+>|\[[^\s\[\]]*+\]|;(?=[0-9](?![0-9]))|[^\s;,\[\]<&]++|&|<(?=[0-9]))++"
)
_OPENING = {")": "(", "]": "[", "}": "{", ">": "<"}
_MOST_STRAY_MARKS = 5
_TAG = re.compile(r"</?(?:jats:|mml:)[^<>]*>|</?(?:i|b|u|em|strong|su[bp]|scp?|span|p|br)\b[^<>]*>")
_BLOCK_TAG = re.compile(r"</?(?:jats:)?(?:p|title|sec|br)\b")
_LIFE_DATES = re.compile(
    r",? *\(?((?:b\. |d\. |ca\. |approximately )?\d{4}\??-(?:\d{4}\??)?)\)?\.?$"
)
NOTHING = r"NA|<NA>|#?N/A|n/a|N\.A\.|NULL|null|nan|NaN|None|\\N|\[No [A-Za-z ]+\]"
"""What R, pandas, SQL, spreadsheets and Scopus write for a missing value."""
_NOTHING = re.compile(NOTHING)
_LATIN = re.compile("[A-Za-z]{2}")
_NUMBERING = {
    "volume": re.compile(r"(?i)\b(?:vol(?:ume)?|v|bd|jg)\b\.? ?(\d+)"),
    "issue": re.compile(r"(?i)\b(?:no|n[uú]m|nr|n|issue|h|heft)\b\.? ?(\d+(?:[-/]\d+)?)"),
    "pages": re.compile(r"(?i)(?:\b(?:pp?|pages?|s)\b\.? ?|; (?=\d+ ?-))(\d+(?: ?- ?\d+)?)"),
}


def dois_in(texts: Iterable[str]) -> list[str]:
    """The distinct DOIs in free text, such as a list of references."""
    dois = (bare_doi(doi).lower() for text in texts for doi in _DOI.findall(text))
    return list(dict.fromkeys(dois))


def bare_doi(text: str) -> str:
    """Without the escapes of a link, or the punctuation around it. Its own brackets stay."""
    if "%" in text:
        with suppress(UnicodeDecodeError):  # A link within a link is escaped twice.
            text = unquote(unquote(text, errors="strict"), errors="strict")
    text = text.replace("&lt;", "<").replace("&gt;", ">").lstrip("[({<\"'")
    for _ in range(_MOST_STRAY_MARKS):
        text = text.rstrip(" .,;\"'")
        last = text[-1:]
        if last not in _OPENING or text.count(last) <= text.count(_OPENING[last]):
            break
        text = text[:-1]
    return text


def without_markup(text: str | None) -> str | None:
    if text is None:
        return None
    return html.unescape(_TAG.sub(lambda tag: " " if _BLOCK_TAG.match(tag[0]) else "", text))


def items_of(text: str | None, separator: str = ";") -> list[str]:
    return [item.strip() for item in (text or "").split(separator) if item.strip()]


def join_addresses(addresses: Iterable[str]) -> str:
    """Separate addresses as one text, with semicolons between them and nowhere else."""
    whole = (
        address.strip(" ;").replace(";", ",") for address in addresses if not is_nothing(address)
    )
    return "; ".join(dict.fromkeys(filter(None, whole)))


def is_nothing(text: str) -> bool:
    return _NOTHING.fullmatch(text.strip()) is not None


def with_life_dates(name: str) -> dict[str, str]:
    """An author from a catalogue's heading, such as `Lee, Ann, 1950-`."""
    if dates := _LIFE_DATES.search(name, max(len(name) - 40, 0)):
        return {"name": name[: dates.start()], "dates": dates[1]}
    return {"name": name}


def page_range(first: str | None, last: str | None) -> str | None:
    return "-".join(dict.fromkeys(page for page in (first, last) if page)) or None


def numbering_in(text: str) -> dict[str, str]:
    """The `volume`, `issue` and `pages` in a text such as `Vol. 3, no. 2 (2019), p. 12-20`."""
    found = ((field, pattern.search(text[:300])) for field, pattern in _NUMBERING.items())
    return {field: match[1] for field, match in found if match}


def sortable_date(text: str | None) -> str | None:
    """The digits of a date that starts with its year, for `revised`."""
    return re.sub(r"\D", "", text or "") or None


def latin_first(forms: list[str]) -> dict[str, str]:
    """An author's `name` and `original_name`, from the forms of a name in several scripts."""
    name, *others = sorted(forms, key=lambda form: not _LATIN.search(form))
    original = next((form for form in others if form and not _LATIN.search(form)), None)
    return {"name": name, "original_name": original} if original else {"name": name}
