"""Grant numbers, from the text in which a database lists a paper's funders."""

import re

_LONGEST_TEXT = 20_000
_LONGEST_NUMBER = 60
_MOST_WORDS = 2
_SQUARE_BRACKETS = re.compile(r"\[([^\[\]]*+)\]")
_SEPARATOR = re.compile(r"[;,，；\n]| and ")
_LAST_BRACKETS = re.compile(r"[ ,]\(((?:[^()]|\([^()]*+\))*+)\)\.?$")
_LABEL = re.compile(
    r"(?i)^(?:(?:grants?|projects?|awards?|contracts?|agreement|numbers?|nos?|id)\b[.:]? ?|#)+"
)
_WORD = re.compile(r"\b[^\W\d_][a-zà-ÿ]{2,}\b")
_DASH = re.compile(r" ?[-\u2010-\u2015] ?")


def grants_in(text: str | None) -> list[str]:
    """The distinct grant numbers in a funding field.

    Web of Science writes `Funder [1, 2]`, and Scopus `Funder, (1, 2)`, `Funder, 1` or `1, Funder`.
    """
    text = (text or "")[:_LONGEST_TEXT]
    lists = _SQUARE_BRACKETS.findall(text) or map(_numbers_of_funder, re.split(r"[;\n]", text))
    items = (item.strip(" .") for listed in lists for item in _SEPARATOR.split(listed))
    numbers = (_DASH.sub("-", _LABEL.sub("", item)) for item in items)
    return list(dict.fromkeys(filter(_is_grant_number, numbers)))


def _numbers_of_funder(funder: str) -> str:
    found = _LAST_BRACKETS.search(funder.strip())
    if found and _is_grant_number(_SEPARATOR.split(found[1])[0]):
        return found[1]
    # Without brackets, only its lack of words tells a number from `Horizon 2020`.
    return ",".join(item for item in funder.split(",") if not _WORD.search(item))


def _is_grant_number(text: str) -> bool:
    has_digits = sum(map(str.isdigit, text)) > 1
    return has_digits and len(text) <= _LONGEST_NUMBER and len(_WORD.findall(text)) <= _MOST_WORDS
