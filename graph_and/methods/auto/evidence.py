"""What a whole collection says about each authorship, as sparse and dense matrices."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.address_evidence import address_fields
from graph_and.methods.auto.coauthor_evidence import Coauthorship, communities_field
from graph_and.methods.auto.collection_traits import collection_traits
from graph_and.methods.auto.fields import TokenField
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.auto.machine_ids import numbered_machine_ids
from graph_and.methods.auto.reference_evidence import reference_fields
from graph_and.methods.auto.text_evidence import paper_tokens
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import MachineIds
from graph_and.names.rarity import namesakes, namesakes_elsewhere, namesakes_within
from graph_and.text.topics import local_topics
from graph_and.util.arrays import Floats, Ints, binary, label_count, matrix, unit_rows


@dataclass(frozen=True)
class Evidence:
    """Computed once for a collection, and shared by all its batches."""

    blocks: Blocks
    fields: dict[str, TokenField]
    """The tokens of each of `FIELDS`."""
    namesakes: pl.DataFrame
    """For each name form, log10 of the expected number of namesakes: see `names.rarity`."""
    traits: dict[str, float]
    """What kind of collection this is."""
    short_name: Ints
    """For each authorship, a number for its initial and surname."""
    identifiers: dict[str, Ints]
    """For each scheme, such as ORCID, a number for each authorship's id, or -1."""
    author_count: Ints
    """For each paper."""
    topics: dict[str, Floats]
    """Each paper's vectors: `topics` learned here, and `general` from the shipped word vectors."""
    nodes: TokenField
    """The coauthors, as nodes of the coauthor graph."""
    node_topics: Floats
    """For each node of the coauthor graph, the topic vector of all its papers."""
    machine_ids: tuple[Ints, ...] = ()
    """As `identifiers`, for the schemes that are weighed rather than trusted."""


def gather_evidence(
    blocks: Blocks, executor: Executor, *, machine_ids: MachineIds = False
) -> Evidence:
    paper, height = blocks.column("paper"), len(blocks.papers)
    tokenising = executor.submit(paper_tokens, blocks.papers)
    coauthorship = Coauthorship.of(blocks, namesakes(blocks.forms))
    node = coauthorship.identities()
    nodes = coauthorship.field(node, "by_whole")
    papers_by_person = binary(matrix(node, paper, (label_count(node), height)))
    tables, general = tokenising.result()
    topic_tokens = sparse.hstack(
        [tables[name] for name in ("content", "venue", "venue_words")], "csr"
    )
    local = executor.submit(local_topics, topic_tokens, papers_by_person)
    fields = {
        **coauthorship.name_fields(),
        **{name: TokenField.by_rarity(table, paper) for name, table in tables.items()},
        **address_fields(blocks, coauthorship.listed),
        **reference_fields(blocks, coauthorship.listed),
        "communities": communities_field(nodes),
    }
    trusted = numbered_identifiers(blocks.authorships, machine_ids)
    return Evidence(
        blocks=blocks,
        fields=fields,
        namesakes=pl.concat(
            [
                coauthorship.namesakes,
                namesakes_elsewhere(blocks.forms),
                namesakes_within(blocks.forms),
            ],
            how="horizontal",
        ),
        traits=collection_traits(fields, general, paper),
        short_name=coauthorship.short_name,
        identifiers=trusted,
        machine_ids=numbered_machine_ids(blocks.authorships, trusted["orcid"])
        if machine_ids == "weigh"
        else (),
        author_count=np.bincount(paper, minlength=height),
        topics={"topics": local.result(), "general": general},
        nodes=nodes,
        node_topics=unit_rows(papers_by_person @ local.result()),
    )
