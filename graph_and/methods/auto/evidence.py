"""What a whole collection says about each authorship, as sparse and dense matrices."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.arrays import (
    Floats,
    Ints,
    Sparse,
    binary,
    greatest,
    keep_entries,
    label_count,
    matrix,
    owners,
    scramble,
    strongest,
    unit_rows,
    with_values,
)
from graph_and.blocks import Blocks
from graph_and.graph.coauthors import closest_colleagues, guess_identities
from graph_and.methods.auto.orcids import trusted_orcids
from graph_and.names.rarity import namesakes
from graph_and.text import tokens
from graph_and.text.topics import topic_vectors

FIELDS = (
    "coauthors",  # by initial and surname
    "coauthor_names",  # by given name and surname
    "colleagues",  # coauthors and their closest coauthors
    "title",
    "title_pairs",
    "content",  # title, abstract, keywords and subjects
    "headings",  # whole keywords, subjects and classes
    "venue",
    "venue_words",
    "references",
    "citations",  # one paper cites the other
    "affiliation",
    "team_affiliations",
    "email",
)
_MOST_COAUTHORS = 24
_MOST_COLLEAGUES = 6
_MOST_TOKENS = 48
_RARE_NAME = -1.0


@dataclass(frozen=True)
class Field:
    """One kind of evidence. An authorship holds the tokens in its row of `table`."""

    table: Sparse
    row: Ints
    weight: Floats
    name_of_token: Ints | None = None
    """Where tokens are people: their names, by which an author is left out of their own row."""


@dataclass(frozen=True)
class Evidence:
    blocks: Blocks
    fields: dict[str, Field]
    short_name: Ints
    """For each form, a number for its initial and surname."""
    namesakes: pl.DataFrame
    orcid: Ints
    team_size: Ints
    topics: Floats
    """For each paper."""
    team_fields: Field
    node_topics: Floats

    def tokens(self, field: Field, authorships: Ints) -> Sparse:
        held = field.table[field.row[authorships]]
        if field.name_of_token is None:
            return held
        own = self.short_name[self.blocks.column("form")[authorships]]
        return keep_entries(held, field.name_of_token[held.indices] != own[owners(held)])


def gather_evidence(blocks: Blocks) -> Evidence:
    form, paper = blocks.column("form"), blocks.column("paper")
    forms, height = blocks.forms, len(blocks.papers)
    commonness = namesakes(forms)
    short_name = tokens.codes(forms["given"].str.head(1) + " " + forms["surname"])
    first = forms["given"].str.replace_all("-", "").str.extract(r"^(\w\w+)")
    full_name = tokens.codes(first + " " + forms["surname"])

    listed = _sample_of_teams(paper, short_name[form], height)

    def people(token: Ints, column: str) -> Field:
        table = tokens.incidence(paper[listed], token[listed], height)
        held, size = token >= 0, label_count(token)
        table.resize(height, size)
        common = greatest(token[held], commonness[column].to_numpy()[form[held]], size, -9)
        weight = np.clip(0.55 - 0.17 * common, 0.1, 1)
        return Field(table, paper, weight, greatest(token[held], short_name[form[held]], size))

    bylines = people(form, "by_whole").table
    is_rare = commonness["by_whole"].to_numpy()[form] < _RARE_NAME
    node = guess_identities(form, is_rare, paper, bylines)
    teams = people(node, "by_whole")
    colleagues = closest_colleagues(teams.table, _MOST_COLLEAGUES)
    texts = _text_fields(blocks.papers)
    oeuvres = matrix(node, paper, (label_count(node), height))
    topics = topic_vectors(sparse.hstack([texts["content"], texts["venue"]], "csr"), oeuvres)
    fields = {
        "coauthors": people(short_name[form], "by_initial"),
        "coauthor_names": people(full_name[form], "by_first"),
        "colleagues": Field(colleagues, node, teams.weight, teams.name_of_token),
        **{name: _field(table, paper) for name, table in texts.items()},
        **_address_fields(blocks, listed),
    }
    return Evidence(
        blocks,
        fields,
        short_name,
        commonness,
        trusted_orcids(blocks.authorships),
        np.bincount(paper, minlength=height),
        topics,
        teams,
        unit_rows(oeuvres @ topics),
    )


def _sample_of_teams(paper: Ints, name: Ints, height: int) -> Ints:
    """The authorships that count as coauthors: a bounded number for each paper.

    The same names are favoured everywhere, so that two large teams that overlap have samples
    that overlap.
    """
    index = np.arange(len(paper))
    by_paper = matrix(paper, index, (height, len(paper)), scramble(name).astype(np.float32))
    listed: Ints = strongest(by_paper, _MOST_COAUTHORS).indices
    return listed


def _field(table: Sparse, row: Ints) -> Field:
    """A field of each row's most telling tokens: the rarest of those that it can share."""
    weight = tokens.rarity(table)
    telling = np.where(weight < 1, weight, 0)[table.indices]
    return Field(binary(strongest(with_values(table, telling), _MOST_TOKENS)), row, weight)


def _text_fields(papers: pl.DataFrame) -> dict[str, Sparse]:
    title, title_pairs = tokens.words_and_pairs(papers["title"])
    texts = papers.select(
        more=pl.concat_str(
            "abstract",
            pl.concat_list("keywords", "subjects").list.join(" "),
            separator=" ",
            ignore_nulls=True,
        ),
        headings=pl.concat_list("keywords", "subjects", "classification"),
        venue=pl.concat_list("venue").list.drop_nulls(),
    )
    has_more = (texts["more"].str.len_bytes() > 1).any()
    content = papers["title"].fill_null("") + " " + texts["more"]
    return {
        "title": title,
        "title_pairs": title_pairs,
        "content": tokens.words(content) if has_more else title,
        "headings": tokens.phrases(texts["headings"]),
        "venue": tokens.phrases(texts["venue"]),
        "venue_words": _words_of_repeated(papers["venue"]),
        "references": tokens.phrases(papers["references"]),
        "citations": _citations(papers),
    }


def _words_of_repeated(texts: pl.Series) -> Sparse:
    texts = texts.fill_null("")
    return tokens.words(texts.unique(maintain_order=True))[tokens.codes(texts)]


def _citations(papers: pl.DataFrame) -> Sparse:
    """A token for each citation within the collection, held by both of its papers."""
    papers = papers.select("id", "doi", "references").with_row_index("paper")
    citing = papers.filter(pl.col("references").list.len() > 0).explode("references")
    known_as = pl.concat(papers.select(cited="paper", references=key) for key in ("id", "doi"))
    edges = citing.join(known_as, on="references").select("paper", "cited").unique()
    ends = edges.sort("paper", "cited").to_numpy()
    return tokens.incidence(ends.ravel(), np.arange(ends.size) // 2, len(papers))


def _address_fields(blocks: Blocks, listed: Ints) -> dict[str, Field]:
    paper = blocks.column("paper")
    addresses = blocks.authorships.select(
        pl.concat_str("affiliation", "email", separator=" ", ignore_nulls=True)
    ).to_series()
    address, distinct = tokens.codes(addresses), addresses.unique(maintain_order=True)
    places = tokens.words(distinct.str.replace_all(r"\S+@", ""))
    teams = matrix(paper[listed], address[listed], (len(blocks.papers), len(distinct)))
    team_places = binary(teams @ places)
    team_places.sort_indices()
    return {
        "affiliation": _field(places, address),
        "team_affiliations": _field(team_places, paper),
        "email": _field(tokens.emails(distinct), address),
    }
