"""Crossref's works, which are CSL-JSON with more fields."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats import csl
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import Object, has_key, list_at, objects, text_at
from graph_and.loaders.io.log import Log
from graph_and.loaders.rows import in_batches


def recognises(file: InputFile) -> bool:
    return has_key(file, "message-type|is-referenced-by-count|references?-count")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(((place, _paper(work, file.log)) for place, work in objects(file)), file.log)


def _paper(work: Object, log: Log) -> Object:
    paper = csl.paper(work, log)
    return paper | {
        "id": None,
        "url": None,  # It only repeats the DOI.
        "database": "crossref",
        "type": _notice(work) or paper["type"],
        "times_cited": text_at(work, "is-referenced-by-count"),
    }


def _notice(work: Object) -> str | None:
    """A correction or retraction is an article that updates another."""
    own = (text_at(work, "DOI") or "").lower()
    for update in list_at(work, "update-to"):
        kind, is_own = text_at(update, "type"), (text_at(update, "DOI") or "").lower() == own
        if kind in ("correction", "corrigendum", "erratum", "retraction") and not is_own:
            return kind
    return None
