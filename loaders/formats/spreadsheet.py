"""Any table of papers: CSV, TSV or a sheet, with the usual column names or the user's own."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from graph_and.errors import InputError
from graph_and.loaders.author_lists import split_authors
from graph_and.loaders.batch import PAPER_LISTS, RecordBatch
from graph_and.loaders.byline import EMAIL, Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.table import Header, Row, column_name, find_header, rows_under
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, filled_cells, items_of

# For each field, its usual column names, the best first.
_USUAL = {
    "authors": "author_full_names authors author author(s) author/s author_names author_name "
    "author_list creators creator",
    "id": "id paper_id key citation_key publication_id record_id lens_id",
    "title": "title article_title document_title paper_title item_title",
    "year": "year publication_year pub_year pubyear year_published date publication_date published",
    "venue": "venue journal source_title publication_title journal/book journal_title journal_name "
    "booktitle conference publication source publisher",
    "doi": "doi item_doi",
    "pmid": "pmid pubmed_id",
    "url": "url link articleurl",
    "abstract": "abstract abstract_note summary",
    "keywords": "keywords author_keywords keyword manual_tags tags",
    "subjects": "subjects subject subject_headings mesh_terms mesh index_keywords",
    "classification": "classification call_number",
    "references": "references cited_references",
    "affiliation": "affiliation affiliations author_affiliations institution institutions",
    "email": "email emails e_mail e_mails email_address corresponding_email",
    "orcid": "orcid orcids orcid_id",
}
_OF_AUTHORS = ("authors", "affiliation", "email", "orcid")


def recognises(file: InputFile) -> bool:
    return _header(file) is not None


def read(file: InputFile) -> Iterator[RecordBatch]:
    header, own = _header(file), own_columns(file.columns)
    if header is None:
        raise InputError(f"{file.log.file} has no column of authors: give --column authors=NAME")
    if file.is_named and (missing := sorted(set(own.values()) - set(header.columns))):
        known = ", ".join(filter(None, header.columns))
        raise InputError(f"{file.log.file} has no column {missing[0]}. Its columns are: {known}")
    chosen = _chosen(set(header.columns), own)
    rows = (
        (line, filled_cells({field: row.get(column, "") for field, column in chosen.items()}))
        for line, row in rows_under(file, header, set(chosen.values()), file.log.skip)
    )
    return in_batches(_papers(rows), file.log)


def own_columns(given: Mapping[str, str]) -> dict[str, str]:
    """The user's column for each field, checked."""
    fields = {
        name: field for field in _USUAL for name in (field, field + "s", field.removesuffix("s"))
    }
    for field in given:
        if column_name(field) not in fields:
            raise InputError(
                f"--column takes FIELD=NAME, and {field!r} is none of: {', '.join(_USUAL)}"
            )
    return {fields[column_name(field)]: column_name(column) for field, column in given.items()}


def _header(file: InputFile) -> Header | None:
    own = own_columns(file.columns)

    def fit(columns: set[str]) -> int:
        chosen = _chosen(columns, own)
        return len(chosen) if "authors" in chosen else 0

    return find_header(file, fit)


def _chosen(columns: set[str], own: dict[str, str]) -> dict[str, str]:
    usual = columns - set(own.values())
    found = {
        field: next((n for n in names.split() if n in usual), "") for field, names in _USUAL.items()
    }
    found |= {field: column for field, column in own.items() if column in columns}
    return {field: column for field, column in found.items() if column}


def _papers(rows: Iterable[tuple[int, Row]]) -> Iterator[tuple[int, Record]]:
    """Rows that follow each other, and differ only in their one author, are one paper."""

    def paper_of(row: tuple[int, Row]) -> Row:
        return {field: cell for field, cell in row[1].items() if field not in _OF_AUTHORS}

    for paper, group in groupby(rows, paper_of):
        bylines = [(line, _authors(row)) for line, row in group]
        names = {authors[0]["name"] for _, authors in bylines if len(authors) == 1}
        if len(names) == len(bylines) and paper.keys() & {"id", "doi", "pmid", "title"}:
            bylines = [(bylines[0][0], [authors[0] for _, authors in bylines])]
        lists = {field: _items(field, paper[field]) for field in PAPER_LISTS if field in paper}
        yield from ((line, {**paper, **lists, "authors": authors}) for line, authors in bylines)


def _items(field: str, cell: str) -> list[str]:
    if field == "references" and (dois := dois_in([cell])):
        return dois + [item for item in items_of(cell) if " " not in item and "10." not in item]
    separator = next(
        (each for each in ";|\n\x1f" if each in cell), "," if field == "keywords" else ";"
    )
    return items_of(cell, separator)


def _authors(row: Row) -> list[Author]:
    byline = Byline(split_authors(row.get("authors", "")))
    for field in _OF_AUTHORS[1:]:
        values = [value.strip() for value in re.split("[;|\n\x1f]", row.get(field, ""))]
        if len(values) == len(byline.authors):
            for author, value in zip(byline.authors, values, strict=True):
                author[field] = value
        elif field == "affiliation":
            byline.share_affiliations(list(filter(None, values)))
        elif field == "email":
            for email in EMAIL.findall(row.get(field, "")):
                byline.give_email(email, byline.authors)
    return byline.authors
