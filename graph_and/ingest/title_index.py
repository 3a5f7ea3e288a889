"""The keys by which records find the papers that they may be: their titles, volumes and pages."""

from dataclasses import dataclass
from typing import Self

import polars as pl

from graph_and.ingest.titles import wordings

# Titles that differ by a slip still agree in this many letters, at one end or the other.
_SHARED_LETTERS = 12
_TITLES_AT_ONCE = 250_000


def title_keys(papers: pl.DataFrame) -> pl.DataFrame:
    """From a table of `row`, `title`, `volume` and `pages`, each `row` with its hashed `key`s.

    A title without its subtitle `is_part`. A whole one also has its `letters`, and hashes of
    their `start` and `end`.
    """
    letters, is_whole = pl.col("letters"), pl.col("is_whole")
    titles = (
        wordings(papers["title"])
        .with_columns(letters=pl.col("words").str.replace_all(" ", "", literal=True))
        .select(
            row=pl.lit(papers["row"]).gather("row"),
            key=letters.hash(),
            is_part=~is_whole,
            letters=pl.when(is_whole).then(letters),
            start=pl.when(is_whole).then(_short_hash(letters.str.head(_SHARED_LETTERS))),
            end=pl.when(is_whole).then(_short_hash(letters.str.tail(_SHARED_LETTERS))),
        )
    )
    untitled = papers.filter(pl.col("title").is_null()).select("row", key=pl.lit(""))
    first_page = pl.col("pages").str.extract(r"(\d+)-")
    place = pl.format("{}:{}", pl.col("volume").str.extract(r"(\d+)"), first_page)
    others = pl.concat([untitled, papers.select("row", key=place).drop_nulls()])
    others = others.with_columns(pl.col("key").hash(), is_part=False)
    return pl.concat([titles, others], how="diagonal")


def _short_hash(values: pl.Expr) -> pl.Expr:
    return values.hash().cast(pl.UInt32, wrap_numerical=True)


@dataclass(frozen=True)
class TitleIndex:
    """Stored papers by their `title_keys`. The hashes hold for one version of Polars."""

    papers: pl.DataFrame
    """The `id` of each row, or null for a paper that no longer counts."""
    keys: pl.DataFrame
    loads: int = 0
    """It has all the papers whose `load_number` is at most this."""

    @classmethod
    def of(cls, titles: pl.DataFrame, loads: int = 0) -> Self:
        """`titles` has `id`, `title`, `volume` and `pages`."""
        rows = titles.with_columns(row=pl.int_range(pl.len()))
        parts = [*rows.iter_slices(_TITLES_AT_ONCE)] or [rows]
        return cls(titles.select("id"), pl.concat(map(title_keys, parts)), loads)

    def with_papers(self, titles: pl.DataFrame, loads: int) -> "TitleIndex":
        """With these papers added, in place of any that have their ids."""
        if titles.is_empty():
            return TitleIndex(self.papers, self.keys, loads)
        more = TitleIndex.of(titles)
        papers = pl.concat([self.without(titles["id"]).papers, more.papers], rechunk=False)
        keys = more.keys.with_columns(pl.col("row") + len(self.papers))
        return TitleIndex(papers, pl.concat([self.keys, keys], rechunk=False), loads)

    def without(self, ids: pl.Series) -> "TitleIndex":
        if ids.is_empty():
            return self
        kept = pl.when(~pl.col("id").is_in(ids.implode())).then("id")
        return TitleIndex(self.papers.select(kept), self.keys, self.loads)

    def near(self, keys: pl.DataFrame) -> pl.DataFrame:
        """The keys that equal one of these, or whose titles start or end alike."""
        is_near = (
            pl.col(name).is_in(keys[name].drop_nulls().implode())
            for name in ("key", "start", "end")
        )
        found = self.keys.filter(pl.any_horizontal(is_near))
        return found.filter(self.papers["id"].is_not_null().gather(found["row"]))
