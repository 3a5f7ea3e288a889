"""Web of Science's tables, with its tags or its full column names."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats import wos
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.table import Header, find_header, rows_under
from graph_and.loaders.rows import in_batches
from graph_and.loaders.values import filled_cells

_COLUMNS = {
    "authors": "AU",
    "author_full_names": "AF",
    "group_authors": "CA",
    "article_title": "TI",
    "source_title": "SO",
    "author_keywords": "DE",
    "keywords_plus": "ID",
    "abstract": "AB",
    "addresses": "C1",
    "reprint_addresses": "RP",
    "email_addresses": "EM",
    "researcher_ids": "RI",
    "orcids": "OI",
    "cited_references": "CR",
    "publication_year": "PY",
    "early_access_date": "EA",
    "doi": "DI",
    "document_type": "DT",
    "volume": "VL",
    "issue": "IS",
    "start_page": "BP",
    "end_page": "EP",
    "article_number": "AR",
    "times_cited,_wos_core": "TC",
    "wos_categories": "WC",
    "pubmed_id": "PM",
    "ut_(unique_wos_id)": "UT",
}
_TAGS = _COLUMNS | {tag.lower(): tag for tag in _COLUMNS.values()}


def recognises(file: InputFile) -> bool:
    return wos.recognises(file) or _header(file) is not None


def read(file: InputFile) -> Iterator[RecordBatch]:
    if wos.recognises(file) or not (header := _header(file)):
        return wos.read(file)
    rows = rows_under(file, header, _TAGS, file.log.skip, is_quoted=header.delimiter != "\t")
    records = (
        (line, {_TAGS[name]: cell for name, cell in filled_cells(row).items() if name in _TAGS})
        for line, row in rows
    )
    return in_batches(((line, wos.paper(row, file.log)) for line, row in records), file.log)


def _header(file: InputFile) -> Header | None:
    signs = {"au", "ti", "so"}, {"article_title", "ut_(unique_wos_id)"}
    return find_header(file, lambda columns: any(columns >= each for each in signs))
