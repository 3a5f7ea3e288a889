"""Evidence from what papers cite, and from who paid for them."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.methods.auto.fields import TokenField
from graph_and.model.blocks import Blocks
from graph_and.text import tokens
from graph_and.text.tokens import Tokens
from graph_and.util.arrays import Ints, encode

REFERENCE_COLUMNS = ("id", "doi", "title", "references", "cited_works", "grants")
_YEAR = r" ?\((\d{4}|n\.d\.)\) ?"  # Between a cited work's authors and its title.
_TITLE_KEY_LETTERS = 30
_MOST_CITED_AUTHORS = 8
_BY_TITLE = 1  # A seed, so that no title's hash is an id's.


@dataclass(frozen=True)
class References:
    fields: dict[str, TokenField]
    citable: pl.DataFrame
    """Each `key` by which a `paper` may be cited: a hash of its id, its DOI or its title."""
    cites: pl.DataFrame
    """Each `key` that a `paper` cites."""


def references(blocks: Blocks, listed: Ints) -> References:
    """The papers have the `REFERENCE_COLUMNS`. `listed` has those who count as coauthors."""
    papers, paper = blocks.papers.with_row_index("paper"), blocks.column("paper")
    cited, names = _cited_works(papers)
    citable, cites = _citation_keys(papers, cited)
    by_paper = {
        "references": Tokens.side_by_side(
            tokens.phrase_tokens(papers["references"]), _table(cited, "paper", "work", len(papers))
        ),
        "cited_authors": _table(names, "paper", "name", len(papers)),
        "grants": tokens.phrase_tokens(papers["grants"]),
    }
    fields = {name: TokenField.by_rarity(found, paper) for name, found in by_paper.items()}
    fields["citations"] = _citations(citable, cites, paper, len(papers))
    return References(fields | _self_citation_fields(blocks, names, listed), citable, cites)


def _cited_works(papers: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Each `paper`'s references without a DOI, as keys for the `work` and its `title`.

    The second table has a row for the `name` of each of their authors. Each text is parsed once.
    """
    items = papers.filter(pl.col("cited_works").list.len() > 0).select("paper", "cited_works")
    items = items.explode("cited_works")
    text, texts = encode(items["cited_works"])
    parts = texts.str.replace(_YEAR, "\x1f$1\x1f").str.splitn("\x1f", 3)
    works = parts.struct.rename_fields(["names", "year", "title"]).struct.unnest()
    works = works.with_row_index("text").drop_nulls("year")
    printed = pl.col("names").str.split("; ").list.head(_MOST_CITED_AUTHORS)
    authors = works.select("text", name=printed).explode("name")
    name, names = encode(authors["name"])
    authors = authors.with_columns(name=pl.select(_short_name(pl.lit(names))).to_series()[name])
    first = authors.filter(pl.col("text").is_first_distinct())["name"]
    work = pl.concat_str(pl.lit(first), "year", pl.col("title").str.head(12), ignore_nulls=True)
    works = works.with_columns(title=_title_key(pl.col("title"))).select("text", "title", work=work)
    cited = items.select("paper", text=pl.Series(text, dtype=pl.UInt32)).join(works, on="text")
    return cited, cited.join(authors.drop_nulls("name"), on="text")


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
    start = title.str.head(2 * _TITLE_KEY_LETTERS)  # Removing each space of a long text is slow.
    letters = start.str.to_lowercase().str.normalize("NFKD").str.replace_all(r"[\W\p{M}]+", "")
    return letters.str.head(_TITLE_KEY_LETTERS)


def _citation_keys(papers: pl.DataFrame, cited: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    citing = papers.filter(pl.col("references").list.len() > 0).select("paper", key="references")
    citable = [_hashed(papers.select("paper", key=name)) for name in ("id", "doi")]
    cites = [_hashed(citing.explode("key"))]
    if len(cited):
        titles, key = papers.select("paper", key=_title_key(pl.col("title"))), pl.col("key")
        is_telling = (key.str.len_chars() == _TITLE_KEY_LETTERS) & key.is_unique()
        citable.append(_hashed(titles.filter(is_telling), _BY_TITLE))
        cites.append(_hashed(cited.select("paper", key="title"), _BY_TITLE))
    return pl.concat(citable), pl.concat(cites)


def _hashed(keys: pl.DataFrame, seed: int = 0) -> pl.DataFrame:
    return keys.drop_nulls().with_columns(pl.col("key").hash(seed))


def _citations(citable: pl.DataFrame, cites: pl.DataFrame, paper: Ints, height: int) -> TokenField:
    """A token for each citation within the collection, held by both of its papers."""
    pairs = cites.join(citable.rename({"paper": "cited"}), on="key").select("paper", "cited")
    ends = pairs.unique().sort("paper", "cited").to_numpy()
    table = tokens.incidence(ends.ravel(), np.arange(ends.size) // 2, height)
    return TokenField(table, paper, tokens.rarity(table))


def _self_citation_fields(
    blocks: Blocks, names: pl.DataFrame, listed: Ints
) -> dict[str, TokenField]:
    """The works that an author cites under their own name, and whom they wrote those with."""
    height = len(blocks.authorships)
    if names.is_empty():
        nothing = TokenField.by_rarity(_table(names, "paper", "name", 1), np.zeros(height, np.int8))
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


def _table(entries: pl.DataFrame, row: str, token: str, height: int) -> Tokens:
    in_order = entries.select(row, token).sort(row, token)
    return Tokens.of(in_order[row].to_numpy(), in_order[token], height)
