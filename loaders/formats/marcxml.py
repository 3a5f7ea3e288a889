"""MARCXML, also inside an OAI-PMH or SRU answer."""

from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.formats.marc_fields import MarcField, papers
from graph_and.loaders.formats.oai import is_deleted
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import Element, elements, found, has_element, text
from graph_and.loaders.rows import in_batches


def recognises(file: InputFile) -> bool:
    return has_element(file, "datafield|controlfield")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(papers(_records(file), file.log), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, str, list[MarcField]]]:
    for record in elements(file, "record"):
        fields = found(record, "controlfield") + found(record, "datafield")
        # The envelope of a harvest has elements called record too.
        if not is_deleted(record, file) and (fields or found(record, "leader")):
            yield record.sourceline, text(record, "leader") or "", list(map(_field, fields))


def _field(field: Element) -> MarcField:
    subfields = [(each.get("code", ""), each.text or "") for each in found(field, "subfield")]
    return MarcField(field.get("tag", ""), subfields or [("", field.text or "")])
