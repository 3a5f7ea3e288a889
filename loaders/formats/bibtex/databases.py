"""The fields that Scopus and Web of Science add to their BibTeX."""

import re
from collections.abc import Iterator
from typing import Any

import polars as pl

from graph_and.loaders.batch import RecordBatch, concat
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.contacts import add_scopus_contacts
from graph_and.loaders.formats import wos
from graph_and.loaders.formats.bibtex.entries import unpacked
from graph_and.loaders.formats.bibtex.syntax import WOS_TAGS
from graph_and.loaders.grants import grants_in
from graph_and.loaders.io.log import Log
from graph_and.loaders.references import references_in
from graph_and.loaders.rows import Record, gather
from graph_and.loaders.values import items_of
from graph_and.text.latex import decode_latex

_ESCAPE = re.compile(r"\\(?=[&_%#$])|[{}]")
_SUFFIX = re.compile(r"(?:Jr|Sr)\.?|II|III|IV")
# Where a reference manager has put a whole list on one line. An initial's full stop ends no item.
_END_OF_ITEM = re.compile(r"(?<=[^ .][^ .]\.) +(?=[^,]{1,60}, )")
_END_OF_IDENTIFIER = re.compile(r"(/[^\s;/]++) ")
_CITED_YEAR = re.compile(r"[^,]+, \d{4}\b")


def with_database_fields(batch: RecordBatch, entries: pl.DataFrame, log: Log) -> RecordBatch:
    """Add the addresses, identifiers, grants and references of the entries that have any."""
    entries = entries.select("record", "type", "database_fields").drop_nulls("database_fields")
    if entries.is_empty():
        return batch
    numbers = entries["record"].cast(pl.Int64)
    is_chosen = pl.col("record").is_in(numbers.implode())
    chosen = RecordBatch(batch.papers.filter(is_chosen), batch.authorships.filter(is_chosen))
    finished = gather(_records(chosen, entries, log), log)
    renumbered = pl.lit(numbers).gather(pl.col("record")).alias("record")
    return concat(
        [
            RecordBatch(batch.papers.filter(~is_chosen), batch.authorships.filter(~is_chosen)),
            RecordBatch(
                finished.papers.with_columns(renumbered),
                finished.authorships.with_columns(renumbered),
            ),
        ]
    )


def _records(batch: RecordBatch, entries: pl.DataFrame, log: Log) -> Iterator[tuple[int, Record]]:
    authors: dict[int, list[Author]] = {}
    for number, name, is_body in batch.authorships.select("record", "name", "organisation").rows():
        authors.setdefault(number, []).append({"name": name, "organisation": is_body})
    papers = batch.papers.drop("record", "line").iter_rows(named=True)
    records: list[Record] = []
    tags: dict[int, dict[str, str]] = {}
    for paper, (number, kind, packed) in zip(papers, entries.iter_rows(), strict=True):
        fields = unpacked(packed)
        paper["authors"] = authors.get(number, [])
        if fields.keys() & WOS_TAGS.keys() or (paper["id"] or "").startswith(("WOS:", "ISI:")):
            tags[len(records)] = _wos_tags(paper, {**fields, "type": kind or ""})
            records.append(paper)
        else:
            records.append(_from_scopus(paper, fields, log))
    if tags:
        rows = pl.DataFrame(list(tags.values()), infer_schema_length=None).with_row_index("record")
        read = wos.papers(rows.with_columns(line=0), log).records()
        for place, from_tags in zip(tags, read, strict=True):
            records[place] = _from_wos(records[place], from_tags)
    return zip(batch.papers["line"], records, strict=True)


def _from_scopus(paper: dict[str, Any], fields: dict[str, str], log: Log) -> Record:
    addresses = fields.get("affiliation") or fields.get("affiliations")
    contacts = fields.get("correspondence_address") or fields.get("correspondence_address1") or ""
    byline = Byline(paper["authors"])
    if addresses:
        log.offer("affiliation", "the field affiliation")
        byline.share_affiliations(items_of(decode_latex(_one_line(addresses))))
    if "@" in contacts:
        log.offer("email", "the field correspondence_address")
    add_scopus_contacts(byline, decode_latex(_one_line(contacts)))
    if "references" in fields:
        log.offer("references", "the field references")
    return {
        **paper,
        "type": fields.get("document_type") or paper["type"],
        "grants": grants_in(_ESCAPE.sub("", fields.get("funding_details", ""))),
        **references_in(_ESCAPE.sub("", _one_line(fields.get("references", "")))),
    }


def _from_wos(paper: Record, from_tags: Record) -> Record:
    kept = {name: value for name, value in paper.items() if value and name != "authors"}
    return {**from_tags, **kept, "database": "wos", "type": from_tags.get("type") or paper["type"]}


def _wos_tags(paper: Record, fields: dict[str, str]) -> dict[str, str]:
    """Restore the tags of plain text."""
    fields = {name: _ESCAPE.sub("", value).strip() for name, value in fields.items()}
    row = {tag: _one_line(fields[name]) for name, tag in WOS_TAGS.items() if name in fields}
    for tag, is_body in ("AF", False), ("CA", True):
        names = (each["name"] for each in paper["authors"] if each["organisation"] == is_body)
        row[tag] = "; ".join(filter(None, names))
    for tag in row.keys() & {"OI", "RI"}:
        row[tag] = _END_OF_IDENTIFIER.sub(r"\1; ", row[tag])
    row["BF"] = row.get("BF", "").replace(" and ", "; ")
    row["DT"] = _one_line(fields["type"])
    cited = _items(fields.get("cited-references", ""), _CITED_YEAR)
    row["CR"] = "\n".join(entry.removesuffix(".") for entry in cited)
    return row | _address_tags(fields.get("affiliation", ""), Byline(items_of(row["AF"])))


def _address_tags(text: str, byline: Byline) -> dict[str, str]:
    surnames = (re.escape(author["name"].partition(",")[0]) for author in byline.authors)
    lines = _items(text, re.compile(f"(?:{'|'.join(surnames)}), "))
    contacts = [line for line in lines if wos.CONTACT_MARK.search(line)]
    others = (_with_brackets(line, byline) for line in lines if not wos.CONTACT_MARK.search(line))
    return {"RP": "; ".join(contacts), "C1": "; ".join(others)}


def _with_brackets(line: str, byline: Byline) -> str:
    """`Lee, Ann; Ek, Bo, Ice Lab` as `[Lee, Ann; Ek, Bo] Ice Lab`."""
    *names, last = line.split("; ")
    parts = last.split(", ")
    if any(_SUFFIX.fullmatch(part) for part in parts[1:3]):
        length = 3
    else:
        is_mononym = any(author["name"] == parts[0] for author in byline.called(parts[0]))
        length = 1 if is_mononym else 2
    names.append(", ".join(parts[:length]))
    if not any(map(byline.called, names)):
        return line
    return f"[{'; '.join(names)}] {', '.join(parts[length:])}"


def _items(text: str, start: re.Pattern[str]) -> list[str]:
    """Each item ends in a full stop, and has a line of its own unless the text was rewrapped."""
    lines = [_one_line(line) for line in items_of(text, "\n")]
    if len(lines) > 1 and all(line.endswith(".") for line in lines):
        return lines
    items: list[list[str]] = []
    for piece in (piece for line in lines for piece in _END_OF_ITEM.split(line)):
        if not items or (start.match(piece) and not items[-1][-1].endswith((";", ","))):
            items.append([])
        items[-1].append(piece)
    return [" ".join(pieces) for pieces in items]


def _one_line(text: str) -> str:
    return " ".join(text.split())
