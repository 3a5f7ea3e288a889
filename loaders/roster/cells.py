"""The values in a staff list's cells. Each function raises `ValueError` with the cause."""

import re
from datetime import date, timedelta

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.byline import Author
from graph_and.loaders.values import dois_in

LINE_BREAK = ";"
"""What a line break within a cell is read as."""
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0")
_ORCID = re.compile(r"(?<![\dX])(\d{4})\W?(\d{4})\W?(\d{4})\W?(\d{3}[\dX])(?![\dX])")
_EMAIL = re.compile(r"[^\s<>()\[\],;:|/\"]+@[\w-]+(?:\.[\w-]+)+")
_YEAR = re.compile(r"(?<!\d)(?:19|20|25)\d\d(?=(?:[01]\d[0-3]\d)?(?!\d))")
_SHORT_DATE = re.compile(r"\d\d?[/.]\d\d?[/.](\d\d)|(?:\d\d?[- ])?[a-z]{3}[- ](\d\d)")
_STILL = re.compile(r"present|current(?:ly)?|now|today|ongoing|open|permanent|active|.*9999.*")
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_BUDDHIST_ERA = 543


def plain_id(text: str) -> str:
    """An id that a spreadsheet may have taken for a number."""
    if _ROUNDED.fullmatch(text):
        raise ValueError("was rounded by a spreadsheet (format the column as text)")
    return whole[1] if (whole := _WHOLE_NUMBER.fullmatch(text)) else text


def names_in(text: str) -> list[str]:
    """Commas divide `Ann Lee, Ann Ek`, but not `Garcia Lopez, Ana Maria`."""
    names: list[str] = []
    for item in filter(None, map(str.strip, re.split(r"[;|]| / ", text))):
        parts = [part.split() for part in item.split(",")]
        are_whole = len(parts) > 1 and all(len(words) > 1 for words in parts)
        is_list = are_whole and (len(parts) > 2 or set(parts[0]) & set(parts[1]))
        names += map(" ".join, parts) if is_list else [item]
    return names


def items_in(text: str, field: str) -> list[str]:
    """A cell's several values, which may be divided by anything that none of them holds."""
    gap = {"dois": r"[;,|](?=\s|10\.|http|doi)|(?<!:)\s+", "orcids": r"[;,|]|\s+(?=http|0000-)"}
    items = re.split(gap.get(field, r"[;,|]" if field == "emails" else r"[;,|\s]"), text)
    return [item for each in items if (item := each.strip(" ;,|"))]


def orcids(text: str) -> list[str]:
    text = plain_id(text).upper()
    if text.isdecimal() and has_check_digit(text.zfill(16)):  # A spreadsheet drops the zeros.
        text = text.zfill(16)
    if not (found := ["-".join(each) for each in _ORCID.findall(text) if set(each) != {"0000"}]):
        raise ValueError("is not an ORCID")
    return found


def has_check_digit(orcid: str) -> bool:
    """By ISO 7064 MOD 11-2."""
    total = 0
    for digit in orcid.replace("-", "")[:-1]:
        total = (total + int(digit)) * 2
    return orcid[-1] == "0123456789X"[(12 - total % 11) % 11]


def emails(text: str) -> list[str]:
    if not (found := _EMAIL.findall(text.lower())):
        raise ValueError("is not an e-mail address")
    return found


def dois(text: str) -> list[str]:
    if not (found := dois_in([text])):
        raise ValueError("is not a DOI")
    return found


def source_ids(text: str, scheme: str | None) -> list[str]:
    """`scheme` is that of the column, if it has one."""
    label, colon, number = text.partition(":")
    if colon and not number.startswith("//"):
        scheme, text = label, number
    author: Author = {}
    add_identifier(author, plain_id(text), scheme)
    if not (found := author.get("source_id")):
        raise ValueError(f"is not a {scheme} id" if scheme else "is not written as scheme:id")
    return [found]


def year(text: str) -> int | None:
    """That of a date, however it is written. None stands for `present` and its kin."""
    text = text.lower()
    if _STILL.fullmatch(text):
        return None
    if found := _YEAR.search(text):
        return _in_common_era(int(found[0]))
    if re.fullmatch(r"[1-6]\d{4}(?:\.0)?", text):
        return (_SPREADSHEET_EPOCH + timedelta(float(text))).year
    if short := _SHORT_DATE.fullmatch(text):
        number = int(short[1] or short[2])
        return number + (2000 if number < 50 else 1900)
    raise ValueError("is not a year or a date")


def years(text: str) -> tuple[int | None, int | None]:
    """The first and last year of `2015-2020`, `2015-20`, `2015-`, `since 2015` or `until 2020`."""
    text = text.lower()
    if not (found := [_in_common_era(int(each)) for each in _YEAR.findall(text)]):
        raise ValueError("is not a span of years, such as 2015-2020")
    if short := re.fullmatch(r"(\d\d)\d\d ?[-–/] ?(\d\d)", text):
        end = _in_common_era(int(short[1] + short[2]))
        return found[0], end if end >= found[0] else end + 100
    if len(found) == 1 and re.match(r"[-–—]|until|to\b", text):
        return None, found[0]
    is_open = not text[-1].isdigit() or (len(found) == 1 and not text.isdecimal())
    return min(found), None if is_open else max(found)


def _in_common_era(year: int) -> int:
    """Thai lists count from 543 BC."""
    return year - _BUDDHIST_ERA if year >= 2500 else year
