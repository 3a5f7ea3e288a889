"""DataCite's metadata: the JSON of its API, and its XML, also inside an OAI-PMH answer."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.formats.oai_pmh import harvested
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    Object,
    at,
    has_field,
    list_at,
    objects,
    offer_fields,
    text_at,
    texts_at,
)
from graph_and.loaders.io.xml_records import Element, found, has_element, is_xml, text, texts
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import page_range, without_markup

_ENVELOPE = ("data", "attributes")
_CITING = ("references", "cites")
# The schema's codes for a value that is unknown, such as `(:unav)`.
_UNKNOWN = re.compile(r"\(?:(?:un[a-z]{2}|none|null|tba)\)?.*")


def recognises(file: InputFile) -> bool:
    if is_xml(file):
        return has_element(file, "resource") and has_element(file, "creatorName")
    return (
        has_field(file, "creators", under=_ENVELOPE)
        and has_field(file, "titles|publicationYear", under=_ENVELOPE)
        and not has_field(file, "authors")
    )


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for place, work, harvest in _works(file):
        offer_fields(file.log, work, affiliation="creators.affiliation")
        if _abstracts(work):
            file.log.offer("abstract", "the field descriptions")
        yield place, _paper(work) | harvest | {"database": "datacite"}


def _works(file: InputFile) -> Iterator[tuple[int, Any, dict[str, str | None]]]:
    if is_xml(file):
        for resource, envelope in harvested(file, "resource"):
            yield resource.sourceline, _as_json(resource), envelope.fields
        return
    for place, item in objects(file, pages=("data",)):
        yield place, at(item, "data", "attributes") or at(item, "attributes") or item, {}


def _paper(work: Any) -> Object:
    byline = Byline(map(_author, list_at(work, "creators")))
    byline.take_emails_from_affiliations()
    contacts = _where(work, "contributors", "contributorType", "contactperson")
    for contact in filter(None, map(_name, contacts[: len(byline.authors)])):
        if len(called := byline.called(contact)) == 1:
            called[0]["corresponding"] = True
    host = _where(work, "relatedItems", "relationType", "ispublishedin")

    def of_host(key: str) -> str | None:
        return text_at(host, key) or text_at(work, "container", key)

    titles = _where(work, "titles", "titleType", "") or list_at(work, "titles")
    title = [text_at(titles, "title")]
    title += texts_at(_where(work, "titles", "titleType", "subtitle"), "title")[:1]
    cited = _where(work, "relatedIdentifiers", "relationType", *_CITING)
    general = text_at(work, "types", "resourceTypeGeneral")
    return {
        "authors": byline.authors,
        "title": without_markup(": ".join(dict.fromkeys(filter(None, title)))),
        "year": text_at(work, "publicationYear"),
        "venue": text_at(host, "titles", "title")
        or text_at(work, "container", "title")
        or _known(text_at(work, "publisher", "name") or text_at(work, "publisher")),
        "doi": text_at(work, "doi"),
        "url": text_at(work, "url"),
        "abstract": without_markup(text_at(_abstracts(work), "description")),
        "keywords": texts_at(list_at(work, "subjects"), "subject"),
        "references": list(filter(None, map(_reference, cited))),
        "type": text_at(work, "types", "resourceType")
        if general in (None, "Text", "Other")
        else general,
        "volume": of_host("volume"),
        "issue": of_host("issue"),
        "pages": page_range(of_host("firstPage"), of_host("lastPage")),
        "times_cited": text_at(work, "citationCount"),
        "grants": texts_at(list_at(work, "fundingReferences"), "awardNumber"),
    }


def _term(item: Any, key: str) -> str:
    """A value from one of the schema's lists, which depositors spell in any case."""
    return (text_at(item, key) or "").strip(" .").lower()


def _where(work: Any, items: str, key: str, *values: str) -> list[Any]:
    return [each for each in list_at(work, items) if _term(each, key) in values]


def _abstracts(work: Any) -> list[Any]:
    return _where(work, "descriptions", "descriptionType", "abstract")


def _known(value: str | None) -> str | None:
    return None if value and _UNKNOWN.fullmatch(value) else value


def _reference(related: Any) -> str | None:
    prefix = {"doi": "", "pmid": "pmid:"}.get(_term(related, "relatedIdentifierType"))
    value = text_at(related, "relatedIdentifier")
    return prefix + value if value and prefix is not None else None


def _name(creator: Any) -> str | None:
    family, given = text_at(creator, "familyName"), text_at(creator, "givenName")
    whole = text_at(creator, "name") or text_at(creator) or family
    return _known(f"{family}, {given}" if family and given else whole)


def _author(creator: Any) -> Author:
    if _term(creator, "nameType") == "organizational":
        return {"name": _known(text_at(creator, "name")), "organisation": True}
    places = (text_at(each, "name") or text_at(each) for each in list_at(creator, "affiliation"))
    author = {
        "name": _name(creator),
        "affiliations": list(map(_known, places)),
    }
    for each in list_at(creator, "nameIdentifiers"):
        value = text_at(each, "nameIdentifier") or ""
        add_identifier(author, value, text_at(each, "nameIdentifierScheme"))
    return author


def _as_json(resource: Element) -> Object:
    """The XML under the names that the API gives to the same properties."""

    def listed(path: str, key: str, parent: Element = resource) -> list[Object]:
        return [{**each.attrib, key: text(each)} for each in found(parent, path)]

    def agent(element: Element, name: str) -> Object:
        return {
            **element.attrib,
            **next(iter(listed(name, "name", element)), {}),
            **{key: text(element, key) for key in ("familyName", "givenName")},
            "affiliation": texts(element, "affiliation"),
            "nameIdentifiers": listed("nameIdentifier", "nameIdentifier", element),
        }

    def item(element: Element) -> Object:
        numbers = {key: text(element, key) for key in ("volume", "issue", "firstPage", "lastPage")}
        return {**element.attrib, **numbers, "titles": listed("titles/title", "title", element)}

    for line_break in found(resource, "descriptions/description/br"):
        line_break.text = " "
    contributors = found(resource, "contributors/contributor")
    return {
        "doi": text(resource, "identifier[@identifierType='DOI']"),
        "creators": [agent(each, "creatorName") for each in found(resource, "creators/creator")],
        "contributors": [agent(each, "contributorName") for each in contributors],
        "titles": listed("titles/title", "title"),
        "publisher": text(resource, "publisher"),
        "publicationYear": text(resource, "publicationYear"),
        "types": listed("resourceType", "resourceType"),
        "subjects": listed("subjects/subject", "subject"),
        "descriptions": listed("descriptions/description", "description"),
        "relatedIdentifiers": listed("relatedIdentifiers/relatedIdentifier", "relatedIdentifier"),
        "relatedItems": list(map(item, found(resource, "relatedItems/relatedItem"))),
        "fundingReferences": listed(".//fundingReference/awardNumber", "awardNumber"),
    }
