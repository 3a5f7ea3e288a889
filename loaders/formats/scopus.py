"""Scopus's CSV: from 2023 with full names, and before that with commas between authors."""

import re
from collections.abc import Iterator

from graph_and.errors import InputError
from graph_and.loaders.author_lists import split_authors
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.table import Header, Row, find_header, rows_under
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, filled_cells, items_of, page_range

_OWN_COLUMNS = {"eid", "author(s)_id", "author_ids", "authors_with_affiliations"}
_FULL_NAME = re.compile(r"(.*?)(?: \((\d+)\))?", re.DOTALL)


def recognises(file: InputFile) -> bool:
    return not file.columns and _header(file) is not None


def read(file: InputFile) -> Iterator[RecordBatch]:
    header = _header(file) or find_header(file, lambda columns: "authors" in columns)
    if header is None:
        raise InputError(f"{file.log.file} needs a header line with the column Authors")
    rows = rows_under(file, header, {"authors", "title"}, file.log.skip)
    return in_batches(((line, _paper(filled_cells(row))) for line, row in rows), file.log)


def _header(file: InputFile) -> Header | None:
    return find_header(file, lambda columns: "authors" in columns and bool(columns & _OWN_COLUMNS))


def _paper(row: Row) -> Record:
    return {
        "id": row.get("eid"),
        "authors": _authors(row),
        "title": row.get("title"),
        "year": row.get("year"),
        "venue": row.get("source_title"),
        "doi": row.get("doi"),
        "pmid": row.get("pubmed_id"),
        "url": row.get("link"),
        "database": "scopus",
        "type": row.get("document_type"),
        "volume": row.get("volume"),
        "issue": row.get("issue"),
        "pages": page_range(row.get("page_start"), row.get("page_end")) or row.get("art._no."),
        "times_cited": row.get("cited_by"),
        "abstract": row.get("abstract"),
        "keywords": items_of(row.get("author_keywords")),
        "subjects": items_of(row.get("index_keywords")),
        "references": dois_in([row.get("references", "")]),
    }


def _authors(row: Row) -> list[Author]:
    authors: list[Author] = split_authors(row.get("authors", ""))
    _add_affiliations(authors, row.get("authors_with_affiliations", ""))
    ids = items_of(row.get("author(s)_id") or row.get("author_ids"))
    full = [_FULL_NAME.fullmatch(each) for each in items_of(row.get("author_full_names"))]
    if full and len(full) != len(authors):
        authors = [{} for _ in full]
    for author, found in zip(authors, filter(None, full), strict=False):
        author |= {"name": found[1], "source_id": found[2] and f"scopus:{found[2]}"}
    # A spreadsheet turns a lone id into 5.9E+10.
    if len(ids) == len(authors) and all(map(str.isdigit, ids)):
        for author, number in zip(authors, ids, strict=True):
            author["source_id"] = f"scopus:{number}"
    byline = Byline(authors)
    byline.share_affiliations(items_of(row.get("affiliations")))
    byline.read_contacts(row.get("correspondence_address", ""))
    return authors


def _add_affiliations(authors: list[Author], listed: str) -> None:
    """The list repeats each short name before its addresses, with or without a comma in it."""
    current: Author | None = None
    following = 0
    for part in items_of(listed):
        for place in range(following, min(following + 3, len(authors))):
            words = map(re.escape, authors[place]["name"].replace(",", " ").split())
            if found := re.match(",? ".join(words) + "(?:, |$)", part):
                current, following, part = authors[place], place + 1, part[found.end() :]
                break
        if current is not None and part:
            current["affiliation"] = "; ".join(filter(None, [current.get("affiliation"), part]))
