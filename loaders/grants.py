"""Grant numbers, from the text in which a database lists a paper's funders."""

import re

import polars as pl

from graph_and.loaders.columns import distinct_listed, each_distinct, lists_from

_LONGEST_TEXT = 20_000
_LONGEST_NUMBER = 60
_MOST_WORDS = 2
_SQUARE_BRACKETS = re.compile(r"\[([^\[\]]*+)\]")
_SEPARATOR = re.compile(r"[;,，；\n]| and ")
_LAST_BRACKETS = re.compile(r"[ ,]\(((?:[^()]|\([^()]*+\))*+)\)\.?$")
_LABEL = re.compile(
    r"(?i)^(?:(?:grants?|projects?|awards?|contracts?|agreement|numbers?|nos?|id)\b[.:]? ?|#)+"
)
_BARE_NUMBER = r"^(?:[A-Z]{1,6}-?)?[0-9]{2}[A-Z0-9/.-]{0,40}$"
_WORD = re.compile(r"\b[^\W\d_][a-zà-ÿ]{2,}\b")
_DASH = re.compile(r" ?[-\u2010-\u2015] ?")


def grants_in(text: str | None) -> list[str]:
    """The distinct grant numbers in a funding field.

    Web of Science writes `Funder [1, 2]`, and Scopus `Funder, (1, 2)`, `Funder, 1` or `1, Funder`.
    """
    text = (text or "")[:_LONGEST_TEXT]
    lists = _SQUARE_BRACKETS.findall(text) or map(_numbers_of_funder, re.split(r"[;\n]", text))
    items = (item for listed in lists for item in _SEPARATOR.split(listed))
    return list(dict.fromkeys(filter(None, map(_number, items))))


def grant_lists(texts: pl.Series) -> pl.Series:
    """`grants_in` for each text of a column."""
    if not texts.count():
        return texts.cast(pl.List(pl.String))
    text, item = pl.col("text"), pl.col("item")
    rows = texts.str.head(_LONGEST_TEXT).to_frame("text").with_row_index("row")
    rows = rows.filter(text.str.contains(r"\p{N}"))
    rows = rows.with_columns(item=text.str.extract_all(r"\[[^\[\]]*\]"))
    has_lists = item.list.len() > 0
    in_lists = (
        rows.select("row", "item")
        .explode("item", keep_nulls=False)
        .with_columns(item.str.strip_chars("[]").str.replace_all(_SEPARATOR.pattern, ";"))
        .with_columns(item.str.split(";"))
        .explode("item")
        .with_columns(item.str.strip_chars(" ."))
    )
    is_bare = item.str.contains(_BARE_NUMBER) & ~item.str.contains(_LABEL.pattern)
    unusual = in_lists.select(pl.when(~is_bare).then(item)).to_series()
    in_lists = in_lists.with_columns(each_distinct(unusual, _number).fill_null(in_lists["item"]))
    others = rows.filter(~has_lists)
    others = others.select("row", item=lists_from(others["text"], grants_in)).explode("item")
    return distinct_listed(pl.concat([in_lists, others]), "row", "item", len(texts))


def _number(item: str) -> str:
    number = _DASH.sub("-", _LABEL.sub("", item.strip(" .")))
    return number if _is_grant_number(number) else ""


def _numbers_of_funder(funder: str) -> str:
    found = _LAST_BRACKETS.search(funder.strip())
    if found and _is_grant_number(_SEPARATOR.split(found[1])[0]):
        return found[1]
    # Without brackets, only its lack of words tells a number from `Horizon 2020`.
    return ",".join(item for item in funder.split(",") if not _WORD.search(item))


def _is_grant_number(text: str) -> bool:
    has_digits = sum(map(str.isdigit, text)) > 1
    return has_digits and len(text) <= _LONGEST_NUMBER and len(_WORD.findall(text)) <= _MOST_WORDS
