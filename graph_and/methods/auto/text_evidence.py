"""Evidence from text: titles, abstracts, keywords and venues."""

import polars as pl
from scipy import sparse

from graph_and.text import tokens
from graph_and.text.topics import general_topics
from graph_and.util.arrays import Floats, Sparse, encode


def paper_tokens(papers: pl.DataFrame) -> tuple[dict[str, Sparse], Floats]:
    """Each paper's tokens by field, and its topics by the shipped word vectors."""
    venue, venues = encode(papers["venue"].fill_null(""))
    title, venue_words = tokens.words(papers["title"]), tokens.words(venues)
    title_bags, venue_bags = title.bags(), venue_words.bags()[venue]
    tables = {
        "title": title_bags,
        "title_pairs": title.pairs(),
        "content": _content(papers, title_bags),
        "headings": tokens.phrases(
            _concatenated_lists(papers, "keywords", "subjects", "classification")
        ),
        "venue": tokens.phrases(venues.str.extract_all("(?s).+"))[venue],
        "venue_words": venue_bags,
    }
    bags = sparse.hstack([title_bags, venue_bags], "csr")
    return tables, general_topics(bags, pl.concat([title.stems, venue_words.stems]))


def _content(papers: pl.DataFrame, title: Sparse) -> Sparse:
    headings = _concatenated_lists(papers, "keywords", "subjects")
    if papers["abstract"].is_null().all() and not headings.list.len().sum():
        return title
    texts = papers.with_columns(headings=headings.list.join(" "))
    return tokens.words(_concatenated_texts(texts, "title", "abstract", "headings")).bags()


def _concatenated_lists(table: pl.DataFrame, *lists: str) -> pl.Series:
    return table.select(pl.concat_list(*lists)).to_series()


def _concatenated_texts(table: pl.DataFrame, *texts: str) -> pl.Series:
    return table.select(pl.concat_str(*texts, separator=" ", ignore_nulls=True)).to_series()
