"""PubMed XML."""

from collections.abc import Iterator

from graph_and.loaders.batch import CUT_SHORT, RecordBatch
from graph_and.loaders.byline import Author, Byline
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.xml_records import (
    Element,
    elements,
    found,
    has_element,
    local_name,
    text,
    texts,
)
from graph_and.loaders.rows import Record, in_batches


def recognises(file: InputFile) -> bool:
    return has_element(file, "PubmedArticleSet|PubmedArticle|PubmedBookArticle")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_batches(_records(file), file.log)


def _records(file: InputFile) -> Iterator[tuple[int, Record]]:
    for element in elements(file, "PubmedArticle", "PubmedBookArticle", "DeleteCitation"):
        if local_name(element) != "DeleteCitation":
            yield element.sourceline, _paper(element)
            continue
        for deleted in found(element, "PMID"):
            file.log.pass_over(deleted.sourceline, f"PubMed has deleted {text(deleted)}")


def _paper(record: Element) -> Record:
    citation = next(iter(found(record, "MedlineCitation") + found(record, "BookDocument")), record)
    article = next(iter(found(citation, "Article")), citation)
    pmid, book = text(citation, "PMID"), text(article, "Book/BookTitle")
    return {
        "id": pmid and f"pmid:{pmid}",
        "pmid": pmid,
        "authors": _authors(article),
        "title": text(article, "ArticleTitle") or text(article, "VernacularTitle") or book,
        "year": text(article, ".//PubDate/Year") or text(article, ".//PubDate/MedlineDate"),
        "venue": text(article, "Journal/Title") or book,
        "doi": text(record, "PubmedData/ArticleIdList/ArticleId[@IdType='doi']")
        or text(article, "ELocationID[@EIdType='doi']"),
        "abstract": " ".join(texts(article, "Abstract/AbstractText")),
        "keywords": texts(citation, "KeywordList/Keyword"),
        "subjects": texts(citation, "MeshHeadingList/MeshHeading/DescriptorName"),
        "references": [_reference(each) for each in found(record, ".//Reference")],
    }


def _reference(reference: Element) -> str | None:
    pmid = text(reference, ".//ArticleId[@IdType='pubmed']")
    return text(reference, ".//ArticleId[@IdType='doi']") or (pmid and f"pmid:{pmid}")


def _authors(article: Element) -> list[Author]:
    lists = found(article, "AuthorList") or found(article, "Book/AuthorList")
    lists = [each for each in lists if each.get("Type") != "editors"]
    listed = [author for each in lists for author in found(each, "Author")]
    byline = Byline(_author(author) for author in listed if author.get("ValidYN") != "N")
    if byline.authors and (address := text(article, "Affiliation")):  # As before 2014.
        byline.authors[0]["affiliation"] = address
    byline.take_emails_from_affiliations()
    return byline.authors + [{"name": CUT_SHORT} for each in lists if each.get("CompleteYN") == "N"]


def _author(author: Element) -> Author:
    if body := text(author, "CollectiveName"):
        return {"name": body, "organisation": True}
    given = text(author, "ForeName") or text(author, "Initials")
    return {
        "name": ", ".join(filter(None, [text(author, "LastName"), given, text(author, "Suffix")])),
        "affiliation": "; ".join(texts(author, ".//Affiliation")),
        "orcid": text(author, "Identifier[@Source='ORCID']"),
    }
