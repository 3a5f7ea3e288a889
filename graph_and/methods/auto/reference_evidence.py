"""Evidence from what papers cite, and from who paid for them."""

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.fields import TokenField
from graph_and.model.blocks import Blocks
from graph_and.text import tokens
from graph_and.util.arrays import Ints, Sparse, codes

_CITED_WORK = r"^(?<names>.*?) ?\((?<year>\d{4}|n\.d\.)\) ?(?<title>.*)$"
_TITLE_KEY_LETTERS = 30
_MOST_CITED_AUTHORS = 8


def reference_fields(blocks: Blocks, listed: Ints) -> dict[str, TokenField]:
    """`listed` has the authorships that count as coauthors."""
    papers, paper = blocks.papers.with_row_index("paper"), blocks.column("paper")
    cited = _cited_works(papers)
    names = cited.select("paper", "work", "title", name="names").explode("name").drop_nulls("name")
    by_paper = {
        "references": sparse.hstack(
            [tokens.phrases(papers["references"]), _table(cited, "paper", "work", len(papers))],
            "csr",
        ),
        "citations": _citations(papers, cited),
        "cited_authors": _table(names, "paper", "name", len(papers)),
        "grants": tokens.phrases(papers["grants"]),
    }
    fields = {name: TokenField.by_rarity(table, paper) for name, table in by_paper.items()}
    return fields | _self_citation_fields(blocks, names, listed)


def _cited_works(papers: pl.DataFrame) -> pl.DataFrame:
    """Each `paper`'s references without a DOI: keys for the `work`, its `title` and its `names`."""
    items = papers.filter(pl.col("cited_works").list.len() > 0).select("paper", "cited_works")
    parts = items.explode("cited_works").select(
        "paper", pl.col("cited_works").str.extract_groups(_CITED_WORK)
    )
    parts = parts.unnest("cited_works").with_columns(
        pl.col("names")
        .str.split("; ")
        .list.head(_MOST_CITED_AUTHORS)
        .list.eval(_short_name(pl.element())),
        title=_title_key(pl.col("title")),
    )
    work = pl.concat_str(
        pl.col("names").list.first(), "year", pl.col("title").str.head(12), ignore_nulls=True
    )
    return parts.with_columns(work=work).filter(pl.col("work") != "")


def _short_name(printed: pl.Expr) -> pl.Expr:
    """The first initial and the last word of the surname, by patterns, since there are so many."""
    name = printed.str.normalize("NFKD").str.replace_all(r"\p{M}|'", "")
    in_order = (
        name.str.replace(r"^([^,]+), ?(\p{L}).*$", "$2 $1")
        .str.replace(r"^(\p{L}{2}.*?) ([A-Z])[A-Z.\- ]{0,8}$", "$2 $1")
        .str.to_lowercase()
    )
    return in_order.str.head(1) + " " + in_order.str.extract(r"(\p{L}{2,})\W*$")


def _title_key(title: pl.Expr) -> pl.Expr:
    letters = title.str.to_lowercase().str.normalize("NFKD").str.replace_all(r"[\W\p{M}]+", "")
    return letters.str.head(_TITLE_KEY_LETTERS)


def _citations(papers: pl.DataFrame, cited: pl.DataFrame) -> Sparse:
    """A token for each citation within the collection, held by both of its papers."""
    citing = (
        papers.filter(pl.col("references").list.len() > 0)
        .select("paper", "references")
        .explode("references")
    )
    known_as = pl.concat(papers.select(cited="paper", references=key) for key in ("id", "doi"))
    edges = [citing.join(known_as, on="references")]
    if len(cited):
        titles = papers.select(cited="paper", title=_title_key(pl.col("title")))
        is_telling = (pl.col("title").str.len_chars() == _TITLE_KEY_LETTERS) & pl.col(
            "title"
        ).is_unique()
        edges.append(cited.join(titles.filter(is_telling), on="title"))
    pairs = pl.concat(each.select("paper", "cited") for each in edges).unique()
    ends = pairs.sort("paper", "cited").to_numpy()
    return tokens.incidence(ends.ravel(), np.arange(ends.size) // 2, len(papers))


def _self_citation_fields(
    blocks: Blocks, names: pl.DataFrame, listed: Ints
) -> dict[str, TokenField]:
    """The works that an author cites under their own name, and whom they wrote those with."""
    height = len(blocks.authorships)
    if names.is_empty():
        nothing = TokenField.by_rarity(
            sparse.csr_array((1, 0), dtype=np.float32), np.zeros(height, np.int8)
        )
        return {"own_works": nothing, "past_coauthors": nothing}
    short = blocks.forms.select(
        name=pl.col("given").str.head(1) + " " + pl.col("family").str.extract(r"(\w+)$")
    )
    authors = (
        short[blocks.column("form")]
        .with_row_index("row")
        .with_columns(paper=blocks.authorships["paper"].cast(pl.UInt32))
    )
    own = authors.join(names, on=["paper", "name"])
    past = own.join(names.select("paper", "work", coauthor="name"), on=["paper", "work"])
    present = authors.join(authors[listed].select("paper", coauthor="name"), on="paper")
    coauthors = pl.concat(each.select("row", "name", "coauthor") for each in (past, present))
    tables = {
        "own_works": _table(own, "row", "work", height),
        "past_coauthors": _table(
            coauthors.filter(pl.col("name") != pl.col("coauthor")), "row", "coauthor", height
        ),
    }
    return {name: TokenField.by_rarity(table, np.arange(height)) for name, table in tables.items()}


def _table(entries: pl.DataFrame, row: str, token: str, height: int) -> Sparse:
    in_order = entries.select(row, token).sort(row, token)
    return tokens.incidence(
        in_order[row].to_numpy().astype(np.int32), codes(in_order[token]), height
    )
