"""Evidence from text: titles, abstracts, keywords, venues, references and addresses."""

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.fields import TokenField
from graph_and.model.blocks import Blocks
from graph_and.text import tokens
from graph_and.text.topics import general_topics
from graph_and.util.arrays import Floats, Ints, Sparse, binary, encode, matrix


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
        "references": tokens.phrases(papers["references"]),
        "citations": _citations(papers),
    }
    bags = sparse.hstack([title_bags, venue_bags], "csr")
    return tables, general_topics(bags, pl.concat([title.stems, venue_words.stems]))


def address_fields(blocks: Blocks, listed: Ints) -> dict[str, TokenField]:
    """An author's own address, and those of the paper's `listed` authorships."""
    paper = blocks.column("paper")
    address, addresses = encode(_concatenated_texts(blocks.authorships, "affiliation", "email"))
    places = tokens.words(addresses.str.replace_all(r"\S+@", "")).bags()
    paper_addresses = matrix(paper[listed], address[listed], (len(blocks.papers), len(addresses)))
    return {
        "affiliation": TokenField.by_rarity(places, address),
        "team_affiliations": TokenField.by_rarity(
            binary(paper_addresses @ places).sorted_indices(), paper
        ),
        "email": TokenField.by_rarity(tokens.emails(addresses), address),
    }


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


def _citations(papers: pl.DataFrame) -> Sparse:
    """A token for each citation within the collection, held by both of its papers."""
    papers = papers.select("id", "doi", "references").with_row_index("paper")
    citing = papers.filter(pl.col("references").list.len() > 0).explode("references")
    known_as = pl.concat(papers.select(cited="paper", references=key) for key in ("id", "doi"))
    edges = citing.join(known_as, on="references").select("paper", "cited").unique()
    ends = edges.sort("paper", "cited").to_numpy()
    return tokens.incidence(ends.ravel(), np.arange(ends.size) // 2, len(papers))
