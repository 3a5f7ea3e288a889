"""EndNote's XML, which Zotero and Mendeley write too. Its fields are read as those of RIS."""

import re
from collections.abc import Iterator

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author
from graph_and.loaders.formats.ris.papers import batches, paper
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.tagged import TaggedRecord
from graph_and.loaders.io.xml_records import Element, elements, found, has_element, text, texts
from graph_and.loaders.rows import Record
from graph_and.loaders.values import dois_in, latin_first

# `rec-number` and `foreign-keys` count the records of one library, so they are not read.
_TAGS = {
    "titles/title": "TI",
    "titles/secondary-title": "JF",
    "periodical/full-title": "T2",
    "titles/alt-title": "J2",
    "publisher": "PB",
    "dates/year": "PY",
    "dates/pub-dates/date": "DA",
    "volume": "VL",
    "number": "IS",
    "issue": "IS",
    "pages": "SP",
    "custom7": "C7",
    "urls/related-urls/url": "UR",
    "urls/web-urls/url": "UR",
    "abstract": "AB",
    "keywords/keyword": "KW",
    "call-num": "CN",
    "work-type": "M3",
    "custom2": "C2",
    "custom5": "C5",
    "notes": "N1",
    "remote-database-name": "DB",
    "remote-database-provider": "DP",
}
_SURNAME_AND_INITIALS = re.compile(r"([^,]{2,60}), [A-Z][A-Za-z]{0,3}")


def recognises(file: InputFile) -> bool:
    return has_element(file, "ref-type|source-app|rec-number") or (
        has_element(file, "records") and has_element(file, "contributors")
    )


def read(file: InputFile) -> Iterator[RecordBatch]:
    records = elements(file, "record")
    return batches(((each.sourceline, _paper(each, file.log)) for each in records), file.log)


def _paper(record: Element, log: Log) -> Record:
    names = _names(record, "authors")
    kind = next((each.get("name", "") for each in found(record, "ref-type")), "")
    fields = [("TY", [kind]), *(("AU", [name]) for name in names)]
    fields += [("AD", lines) for lines in _addresses(text(record, "auth-address") or "", names)]
    fields += [
        (tag, _lines(value))
        for path, tag in _TAGS.items()
        for value in texts(record, path)
        if value
    ]
    # It may hold a publisher's own number too.
    fields += [("DO", [doi]) for doi in dois_in(texts(record, "electronic-resource-num"))]
    fields += [("AN", [re.sub("^ISI:", "WOS:", each)]) for each in texts(record, "accession-num")]
    result = paper(TaggedRecord(record.sourceline, fields), log)
    _add_other_scripts(result["authors"], _names(record, "translated-authors"))
    if kind == "Edited Book":
        for author in result["authors"]:
            author["role"] = "editor"
    return result


def _names(record: Element, kind: str) -> list[str]:
    return [" ".join(each.split()) for each in texts(record, f"contributors/{kind}/author") if each]


def _lines(value: str) -> list[str]:
    return [line.strip() for line in value.splitlines()]


def _addresses(value: str, names: list[str]) -> list[list[str]]:
    """EndNote ends each address with a carriage return. Other line ends may only wrap one."""
    addresses = [_lines(each.strip()) for each in value.split("\r") if each.strip()]
    # From Web of Science, the reprint author stands alone on the line before their address.
    contact = len(addresses) > 1 and _SURNAME_AND_INITIALS.fullmatch(addresses[0][0])
    if contact and any(name.lower().startswith(f"{contact[1].lower()},") for name in names):
        addresses[:2] = [[f"{contact[0]} (corresponding author), {' '.join(addresses[1])}"]]
    return addresses


def _add_other_scripts(authors: list[Author], translated: list[str]) -> None:
    if len(authors) == len(translated):
        for author, other in zip(authors, translated, strict=True):
            author |= latin_first([author["name"], other])
