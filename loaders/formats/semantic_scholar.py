"""Semantic Scholar's papers, from its API or its datasets."""

import re
from collections.abc import Iterator
from typing import Any

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.byline import Author
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.json_records import (
    Object,
    at,
    has_field,
    has_key,
    list_at,
    objects,
    offer_fields,
    text_at,
    texts_at,
)
from graph_and.loaders.references import cited_work
from graph_and.loaders.rows import Record, in_batches

_PAGES = ("data", "papers", "recommendedPapers")
_LINKED = ("citingPaper", "citedPaper")
_PAPER_ID = re.compile(r"semanticscholar\.org/paper/(?:.*/)?([0-9a-f]{40})")


def recognises(file: InputFile) -> bool:
    """A record with an `id`, or without authors' ids, is our own with a further field."""
    if has_field(file, "s2Url") and has_field(file, "ids", under=("authors",)):
        return True
    return (
        has_field(file, "paperId|corpus[iI]d", under=_PAGES + _LINKED)
        and (has_key(file, "authorId") or not has_field(file, "authors"))
        and not has_field(file, "id")
    )


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for place, item in objects(file, pages=_PAGES):
        paper = next(filter(None, (at(item, key) for key in _LINKED)), item)
        offer_fields(
            file.log,
            paper,
            affiliation="authors.affiliations",
            abstract="abstract",
            references="references",
        )
        yield place, _paper(_in_lower_case(paper))


def _in_lower_case(paper: Any) -> Object:
    """The datasets have the API's fields, in lower case."""
    return {key.lower(): value for key, value in paper.items()} if isinstance(paper, dict) else {}


def _paper(paper: Object) -> Record:
    cited = list(map(_in_lower_case, list_at(paper, "references")))
    types = texts_at(list_at(paper, "publicationtypes"))
    fields = texts_at(list_at(paper, "fieldsofstudy"))
    fields += texts_at(list_at(paper, "s2fieldsofstudy"), "category")
    # For a preprint, the volume is `abs/` and its number at arXiv.
    volume = text_at(paper, "journal", "volume") or text_at(paper, "journalvolume") or ""
    return {
        "id": _id(paper),
        "database": "semanticscholar",
        "authors": list(map(_author, list_at(paper, "authors"))),
        "title": text_at(paper, "title"),
        "year": text_at(paper, "year") or text_at(paper, "publicationdate"),
        "venue": text_at(paper, "venue")
        or text_at(paper, "publicationvenue", "name")
        or text_at(paper, "journal", "name"),
        "doi": _doi(paper),
        "pmid": text_at(paper, "externalids", "PubMed")
        or (text_at(paper, "pmid") or "").partition("v")[0],
        "url": text_at(paper, "url") or text_at(paper, "s2url"),
        "abstract": text_at(paper, "abstract") or text_at(paper, "paperabstract"),
        "classification": list(dict.fromkeys(fields)),
        "references": [_doi(each) or _id(each) for each in cited]
        + texts_at(list_at(paper, "outcitations")),
        "cited_works": [_cited_work(each) for each in cited if not _doi(each)],
        # It calls most conference papers journal articles too.
        "type": "Conference" if "Conference" in types else "; ".join(types),
        "volume": None if volume.startswith("abs/") else volume,
        "pages": text_at(paper, "journal", "pages") or text_at(paper, "journalpages"),
        "times_cited": text_at(paper, "citationcount"),
    }


def _id(paper: Object) -> str | None:
    """The datasets give the API's `paperId` only in the address."""
    in_address = _PAPER_ID.search((text_at(paper, "url") or "")[:1000])
    number = text_at(paper, "corpusid")
    return (
        text_at(paper, "paperid")
        or text_at(paper, "id")
        or (in_address[1] if in_address else number and f"CorpusId:{number}")
    )


def _doi(paper: Object) -> str | None:
    return text_at(paper, "externalids", "DOI") or text_at(paper, "doi")


def _cited_work(paper: Object) -> str | None:
    names = texts_at(list_at(paper, "authors"), "name")
    return cited_work(names, text_at(paper, "year"), text_at(paper, "title"))


def _author(author: Any) -> Author:
    """The ORCID under `externalIds` is that of the person whom a machine has guessed."""
    guessed = text_at(author, "authorId") or text_at(author, "ids")
    return {
        "name": text_at(author, "name") or text_at(author),
        "affiliations": texts_at(list_at(author, "affiliations")),
        "source_id": guessed and f"semanticscholar:{guessed}",
    }
