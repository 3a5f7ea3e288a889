"""What a whole collection says about each authorship, as sparse and dense matrices."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np
import polars as pl

from graph_and.methods.auto.address_evidence import address_fields
from graph_and.methods.auto.coauthor_evidence import CoauthorGraph, Coauthorship, communities
from graph_and.methods.auto.collection_traits import collection_traits
from graph_and.methods.auto.fields import TokenField
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.auto.machine_ids import numbered_machine_ids
from graph_and.methods.auto.reference_evidence import REFERENCE_COLUMNS, references
from graph_and.methods.auto.text_evidence import TEXT_COLUMNS, paper_texts
from graph_and.methods.protocol import IN_THIS_PROCESS, Call
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import MachineIds
from graph_and.names.rarity import count_words, namesakes, namesakes_elsewhere, namesakes_within
from graph_and.text.topics import TopicSpace
from graph_and.util.arrays import Floats, Ints
from graph_and.util.heap import return_freed_memory
from graph_and.util.key_index import Hashes

_Result = TypeVar("_Result")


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
    form_count: int
    """How many name forms the whole collection has, of which `blocks` may hold only some."""
    short_name: Hashes
    """For each authorship, a hash of its initial and surname."""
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


@dataclass(frozen=True)
class Learned:
    """What it takes, besides a collection's `Evidence`, to give later papers theirs."""

    word_counts: pl.DataFrame
    """Of the collection's own names, as from `count_words`."""
    node: Ints
    """For each authorship."""
    community: Ints
    """For each node, or -1."""
    node_mass: Floats
    """For each node, the length of the sum of its papers' topic vectors."""
    topic_space: TopicSpace
    citable: pl.DataFrame
    """Each `key` by which a `paper` may be cited."""


def gather_evidence(
    blocks: Blocks, executor: Executor, *, machine_ids: MachineIds = False
) -> Evidence:
    return learn_evidence(blocks, executor, machine_ids=machine_ids)[0]


def learn_evidence(
    blocks: Blocks, executor: Executor, call: Call = IN_THIS_PROCESS, *, machine_ids: MachineIds
) -> tuple[Evidence, Learned]:
    """Each kind of evidence is a task with only the columns that it needs, for `call` to run."""

    def start(task: Callable[..., _Result], *arguments: Any) -> Future[_Result]:
        running = executor.submit(call, partial(task, *arguments))
        running.add_done_callback(lambda _: return_freed_memory())
        return running

    paper = blocks.column("paper")
    reading = start(paper_texts, blocks.papers.select(TEXT_COLUMNS), paper)
    counts = count_words(blocks.forms["given"], blocks.forms["surname"], least=1)
    expected = expected_namesakes(blocks.forms, counts)
    coauthorship = Coauthorship.of(blocks, expected)
    linking = start(CoauthorGraph.of, coauthorship)
    naming = start(Coauthorship.name_fields, coauthorship)
    placing = start(address_fields, _only(blocks, ["affiliation", "email"]), coauthorship.listed)
    citing = start(references, _only(blocks, [], REFERENCE_COLUMNS), coauthorship.listed)
    graph, texts = linking.result(), reading.result()
    grouping = start(communities, graph.nodes)
    learning = start(TopicSpace.learn, texts.topic_tokens, graph.papers_by_node)
    trusted, weighed = numbered_ids(blocks, machine_ids)
    (space, topics), (community, by_community) = learning.result(), grouping.result()
    fields = {
        **naming.result(),
        **texts.fields,
        **placing.result(),
        **citing.result().fields,
        "communities": by_community,
    }
    node_topics = graph.papers_by_node @ topics
    node_mass = np.sqrt(np.einsum("ij,ij->i", node_topics, node_topics))
    node_topics /= np.maximum(node_mass, 1e-9)[:, None]  # In place: this is a run's peak of memory.
    evidence = Evidence(
        blocks=blocks,
        fields=dict(zip(fields, executor.map(TokenField.trimmed, fields.values()), strict=True)),
        namesakes=expected,
        traits=collection_traits(fields, texts.general_topics, paper),
        form_count=len(blocks.forms),
        short_name=coauthorship.short_name,
        identifiers=trusted,
        machine_ids=weighed,
        author_count=np.bincount(paper, minlength=len(blocks.papers)),
        topics={"topics": topics, "general": texts.general_topics},
        nodes=graph.nodes,
        node_topics=node_topics,
    )
    return evidence, Learned(
        word_counts=counts,
        node=graph.node,
        community=community,
        node_mass=node_mass,
        topic_space=space,
        citable=citing.result().citable,
    )


def expected_namesakes(forms: pl.DataFrame, word_counts: pl.DataFrame) -> pl.DataFrame:
    tables = namesakes(forms), namesakes_elsewhere(forms), namesakes_within(forms, word_counts)
    return pl.concat(tables, how="horizontal")


def numbered_ids(
    blocks: Blocks, machine_ids: MachineIds
) -> tuple[dict[str, Ints], tuple[Ints, ...]]:
    """The ids that are trusted, and those that are weighed."""
    trusted = numbered_identifiers(blocks.authorships, machine_ids)
    is_weighing = machine_ids == "weigh"
    return trusted, numbered_machine_ids(
        blocks.authorships, trusted["orcid"]
    ) if is_weighing else ()


def _only(blocks: Blocks, details: list[str], of_papers: tuple[str, ...] = ("year",)) -> Blocks:
    return replace(
        blocks,
        papers=blocks.papers.select(of_papers),
        forms=blocks.forms.select("given", "family"),
        links=blocks.links.clear(),
        authorships=blocks.authorships.select("paper", "form", *details),
    )
