"""Dublin Core, as OAI-PMH harvests it."""

import re
from collections.abc import Iterator

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author
from graph_and.loaders.formats.oai_pmh import Envelope, envelope_of
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import (
    Element,
    elements,
    found,
    has_element,
    offer_elements,
    text,
    texts,
)
from graph_and.loaders.references import references_in
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import dois_in, numbering_in, with_life_dates

# OpenAIRE's guidelines put these in `type` and `relation`.
_SEMANTICS = "info:eu-repo/semantics/"
_GRANT = re.compile(r"info:eu-repo/grantAgreement/[^/]*/[^/]*/([^/]+)")
_NOT_A_TYPE = re.compile(r"(?i)text|(?:non)?peer.?reviewed|.*version|http.*")
# Open Journal Systems writes `Seas; Vol. 3 No. 2 (2019); 12-20`.
_ISSUE = re.compile(r"(?i); (?=(?:vol|v|bd|no|n[uú]m|nr|n)\b\.? ?\d)")
_ORCID = re.compile(r"[ ;,(\[]{0,3}(?:https?://)?orcid\.org/([\dX-]{19})[)\]]?$")


def recognises(file: InputFile) -> bool:
    return has_element(file, "OAI-PMH|dc")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for record in elements(file, "record" if has_element(file, "record") else "dc"):
        headers = found(record, "header")
        envelope = envelope_of(headers[0], file.log) if headers else Envelope()
        if not envelope.is_deleted:
            core = next(iter(found(record, ".//dc") or found(record, "metadata/*")), record)
            offer_elements(file.log, core, abstract="description", references="references")
            yield record.sourceline, _paper(core) | envelope.fields


def _paper(core: Element) -> dict[str, object]:
    identifiers, relations = texts(core, "identifier"), texts(core, "relation")
    venue, *numbering = _ISSUE.split(text(core, "source") or "", maxsplit=1)

    def alternative(kind: str) -> str | None:
        start = f"{_SEMANTICS}altIdentifier/{kind}/"
        fitting = (each for each in identifiers + relations if each.startswith(start))
        return next(fitting, "").removeprefix(start) or None

    return {
        "authors": [_author(each) for each in found(core, "creator")],
        "title": text(core, "title"),
        # Repositories add the dates of deposit, which are later.
        "year": text(core, "issued") or min(texts(core, "date"), default=None),
        "venue": venue or text(core, "publisher"),
        "doi": next(iter(dois_in(identifiers)), None) or alternative("doi"),
        "pmid": alternative("pmid"),
        "url": next((each for each in identifiers if each.startswith("http")), None),
        "abstract": max(
            texts(core, "abstract") or texts(core, "description"), key=len, default=None
        ),
        "subjects": texts(core, "subject"),
        "type": _type(texts(core, "type")),
        "grants": [grant[1] for each in relations if (grant := _GRANT.match(each))],
        **numbering_in("".join(numbering) or text(core, "bibliographicCitation") or ""),
        **references_in(texts(core, "references")),
    }


def _author(creator: Element) -> Author:
    name, *orcid = _ORCID.split(text(creator) or "")
    author: Author = with_life_dates(name)
    if orcid:
        author["orcid"] = orcid[0]
    for value in creator.attrib.values():
        if "orcid.org/" in value:
            add_identifier(author, value)
    return author


def _type(types: list[str]) -> str | None:
    types = sorted(types, key=lambda each: not each.startswith(_SEMANTICS))
    words = (each.removeprefix(_SEMANTICS).removeprefix("doc-type:") for each in types)
    return next((word for word in words if not _NOT_A_TYPE.fullmatch(word)), None)
