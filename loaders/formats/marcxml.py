"""MARCXML, also inside an OAI-PMH or SRU answer."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.marc_fields import MarcField
from graph_and.loaders.formats.marc_papers import paper_of
from graph_and.loaders.formats.oai_pmh import harvested
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.xml_records import Element, found, has_element, text
from graph_and.loaders.rows import Record, in_batches


def recognises(file: InputFile) -> bool:
    return has_element(file, "datafield|controlfield")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    prefixes: set[tuple[str, str]] = set()
    for record, envelope in harvested(file, "record"):
        fields = found(record, "controlfield") + found(record, "datafield")
        # The envelope of a harvest has elements called record too.
        if not (fields or found(record, "leader")):
            continue
        leader = text(record, "leader") or ""
        if not (paper := paper_of(record.sourceline, leader, list(map(_field, fields)), file.log)):
            continue
        number = text(record, "controlfield[@tag='001']")
        if number and envelope.id and envelope.id.endswith(number):
            prefixes.add((envelope.id.removesuffix(number), paper["id"].removesuffix(number)))
        yield record.sourceline, paper | envelope.fields | {"id": paper["id"] or envelope.id}
    if len(prefixes) == 1:
        _delete_by_control_number(*prefixes.pop(), file.log)


def _delete_by_control_number(in_harvest: str, in_catalogue: str, log: Log) -> None:
    """A deletion has only its OAI identifier. The other records show how that holds their 001."""
    for name, datestamp in list(log.deletions.items()):
        if name.startswith(in_harvest):
            log.delete(in_catalogue + name.removeprefix(in_harvest), datestamp)


def _field(field: Element) -> MarcField:
    subfields = [(each.get("code", ""), each.text or "") for each in found(field, "subfield")]
    return MarcField(
        field.get("tag", ""), subfields or [("", field.text or "")], field.get("ind2", " ")
    )
