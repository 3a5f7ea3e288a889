"""The references of many papers at once.

Web of Science and Scopus print nearly every entry in one of three layouts, which column operations
take apart. `references.py` reads the others, and would make the same of these.
"""

from collections.abc import Callable

import polars as pl

from graph_and.loaders.columns import distinct_listed, each_distinct, lists_from
from graph_and.loaders.references import (
    CAPITAL,
    HAS_DOI,
    LONGEST_ENTRY,
    LONGEST_NAME,
    NOBODY,
    continues,
    is_only_a_name,
    work_in,
)
from graph_and.loaders.values import dois_in

Layout = Callable[[pl.DataFrame], pl.DataFrame]
"""Gives the `row` and `work` of those rows whose `entry` it can read."""

_ENTRY, _REST, _TITLE = pl.col("entry"), pl.col("rest"), pl.col("title")
_OTHER_LINE_ENDS = [*"\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"]
_DOI_AND_MORE = r"\b10\.[0-9]{4,9}(?:/|%2[Ff])[^\s\x1c-\x1f]*"
_PLAIN_DOI = r"^10\.[0-9]+/(?:[A-Za-z0-9._/:+-]|\([A-Za-z0-9]+\))*[A-Za-z0-9][,.\]]?$"

_YEAR = "(?:1[5-9]|20)[0-9]{2}"
_LETTERS = "A-Za-zÀ-ÖØ-öø-ɏ"
_SURNAME = f"[{_LETTERS}][{_LETTERS} '’-]{{0,39}}"
_INITIALS = rf"(?:-?{CAPITAL}[a-z]?\.[ -]?){{0,4}}-?{CAPITAL}[a-z]?\."
# Whatever `references.py` might take for one more name, and a little else.
_ANY_SURNAME = "[^,;.()0-9:]+"
_ANY_INITIALS = rf"(?:-?{CAPITAL}[a-z]?\.[ -]?)+(?:Jr\.?|III?)?(?:, Jr\.?)?(?:[,;(]|& |and |$)"
_MAY_BE_NAME = rf"^{_ANY_SURNAME} (?:{_ANY_INITIALS}|{CAPITAL}(?:-?{CAPITAL}){{0,3}}[,.;] )"
_MAY_BE_INVERTED_NAME = f"^{_ANY_SURNAME}, {_ANY_INITIALS}"
_ET_AL = r"^[Ee]t al\.?,? ?"
_SHORTEST_TITLE = 10
_END_OF_SENTENCE = r"([\p{L}\p{N}_]{2}[a-z)])\. [A-Z]"
_AFTER_TITLE = r"(?s)(?:, (?:pp?\. |\d|,|\()|\. ,|,? ?https?://).*"


def reference_lists(texts: pl.Series) -> list[pl.Series]:
    """`references_in` for each text of a column: its `references` and its `cited_works`."""
    if not texts.count():
        return [
            texts.cast(pl.List(pl.String)).alias(name) for name in ("references", "cited_works")
        ]
    entries = entries_in(texts.to_frame("entry").with_row_index("record"))
    return cited_by_each(entries, len(texts))


def entries_in(texts: pl.DataFrame) -> pl.DataFrame:
    """Divide each `record`'s `entry` as `split_references` does."""
    if texts["entry"].str.contains_any(_OTHER_LINE_ENDS).any():
        texts = texts.with_columns(_ENTRY.str.replace_many(_OTHER_LINE_ENDS, ["\n"]))
    lines = texts.with_columns(_ENTRY.str.split("\n")).explode("entry", keep_nulls=False)
    is_list = lines["entry"].str.contains("; ", literal=True)
    if not is_list.any():
        return lines
    lines = lines.with_row_index("line")
    divided = _divided(lines.filter(is_list))
    return lines.filter(~is_list).merge_sorted(divided, "line").drop("line")


def cited_by_each(entries: pl.DataFrame, size: int) -> list[pl.Series]:
    """`references` and `cited_works` for each `record` from 0 up to `size`."""
    has_doi = entries["entry"].str.contains(HAS_DOI.pattern)
    return [
        distinct_listed(_dois(entries.filter(has_doi)), "record", "doi", size).alias("references"),
        distinct_listed(_works(entries.filter(~has_doi)), "record", "work", size).alias(
            "cited_works"
        ),
    ]


def _divided(lines: pl.DataFrame) -> pl.DataFrame:
    lists = _ENTRY.str.replace_all(r";(?:[\s\x1f]{2,}|[[\s\x1f]--[ ]])", "; ").str.split("; ")
    pieces = lines.with_columns(lists).explode("entry")
    before = _ENTRY.shift()
    pairs = pieces.select(before=before, entry=_ENTRY).with_row_index("row")
    pairs = pairs.filter(pieces["line"] == pieces["line"].shift())
    before = pl.col("before")
    pairs = pairs.filter(~before.str.ends_with(")"))
    short = pairs.filter(before.str.len_chars() <= LONGEST_NAME, ~before.str.contains("[0-9]"))
    doubtful = pairs.filter(
        ~before.str.contains(rf"10\.|[ (]{_YEAR}(?:[),. ]|$)"),
        _ENTRY.str.contains(r"\((?:1[5-9]|20)\d\d"),
    )
    goes_on = [continues(*pair) for pair in doubtful.drop("row").iter_rows()]
    within = pl.concat(
        [
            short["row"].filter(each_distinct(short["before"], is_only_a_name, pl.Boolean)),
            doubtful["row"].filter(pl.Series(goes_on, dtype=pl.Boolean)),
        ]
    )
    if within.is_empty():
        return pieces
    number = (~pl.int_range(pl.len(), dtype=pl.UInt32).is_in(within.implode())).cum_sum()
    entries = pieces.group_by(number.alias("number"), maintain_order=True).agg(
        pl.first("line", "record"), "entry"
    )
    return entries.with_columns(_ENTRY.list.join("; ")).select(lines.columns)


def _dois(entries: pl.DataFrame) -> pl.DataFrame:
    doi = pl.col("doi")
    found = entries.select("record", doi=_ENTRY.str.extract_all(_DOI_AND_MORE))
    found = found.explode("doi", keep_nulls=False).with_row_index("row")
    is_plain = found["doi"].str.contains(_PLAIN_DOI)
    plain = found.filter(is_plain).with_columns(doi.str.strip_chars_end(",.]").str.to_lowercase())
    others = found.filter(~is_plain)
    others = others.with_columns(lists_from(others["doi"], lambda text: dois_in([text])))
    return plain.merge_sorted(others.explode("doi", keep_nulls=False), "row")


def _works(entries: pl.DataFrame) -> pl.DataFrame:
    left = entries.select(_ENTRY.str.head(LONGEST_ENTRY).str.strip_chars(" ;\n"))
    left = left.with_row_index("row")
    works = pl.repeat(None, len(left), dtype=pl.String, eager=True)
    for layout in _LAYOUTS:
        if not left.is_empty() and not (read := layout(left)).is_empty():
            works.scatter(read["row"], read["work"])
            left = left.filter(~pl.col("row").is_in(read["row"].implode()))
    works.scatter(left["row"], each_distinct(left["entry"], work_in))
    return entries.select("record", work=works)


def _web_of_science(entries: pl.DataFrame) -> pl.DataFrame:
    """`Lee AB, 2008, SEA NOTES, V3, P2`."""
    layout = rf"^[{_LETTERS}\[][^,;(]*[!-'*+.-:A-~À-ɏ], {_YEAR}, [^,]*[!-+.-~À-ɏ](?:, |$)"
    entries = entries.filter(_ENTRY.str.contains(layout), ~_ENTRY.str.contains(r"\(....\)$"))
    if entries.is_empty():
        return entries
    parts = _ENTRY.str.splitn(", ", 4).struct.rename_fields(["authors", "year", "title", "rest"])
    is_source = ~_TITLE.is_in(list(NOBODY)) & ~_TITLE.str.contains(r"^[VP]\d")
    return _as_works(
        entries.select("row", parts.struct.unnest()).with_columns(
            pl.when(~pl.col("authors").is_in(list(NOBODY))).then("authors"),
            pl.when(is_source).then(_TITLE),
        )
    )


def _scopus(entries: pl.DataFrame) -> pl.DataFrame:
    """`Lee A.B., Ek C., Tides, Sea Notes, 3, 1, pp. 2-9, (2008)`."""
    entries = entries.filter(_ENTRY.str.contains(r"\([0-9]{4}\)$"))
    entries = _after_authors(entries, f"{_SURNAME} {_INITIALS}", _MAY_BE_NAME)
    if entries.is_empty():
        return entries
    entries = entries.with_columns(year=_ENTRY.str.slice(-5, 4), rest=_REST.str.head(-6))
    entries = _with_titles(entries)
    # There is only a comma between a title and its source, which starts with a capital.
    entries = entries.with_columns(before=_TITLE.str.extract("(?s)^.*, ", 0))
    before = pl.col("before").str.strip_suffix(", ")
    has_source = before.str.contains(" ", literal=True) & _TITLE.str.strip_prefix(
        pl.col("before")
    ).str.contains(r"^\p{Uppercase}")
    title = pl.when(has_source).then(before.str.strip_chars_end(".")).otherwise(_TITLE)
    return _as_works(entries.with_columns(title=title))


def _older_scopus(entries: pl.DataFrame) -> pl.DataFrame:
    """`Lee, A.B., Ek, C., Tides (2008) Seas, 3`, or `Lee, A.B., (2008) Tides, Sea Press`."""
    is_other = _ENTRY.str.contains(r"(?s)\(....\)$|^[^,]*(?:, [^,]*)?, (?:1[5-9]|20)\d\d")
    entries = _after_authors(
        entries.filter(~is_other), f"{_SURNAME}, {_INITIALS}", _MAY_BE_INVERTED_NAME
    )
    if entries.is_empty():
        return entries
    # Any earlier bracket with a year in it may be the date.
    start = _REST.str.extract(rf"^(?:[^(]|\([^12(])*\({_YEAR}\)", 0)
    entries = entries.with_columns(start=start).drop_nulls("start")
    start = pl.col("start")
    entries = entries.with_columns(
        year=start.str.slice(-5, 4),
        before=start.str.head(-6).str.strip_chars(" ,."),
        rest=_REST.str.strip_prefix(start).str.strip_chars_start(" ,."),
    )
    is_book = pl.col("before") == ""
    books = _with_titles(entries.filter(is_book))
    return _as_works(pl.concat([books, entries.filter(~is_book).with_columns(title="before")]))


def _after_authors(entries: pl.DataFrame, name: str, any_name: str) -> pl.DataFrame:
    """The entries whose names are all like `name`, as their `authors` and the `rest`."""
    if entries.is_empty():
        return entries
    authors = pl.col("authors")
    return (
        entries.with_columns(authors=_ENTRY.str.extract(f"^(?:{name}, )+", 0))
        .drop_nulls("authors")
        .with_columns(rest=_ENTRY.str.strip_prefix(authors))
        .filter(~_REST.str.contains(f"{any_name}|^(?:& |and |Jr)"))
        .with_columns(
            _REST.str.replace(_ET_AL, ""),
            authors.str.strip_suffix(", ").str.replace_all("., ", ".; ", literal=True),
        )
    )


def _with_titles(entries: pl.DataFrame) -> pl.DataFrame:
    """The `title` is the `rest` before the volume, the pages or the next sentence."""
    # The end of a sentence shows in the three characters before its full stop.
    early = _SHORTEST_TITLE - 3
    late = _REST.str.slice(early).str.replace(_END_OF_SENTENCE, "${1}. ,").str.slice(3)
    title = _REST.str.head(_SHORTEST_TITLE) + late.str.replace(_AFTER_TITLE, "")
    entries = entries.with_columns(title=title.str.strip_chars(' ,."“”'))
    is_title = ~_TITLE.is_in(list(NOBODY)) & ~_TITLE.str.contains(r"^(?:pp\. |http)")
    return entries.with_columns(pl.when(is_title).then(_TITLE))


def _as_works(parts: pl.DataFrame) -> pl.DataFrame:
    """As `cited_work` writes them. One with neither authors nor title is empty."""
    authors, title = pl.col("authors").fill_null(""), _TITLE.fill_null("")
    work = pl.concat_str(authors, pl.lit(" ("), "year", pl.lit(") "), title).str.strip_chars()
    is_known = (authors != "") | (title != "")
    return parts.select("row", work=pl.when(is_known).then(work).otherwise(pl.lit("")))


_LAYOUTS: tuple[Layout, ...] = (_web_of_science, _scopus, _older_scopus)
