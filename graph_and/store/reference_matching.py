"""Works out the CITES relationships that arriving papers bring, in both directions."""

import polars as pl

from graph_and.store.engine import ID, Engine
from graph_and.store.schemas import ALIASES, IDENTIFIED

_KEY = pl.Schema({"key": pl.String()})
_REFERENCES = pl.Schema({"citing": pl.String(), "reference": pl.String()})


def new_citations(engine: Engine, papers: pl.DataFrame, is_first: bool) -> pl.DataFrame:
    """The `citing` and `cited` ids of each citation from or to one of `papers`."""
    references = (
        papers.filter(pl.col("references").list.len() > 0)
        .select(citing="id", reference="references")
        .explode("reference")
    )
    merged = papers.filter(pl.col("sources").list.len() > 1).select("id", alias="sources")
    arriving = pl.concat(
        [papers.select("id", "doi", alias="id"), merged.explode("alias")], how="diagonal"
    )
    links = [_match(references, arriving)]
    if not is_first:
        # What the store says of a paper that is being replaced is out of date.
        cited = _stored_targets(engine, references).join(arriving, on="id", how="anti")
        citing = _stored_references(engine, arriving).join(
            arriving, left_on="citing", right_on="id", how="anti"
        )
        links += [_match(references, cited), _match(citing, arriving)]
    return pl.concat(links).filter(pl.col("citing") != pl.col("cited")).unique()


def papers_with_sources(engine: Engine, record_ids: pl.Series) -> pl.DataFrame:
    """The `id` of each merged paper that has one of these as a `source`."""
    if record_ids.is_empty():
        return ALIASES.to_frame()
    aliases = engine.read("sources_of_merged_papers", ALIASES)
    return aliases.filter(pl.col("source").is_in(record_ids.implode()))


def _stored_targets(engine: Engine, references: pl.DataFrame) -> pl.DataFrame:
    ids = references.select(id="reference").unique()
    by_id = engine.read("stored_papers", ID, ids)
    by_doi = engine.read("papers_with_dois", IDENTIFIED, ids.select(key=_folded("id").unique()))
    by_source = papers_with_sources(engine, ids["id"]).rename({"source": "alias"})
    return pl.concat(
        [by_doi.select("id", "doi"), by_id.with_columns(alias="id"), by_source], how="diagonal"
    )


def _stored_references(engine: Engine, papers: pl.DataFrame) -> pl.DataFrame:
    keys = pl.concat([papers["alias"], papers["doi"].drop_nulls()]).to_frame("key")
    # The store folds the references, and the stores' rules differ from Polars' for a few letters.
    return engine.read("references_to", _REFERENCES, engine.read("in_lower_case", _KEY, keys))


def _match(references: pl.DataFrame, papers: pl.DataFrame) -> pl.DataFrame:
    """A reference names a paper by its id, one that gave way to it, or its DOI in any case."""
    targets = papers.select("alias", cited="id", key=_folded("doi"))
    by_id = references.join(targets, left_on="reference", right_on="alias")
    by_doi = references.with_columns(key=_folded("reference")).join(targets, on="key")
    return pl.concat(each.select("citing", "cited") for each in (by_id, by_doi))


def _folded(column: str) -> pl.Expr:
    return pl.col(column).str.to_lowercase()
