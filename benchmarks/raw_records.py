"""An export's records as plain fields, found without any of graph-and's code."""

import csv
import io
import json
import lzma
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from lxml import etree
from pymarc import MARCReader
from python_calamine import CalamineWorkbook

Fields = dict[str, list[str]]
"""The values that are not empty, under their tag, column, element or key in lower case."""

# For each kind: how the file starts, what starts a record, and a tag with its value.
_TAGGED = {
    "RIS": (r"(?m)^TY  - ", "TY", r"([A-Z][A-Z0-9])  -(.*)"),
    "MEDLINE": (r"(?m)^PMID- ", "PMID", r"(?=.{4}-)([A-Z]+) *-(.*)"),
    "Web of Science text": (r"(?m)^PT [A-Z]$", "PT", r"([A-Z][A-Z0-9]) (.*)"),
    "RefWorks tagged": (r"(?m)^RT \w", "RT", r"([A-Z][A-Z0-9]) (.*)"),
}
_XML_KINDS = {
    "PubMed XML": ("PubmedArticle",),
    "MODS": ("mods",),
    "OAI-PMH": ("dc",),
    "dblp XML": ("article", "inproceedings", "proceedings", "book", "incollection", "phdthesis"),
}
_MARC_FIELDS = {"100": "author", "110": "author", "700": "author", "710": "author", "520": "ab"}
AUTHOR_COLUMNS = (
    *("au", "authors", "author", "author(s)", "author/s", "author names", "authors, primary"),
    "authorships.raw_author_name",
)


def raw_records(path: Path) -> tuple[str, Iterable[Fields]]:
    """The kind of file, which is empty if it is none known here, and its records."""
    if path.suffix in (".xls", ".xlsx"):
        return "Workbook", _table(
            CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
        )
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    if data[:5].isdigit() and b"\x1e" in data:
        return "MARC", _marc(data)
    text = re.sub(r"\r\n?", "\n", data.decode("utf-8-sig", "replace")).lstrip()
    start = text[:5000]
    if ".xml" in path.suffixes:
        return _xml(data)
    if ".jsonl" in path.suffixes:
        return "JSON Lines", (_json_fields(json.loads(line)) for line in io.StringIO(text))
    if ".json" in path.suffixes:
        return "JSON", map(_json_fields, _json_records(json.loads(text)))
    if ".bib" in path.suffixes:
        return "BibTeX", _bibtex(text)
    for kind, (sign, first_tag, tag_line) in _TAGGED.items():
        if re.search(sign, start):
            return kind, _tagged(text, first_tag, re.compile(tag_line))
    if "\t" in start.partition("\n")[0]:
        return "Tab-separated", _table(line.split("\t") for line in io.StringIO(text))
    if ".csv" in path.suffixes:
        return "CSV", _table(_csv_rows(text))
    return "", ()


def _fields(pairs: Iterable[tuple[str, object]]) -> Fields:
    fields = defaultdict(list)
    for name, value in pairs:
        if text := str(value).strip():
            fields[name.strip().lower()].append(text)
    return dict(fields)


def _tagged(text: str, first_tag: str, tag_line: re.Pattern[str]) -> Iterator[Fields]:
    for record in re.split(rf"(?m)^(?={first_tag}[ -])", text)[1:]:
        pairs: list[tuple[str, str]] = []
        for line in record.split("\n"):
            if match := tag_line.match(line):
                pairs.append((match[1], match[2]))
            elif pairs:
                pairs.append((pairs[-1][0], line))
        if first_tag == "PMID":
            # An author's addresses stand together, and old records have only the first author's.
            placed = re.findall(r"(?m)(?:^AD  - .*\n(?: .*\n)*)+", record)
            pairs += [("author with affiliation", "yes")] * len(placed)
        yield _fields(pairs)


def _bibtex(text: str) -> Iterator[Fields]:
    for entry in re.split(r"(?m)^\s*@", text)[1:]:
        parts = re.split(r"(?:^|,)\s*([\w-]+)\s*=\s*(?=[{\"])", entry)
        values = (value.strip('{}", \n') for value in parts[2::2])
        yield _fields(zip(parts[1::2], values, strict=True))


def _csv_rows(text: str) -> list[list[str]]:
    # The limit is global, and the readers under test must keep their own.
    limit = csv.field_size_limit(len(text))
    try:
        return list(csv.reader(io.StringIO(text)))
    finally:
        csv.field_size_limit(limit)


def _table(rows: Iterable[list[Any]]) -> Iterator[Fields]:
    header: list[str] = []
    for row in rows:
        if header:
            yield _fields(zip(header, row, strict=False))
        elif any(str(cell).lower() in AUTHOR_COLUMNS for cell in row):
            header = list(map(str, row))


def _marc(data: bytes) -> Iterator[Fields]:
    for record in filter(None, MARCReader(data, hide_utf8_warnings=True)):
        yield _fields((_MARC_FIELDS.get(each.tag, each.tag), each.value()) for each in record)


def _xml(data: bytes) -> tuple[str, Iterable[Fields]]:
    root = etree.fromstring(data, etree.XMLParser(recover=True, resolve_entities=False))
    for kind, names in _XML_KINDS.items():
        if records := list(root.iter(*(f"{{*}}{name}" for name in names))):
            return kind, (_fields(_xml_pairs(record)) for record in records)
    kind = "EndNote XML" if root.tag == "xml" else "MARC"
    return kind, (_fields(_xml_pairs(record)) for record in root.iter("{*}record"))


def _xml_pairs(record: etree._Element) -> Iterator[tuple[str, str]]:
    for element in record.iter(etree.Element):
        name = _MARC_FIELDS.get(element.get("tag", ""), etree.QName(element).localname)
        yield name, " ".join([*element.itertext(), element.get("orcid", "")])
        if name == "Author" and element.find(".//Affiliation") is not None:
            yield "author with affiliation", "yes"


def _json_records(value: Any) -> list[dict[str, Any]]:
    if isinstance(value, list):
        return value
    wrappers = [key for key in ("message", "items", "results") if key in value]
    return _json_records(value[wrappers[0]]) if wrappers else [value]


def _json_fields(record: dict[str, Any]) -> Fields:
    key = next((key for key in ("authorships", "authors", "author") if record.get(key)), "")
    authors = record.pop(key, [])
    places = ("affiliation", "raw_affiliation_strings", "raw_affiliation_string", "institutions")
    placed = [each for each in authors if isinstance(each, dict) and any(map(each.get, places))]
    return _fields(
        [
            *((name, value) for name, value in record.items() if value),
            *(("author", author) for author in authors),
            *(("author with affiliation", "yes") for _ in placed),
        ]
    )
