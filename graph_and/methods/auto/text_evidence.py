"""Evidence from text: titles, abstracts, keywords and venues."""

from dataclasses import dataclass

import polars as pl
from scipy import sparse

from graph_and.methods.auto.fields import TokenField
from graph_and.text import tokens
from graph_and.text.tokens import Tokens
from graph_and.text.topics import general_topics
from graph_and.util.arrays import Floats, Ints, encode

TEXT_COLUMNS = ("title", "venue", "abstract", "keywords", "subjects", "classification")


@dataclass(frozen=True)
class PaperTexts:
    fields: dict[str, TokenField]
    general_topics: Floats
    """Each paper's topics by the shipped word vectors."""
    topic_tokens: Tokens
    """What its topics within the collection are made from."""


def paper_texts(papers: pl.DataFrame, paper: Ints) -> PaperTexts:
    """`papers` has the `TEXT_COLUMNS`, and `paper` is each authorship's row in it."""
    venue, venues = encode(papers["venue"].fill_null(""))
    title, venue_words = tokens.words(papers["title"]), tokens.words(venues)
    title_bags, venue_bags = title.tokens(), venue_words.tokens().of_rows(venue)
    headings = _concatenated_lists(papers, "keywords", "subjects", "classification")
    found = {
        "title": title_bags,
        "title_pairs": title.pairs(),
        "content": _content(papers, title_bags),
        "headings": tokens.phrase_tokens(headings),
        "venue": tokens.phrase_tokens(venues.str.extract_all("(?s).+")).of_rows(venue),
        "venue_words": venue_bags,
    }
    bags = sparse.hstack([title_bags.table, venue_bags.table], "csr")
    return PaperTexts(
        {name: TokenField.by_rarity(each, paper) for name, each in found.items()},
        general_topics(bags, pl.concat([title.stems, venue_words.stems])),
        Tokens.side_by_side(found["content"], found["venue"], found["venue_words"]),
    )


def _content(papers: pl.DataFrame, title: Tokens) -> Tokens:
    headings = _concatenated_lists(papers, "keywords", "subjects")
    if papers["abstract"].is_null().all() and not headings.list.len().sum():
        return title
    texts = papers.with_columns(headings=headings.list.join(" "))
    return tokens.words(_concatenated_texts(texts, "title", "abstract", "headings")).tokens()


def _concatenated_lists(table: pl.DataFrame, *lists: str) -> pl.Series:
    return table.select(pl.concat_list(*lists)).to_series()


def _concatenated_texts(table: pl.DataFrame, *texts: str) -> pl.Series:
    return table.select(pl.concat_str(*texts, separator=" ", ignore_nulls=True)).to_series()
