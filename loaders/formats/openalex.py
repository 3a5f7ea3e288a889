"""OpenAlex's works, from its API or its snapshot."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.authorities import add_guessed_orcid
from graph_and.loaders.batch import CUT_SHORT, RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    Object,
    at,
    has_key,
    list_at,
    objects,
    offer_fields,
    text_at,
    texts_at,
)
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import page_range, sortable_date, without_markup

_MOST_LISTED_AUTHORS = 100
_PLACE = re.compile(r"([0-9]{1,9})(?:\.0)?")


def recognises(file: InputFile) -> bool:
    return has_key(file, "authorships")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for place, work in objects(file):
        offer_fields(
            file.log,
            work,
            affiliation="authorships.raw_affiliation_strings",
            orcid="authorships.raw_orcid",
            abstract="abstract_inverted_index",
            references="referenced_works",
        )
        yield place, _paper(work)


def _paper(work: Object) -> Record:
    authorships = list_at(work, "authorships")
    byline = Byline(map(_author, authorships))
    byline.take_emails_from_affiliations()
    # The API cuts the lists in a page of results, and has not always said so.
    is_cut = at(work, "is_authors_truncated") or (
        len(authorships) == _MOST_LISTED_AUTHORS
        and at(authorships[-1], "author_position") != "last"
    )
    if is_cut:
        byline.authors.append({"name": CUT_SHORT})
    return {
        "id": _key(text_at(work, "id")),
        "authors": byline.authors,
        "title": without_markup(text_at(work, "title") or text_at(work, "display_name")),
        "year": text_at(work, "publication_year"),
        "venue": text_at(work, "primary_location", "source", "display_name")
        or text_at(work, "host_venue", "display_name"),
        "doi": text_at(work, "doi"),
        "pmid": text_at(work, "ids", "pmid"),
        "url": text_at(work, "primary_location", "landing_page_url"),
        "abstract": _abstract(at(work, "abstract_inverted_index")),
        "keywords": texts_at(list_at(work, "keywords"), "display_name"),
        "subjects": list(dict.fromkeys(texts_at(list_at(work, "mesh"), "descriptor_name"))),
        "classification": texts_at(list_at(work, "topics"), "display_name"),
        "references": [_key(each) for each in texts_at(list_at(work, "referenced_works"))],
        "database": "openalex",
        "revised": sortable_date(text_at(work, "updated_date")) if at(work, "id") else None,
        "type": _type(work),
        "volume": text_at(work, "biblio", "volume"),
        "issue": text_at(work, "biblio", "issue"),
        "pages": page_range(
            text_at(work, "biblio", "first_page"), text_at(work, "biblio", "last_page")
        ),
        "times_cited": text_at(work, "cited_by_count"),
        "grants": texts_at(list_at(work, "awards"), "funder_award_id")
        or texts_at(list_at(work, "grants"), "award_id"),
    }


def _type(work: Object) -> str | None:
    """OpenAlex counts conference papers among its articles."""
    kind = text_at(work, "type")
    at_source = text_at(work, "type_crossref") or text_at(work, "primary_location", "raw_type")
    return at_source if kind == "article" and at_source == "proceedings-article" else kind


def _author(authorship: Any) -> Author:
    """The name and ORCID under `author` are those of the person whom OpenAlex has guessed."""
    printed = texts_at(list_at(authorship, "raw_affiliation_strings")) or texts_at(
        list_at(authorship, "affiliations"), "raw_affiliation_string"
    )
    institutions = texts_at(list_at(authorship, "institutions"), "display_name")
    guessed = _key(text_at(authorship, "author", "id"))
    author: Author = {
        "name": text_at(authorship, "raw_author_name")
        or text_at(authorship, "author", "display_name"),
        "affiliations": printed or institutions,
        "corresponding": at(authorship, "is_corresponding") is True,
        "orcid": text_at(authorship, "raw_orcid"),
        "source_id": guessed and f"openalex:{guessed}",
    }
    add_guessed_orcid(author, text_at(authorship, "author", "orcid"))
    return author


def _abstract(index: Any) -> str | None:
    if not isinstance(index, dict):
        return None
    places = (
        (int(found[1]), word)
        for word in index
        for place in list_at(index, word)
        if (found := _PLACE.fullmatch(str(place)))
    )
    return " ".join(word for _, word in sorted(places))


def _key(address: str | None) -> str | None:
    return address and address.rpartition("/")[2]
