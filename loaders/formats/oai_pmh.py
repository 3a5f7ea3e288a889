"""The envelope in which OAI-PMH delivers records of any format."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.xml_records import Element, elements, local_name, text
from graph_and.loaders.values import sortable_date

_REPOSITORY = re.compile(r"oai:([^:]+):")


class Envelope(NamedTuple):
    """What a harvest says about a record. Outside a harvest it is empty."""

    id: str | None = None
    datestamp: str | None = None
    is_deleted: bool = False

    @property
    def fields(self) -> dict[str, str | None]:
        if not self.id:
            return {}
        repository = _REPOSITORY.match(self.id.lower())
        database = repository and repository[1].replace("arxiv.org", "arxiv")
        return {"id": self.id, "revised": self.datestamp or "0", "database": database}


def envelope_of(header: Element, log: Log) -> Envelope:
    """Read a record's `header`, and log the record if the repository has deleted it."""
    name, datestamp = text(header, "identifier"), sortable_date(text(header, "datestamp"))
    if is_deleted := header.get("status") == "deleted":
        log.pass_over(header.sourceline, f"the repository has deleted {quote(name)}")
        if name:
            log.delete(name, datestamp)
    return Envelope(name, datestamp, is_deleted)


def harvested(file: InputFile, *names: str) -> Iterator[tuple[Element, Envelope]]:
    """The elements with these names, bare or in any envelope, except those that are deleted."""
    envelope = Envelope()
    for element in elements(file, *{"header", "record", *names}):
        if (name := local_name(element)) == "header":
            envelope = envelope_of(element, file.log)
            continue
        if name in names and not envelope.is_deleted:
            yield element, envelope
        if name == "record":
            envelope = Envelope()
