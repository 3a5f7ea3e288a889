"""What a whole collection says about each authorship, as sparse and dense matrices."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.fields import Field
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.auto.teams import Teams, communities_field
from graph_and.methods.auto.texts import address_fields, paper_tokens
from graph_and.model.blocks import Blocks
from graph_and.names.rarity import namesakes
from graph_and.text.topics import local_topics
from graph_and.util.arrays import Floats, Ints, binary, label_count, matrix, unit_rows


@dataclass(frozen=True)
class Evidence:
    blocks: Blocks
    fields: dict[str, Field]
    namesakes: pl.DataFrame
    """For each form."""
    short_name: Ints
    identifiers: dict[str, Ints]
    team_size: Ints
    """For each paper, as are the topics."""
    topics: dict[str, Floats]
    nodes: Field
    """The coauthors, as nodes of the coauthor graph."""
    node_topics: Floats


def gather_evidence(blocks: Blocks, executor: Executor, *, machine_ids: bool = False) -> Evidence:
    paper, height = blocks.column("paper"), len(blocks.papers)
    reading = executor.submit(paper_tokens, blocks.papers)
    teams = Teams.of(blocks, namesakes(blocks.forms))
    node = teams.identities()
    nodes = teams.field(node, "by_whole")
    oeuvres = binary(matrix(node, paper, (label_count(node), height)))
    tables, general = reading.result()
    telling = sparse.hstack([tables[name] for name in ("content", "venue", "venue_words")], "csr")
    local = executor.submit(local_topics, telling, oeuvres)
    fields = {
        **teams.name_fields(),
        **{name: Field.by_rarity(table, paper) for name, table in tables.items()},
        **address_fields(blocks, teams.listed),
        "communities": communities_field(nodes),
    }
    return Evidence(
        blocks=blocks,
        fields=fields,
        namesakes=teams.namesakes,
        short_name=teams.short_name,
        identifiers=numbered_identifiers(blocks.authorships, machine_ids),
        team_size=np.bincount(paper, minlength=height),
        topics={"topics": local.result(), "general": general},
        nodes=nodes,
        node_topics=unit_rows(oeuvres @ local.result()),
    )
