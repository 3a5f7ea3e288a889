"""Dublin Core, as OAI-PMH harvests it."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import Element, elements, found, has_element, text, texts
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, with_life_dates


def recognises(file: InputFile) -> bool:
    return has_element(file, "OAI-PMH|dc")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def is_deleted(record: Element, file: InputFile) -> bool:
    """Whether the repository has deleted a record. A deleted one is logged."""
    if deleted := found(record, "header[@status='deleted']"):
        name = text(deleted[0], "identifier")
        file.log.pass_over(record.sourceline, f"the repository has deleted {name}")
    return bool(deleted)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for record in elements(file, "record" if has_element(file, "record") else "dc"):
        if not is_deleted(record, file):
            yield record.sourceline, _paper(record)


def _paper(record: Element) -> Record:
    core = next(iter(found(record, ".//dc")), record)
    identifiers = texts(core, "identifier")
    return {
        "id": text(record, "header/identifier"),
        "authors": [with_life_dates(name) for name in texts(core, "creator")],
        "title": text(core, "title"),
        # Repositories add the dates of deposit, which are later.
        "year": min(texts(core, "date"), default=None),
        "venue": text(core, "source") or text(core, "publisher"),
        "doi": next(iter(dois_in(identifiers)), None),
        "url": next((each for each in identifiers if each.startswith("http")), None),
        "abstract": max(texts(core, "description"), key=len, default=None),
        "subjects": texts(core, "subject"),
    }
