"""MODS, also inside an OAI-PMH or SRU answer."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.batch import CUT_SHORT, RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.formats.marc_fields import without_final_marks
from graph_and.loaders.formats.oai_pmh import harvested
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import (
    Element,
    found,
    has_element,
    offer_elements,
    text,
    texts,
)
from graph_and.loaders.references import cited_work
from graph_and.loaders.roles import makers_role
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import latin_first, page_range, with_life_dates

_LINKS = ("valueURI", "{http://www.w3.org/1999/xlink}href")
_CITED = "relatedItem[@type='references']"


def recognises(file: InputFile) -> bool:
    return has_element(file, "mods|modsCollection")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for record, envelope in harvested(file, "mods"):
        offer_elements(
            file.log, record, affiliation="name/affiliation", abstract="abstract", references=_CITED
        )
        yield record.sourceline, _paper(record) | envelope.fields


def _paper(record: Element) -> dict[str, Any]:
    host = next(iter(found(record, "relatedItem[@type='host']")), None)
    parts = found(record, "part") + found(host, "part")
    cited = found(record, _CITED)

    def in_part(*paths: str) -> str | None:
        return next(filter(None, (text(part, path) for path in paths for part in parts)), None)

    def detail(*kinds: str) -> str | None:
        return in_part(*(f"detail[@type='{kind}']/number" for kind in kinds))

    return {
        "id": _control_number(record) or _identifier(record, "citekey"),
        "authors": _authors(record),
        "title": _title(record),
        "year": _date(record) or in_part("date") or _date(host),
        "venue": _title(host)
        or text(record, "originInfo/publisher")
        or text(record, "originInfo/agent/namePart"),
        "doi": _identifier(record, "doi"),
        "pmid": _identifier(record, "pmid", "pubmed"),
        "url": text(record, "location/url") or _identifier(record, "uri", "url"),
        "abstract": text(record, "abstract"),
        "subjects": list(dict.fromkeys(texts(record, "subject/topic"))),
        "classification": texts(record, "classification"),
        "type": _type(record, host),
        "volume": detail("volume"),
        "issue": detail("issue", "number"),
        "pages": page_range(in_part("extent/start"), in_part("extent/end"))
        or in_part("extent/list")
        or detail("page", "pages", "artNo"),
        "references": [_identifier(each, "doi") for each in cited],
        "cited_works": [_cited_work(each) for each in cited if not _identifier(each, "doi")],
    }


def _control_number(record: Element) -> str | None:
    """As MARC's 003 and 001. A number without its source may be a row's."""
    for each in found(record, "recordInfo/recordIdentifier"):
        number, source = text(each), each.get("source")
        if number and (source or not number.isdigit()):
            return ":".join(filter(None, [source, number]))
    return None


def _identifier(record: Element, *kinds: str) -> str | None:
    valid = (each for each in found(record, "identifier") if each.get("invalid") != "yes")
    return next((text(each) for each in valid if each.get("type", "").lower() in kinds), None)


def _title(record: Element | None) -> str | None:
    """A title with a type is an abbreviation, a translation or the like."""
    if not (titles := found(record, "titleInfo")):
        return None
    main = min(titles, key=lambda each: (each.get("usage") != "primary", "type" in each.attrib))
    article = text(main, "nonSort") or ""
    space = "" if article.endswith(("'", "’", "-")) else " "
    parts = (text(main, name) for name in ("title", "subTitle", "partNumber", "partName"))
    return (article + space + ": ".join(part.rstrip(" :/") for part in parts if part)).strip()


def _date(record: Element | None) -> str | None:
    names = "dateIssued", "copyrightDate", "dateCreated", "dateOther"
    dates = (date for name in names for date in texts(record, f"originInfo/{name}"))
    return next((date for date in dates if re.search(r"\d{4}", date)), None)


def _type(record: Element, host: Element | None) -> str | None:
    """Reference managers say what a part is by the genre of the whole."""
    if genres := [each for each in texts(record, "genre") if each]:
        return "; ".join(each.rpartition("/")[2] for each in genres)
    whole = " ".join(texts(host, "genre")).lower()
    kinds = {"conference": "conference paper", "book": "chapter", "journal|periodical": "article"}
    return next((kind for sign, kind in kinds.items() if re.search(sign, whole)), None)


def _cited_work(item: Element) -> str | None:
    year = re.search(r"\d{4}", _date(item) or "")
    return cited_work(map(_name, found(item, "name")), year and year[0], _title(item))


def _authors(record: Element) -> list[Author]:
    # The forms of one name in several scripts share an `altRepGroup`.
    groups: dict[object, list[Element]] = {}
    for place, name in enumerate(found(record, "name")):
        group = name.get("altRepGroup", "").lstrip("0")
        groups.setdefault(group or place, []).append(name)
    byline = Byline(filter(None, map(_author, groups.values())))
    byline.take_emails_from_affiliations()
    return byline.authors


def _author(forms: list[Element]) -> Author | None:
    def in_forms(path: str) -> list[Element]:
        return [each for form in forms for each in found(form, path)]

    if in_forms("etal"):
        return {"name": CUT_SHORT}
    terms = [text(each) or each.get("valueURI", "") for each in in_forms("role/roleTerm")]
    if (role := makers_role(terms)) is None:
        return None
    author: Author = latin_first([_name(form) for form in forms]) | {"role": role}
    if _is_body(forms[0]):
        return author | {"organisation": True}
    author |= with_life_dates(author["name"])
    for dates in in_forms("namePart[@type='date']"):
        author["dates"] = without_final_marks(text(dates) or "")
    author["affiliations"] = list(map(text, in_forms("affiliation")))
    author["corresponding"] = any("corresponding" in term.lower() for term in terms)
    for link in (form.get(name, "") for form in forms for name in _LINKS):
        add_identifier(author, link)
    for each in in_forms("nameIdentifier"):
        if each.get("invalid") != "yes":
            add_identifier(author, text(each) or "", each.get("type"))
    return author


def _is_body(name: Element) -> bool:
    return name.get("type") in ("corporate", "conference")


def _name(name: Element) -> str:
    parts: dict[str | None, list[str]] = {}
    for part in found(name, "namePart"):
        if value := without_final_marks(text(part) or ""):
            parts.setdefault(part.get("type"), []).append(value)
    if _is_body(name):
        return ". ".join(parts.get(None, [])) or text(name, "displayForm") or ""
    family, given, whole = (" ".join(parts.get(kind, [])) for kind in ("family", "given", None))
    if whole and not (family and given) and (family or given) in whole:
        family, given = whole, ""
    suffixes = [
        each for each in parts.get("termsOfAddress", []) if re.fullmatch("[JS]r|I{2,3}|IV", each)
    ]
    names = [family or whole, given or (whole if family not in ("", whole) else ""), *suffixes]
    return ", ".join(filter(None, names)) or text(name, "displayForm") or ""
