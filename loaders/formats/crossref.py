"""Crossref's works, which are CSL-JSON with more fields."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats import csl
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import has_key, objects
from graph_and.loaders.rows import in_batches


def recognises(file: InputFile) -> bool:
    return has_key(file, "message-type|is-referenced-by-count|references?-count")


def read(file: InputFile) -> Iterator[RecordBatch]:
    # Every work's URL only repeats its DOI.
    works = ((place, csl.paper(work) | {"id": None, "url": None}) for place, work in objects(file))
    return in_batches(works, file.log)
