"""PubMed XML."""

import re
from collections.abc import Iterator

from graph_and.loaders.authorities import add_identifier
from graph_and.loaders.batch import CUT_SHORT, RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import quote
from graph_and.loaders.io.xml_records import (
    Element,
    elements,
    found,
    has_element,
    local_name,
    offer_elements,
    text,
    texts,
)
from graph_and.loaders.references import references_in
from graph_and.loaders.rows import Record, in_batches
from graph_and.loaders.values import page_range

_DELETIONS = ("DeleteCitation", "DeleteDocument")


def recognises(file: InputFile) -> bool:
    return has_element(file, "PubmedArticleSet|PubmedArticle|PubmedBookArticle|DeleteCitation")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for element in elements(file, "PubmedArticle", "PubmedBookArticle", *_DELETIONS):
        if local_name(element) in _DELETIONS:
            for deleted in found(element, "PMID"):
                file.log.pass_over(deleted.sourceline, f"PubMed has deleted {quote(text(deleted))}")
                file.log.delete(f"pmid:{text(deleted)}")
            continue
        offer_elements(
            file.log,
            element,
            affiliation=".//Author/AffiliationInfo/Affiliation",
            orcid=".//Author/Identifier[@Source='ORCID']",
            abstract=".//Abstract",
            references=".//Reference",
        )
        yield element.sourceline, _paper(element)


def _paper(record: Element) -> Record:
    citation = next(iter(found(record, "MedlineCitation") + found(record, "BookDocument")), record)
    article = next(iter(found(citation, "Article")), citation)
    pmid, book = text(citation, "PMID"), text(article, "Book/BookTitle")
    title = text(article, "ArticleTitle") or text(article, "VernacularTitle")
    types = "; ".join(texts(article, "PublicationTypeList/PublicationType"))
    return {
        "id": pmid and f"pmid:{pmid}",
        "pmid": pmid,
        "database": "pubmed",
        "revised": _revised(citation) if pmid else None,
        "authors": _authors(article),
        "title": title or book,
        "year": text(article, ".//PubDate/Year") or text(article, ".//PubDate/MedlineDate"),
        "venue": text(article, "Journal/Title") or book,
        "doi": _doi(record, article),
        "abstract": " ".join(texts(article, "Abstract/AbstractText")),
        "keywords": texts(citation, "KeywordList/Keyword"),
        "subjects": texts(citation, "MeshHeadingList/MeshHeading/DescriptorName"),
        "type": ("chapter" if title else "book") if book else types,
        "volume": text(article, "Journal/JournalIssue/Volume") or text(article, "Book/Volume"),
        "issue": text(article, "Journal/JournalIssue/Issue"),
        "pages": _pages(article),
        "grants": list(dict.fromkeys(texts(article, "GrantList/Grant/GrantID"))),
        **_references(record),
    }


def _revised(citation: Element) -> str:
    """The day of the last change, as MEDLINE's LR. A later version of the article goes first."""
    version = found(citation, "PMID")[0].get("Version", "1")
    parts = (text(citation, f"DateRevised/{part}") or "" for part in ("Year", "Month", "Day"))
    day = "".join(part.zfill(2) for part in parts)
    return day if version == "1" else f"v{version.zfill(4)} {day}"


def _doi(record: Element, article: Element) -> str | None:
    located = found(article, "ELocationID[@EIdType='doi']")
    wrong = {(text(each) or "").lower() for each in located if each.get("ValidYN") == "N"}
    dois = texts(record, "*/ArticleIdList/ArticleId[@IdType='doi']") + list(map(text, located))
    return next((doi for doi in dois if doi and doi.lower() not in wrong), None)


def _pages(article: Element) -> str | None:
    """MEDLINE writes 250-259 as `250-9`. An article without pages may have a number."""
    pages = text(article, "Pagination/MedlinePgn") or page_range(
        text(article, "Pagination/StartPage"), text(article, "Pagination/EndPage")
    )
    if short := re.fullmatch(r"(\d+)-(\d+)", pages or ""):
        return page_range(short[1], short[1][: -len(short[2])] + short[2])
    numbers = found(article, "ELocationID[@EIdType='pii']")
    valid = (text(each) or "" for each in numbers if each.get("ValidYN") != "N")
    return pages or next((each for each in valid if re.fullmatch(r"e?\d{1,8}", each)), None)


def _references(record: Element) -> dict[str, list[str]]:
    ids: list[str] = []
    printed: list[str] = []
    for reference in found(record, ".//Reference"):
        known = {each.get("IdType"): text(each) for each in found(reference, ".//ArticleId")}
        if doi := known.get("doi"):
            ids.append(doi)
            continue
        parsed = references_in(texts(reference, "Citation"))
        pmid = known.get("pubmed")
        ids += [f"pmid:{pmid}"] if pmid else parsed["references"]
        # Beside a PMID, a citation without authors says nothing more.
        printed += (work for work in parsed["cited_works"] if not (pmid and work.startswith("(")))
    return {"references": ids, "cited_works": printed}


def _authors(article: Element) -> list[Author]:
    lists = found(article, "AuthorList") or found(article, "Book/AuthorList")
    lists = [each for each in lists if each.get("Type") != "editors"]
    listed = [author for each in lists for author in found(each, "Author")]
    byline = Byline(_author(author) for author in listed if author.get("ValidYN") != "N")
    if byline.authors and (address := text(article, "Affiliation")):  # As before 2014.
        byline.authors[0]["affiliations"] = [address]
    byline.take_emails_from_affiliations()
    return byline.authors + [{"name": CUT_SHORT} for each in lists if each.get("CompleteYN") == "N"]


def _author(author: Element) -> Author:
    if body := text(author, "CollectiveName"):
        return {"name": body, "organisation": True}
    given = text(author, "ForeName") or text(author, "Initials")
    person = {
        "name": ", ".join(filter(None, [text(author, "LastName"), given, text(author, "Suffix")])),
        "affiliations": texts(author, ".//Affiliation"),
    }
    for identifier in found(author, "Identifier"):
        add_identifier(person, text(identifier) or "", identifier.get("Source"))
    return person
