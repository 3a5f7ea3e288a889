"""The evidence on part of a library: read from what is kept, and gathered only for later papers."""

from dataclasses import replace

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.methods.auto.evidence import Evidence, expected_namesakes, numbered_ids
from graph_and.methods.auto.fields import FIELDS, TokenField
from graph_and.methods.auto.kept_evidence import NODES, KeptEvidence, KeptField
from graph_and.methods.auto.later_evidence import LaterEvidence, later_evidence
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import MachineIds
from graph_and.names.table import SHORT_NAME
from graph_and.util.arrays import Array, Bools, Floats, Ints, binary, matrix, run_starts, unit_rows
from graph_and.util.key_index import hashes


def recall_evidence(kept: KeptEvidence, blocks: Blocks, *, machine_ids: MachineIds) -> Evidence:
    """Papers that are not kept must have all their columns, and their whole bylines."""
    paper, number = blocks.column("paper"), kept.paper_numbers(blocks.papers["id"])
    is_kept_paper, is_kept = number >= 0, number[paper] >= 0
    papers = number[is_kept_paper]
    rows = kept.authorship_numbers(number[paper[is_kept]], blocks.column("position")[is_kept])
    expected = expected_namesakes(blocks.forms, kept.word_counts)
    later = None
    if not is_kept.all():
        later = later_evidence(kept, _of_papers(blocks, ~is_kept_paper), expected)
    fields, tokens = {}, {}
    for name in (*FIELDS, NODES):
        more = None if later is None else later.fields[name]
        fields[name], tokens[name] = _joined(kept.field(name), rows, more, is_kept)
    topics = {name: kept.vectors(name, papers) for name in ("topics", "general")}
    if later is not None:
        cited = _with_cited(fields["citations"], tokens["citations"], later, number[paper])
        fields["citations"] = cited
        topics = {
            name: _interleaved(topics[name], later.topics[name], is_kept_paper) for name in topics
        }
    author_count = np.bincount(paper, minlength=len(number))
    author_count[is_kept_paper] = kept.author_counts(papers)
    trusted, weighed = numbered_ids(blocks, machine_ids)
    return Evidence(
        blocks=blocks,
        nodes=fields.pop(NODES),
        fields=fields,
        namesakes=expected,
        traits=kept.traits,
        form_count=kept.form_count,
        short_name=hashes(blocks.forms.select(SHORT_NAME).to_series())[blocks.column("form")],
        identifiers=trusted,
        machine_ids=weighed,
        author_count=author_count,
        topics=topics,
        node_topics=_node_topics(kept, tokens[NODES], later),
    )


def _of_papers(blocks: Blocks, is_wanted: Bools) -> Blocks:
    """The forms keep their numbers."""
    paper, renumbered = blocks.column("paper"), np.cumsum(is_wanted, dtype=np.int32) - 1
    authorships = blocks.authorships.with_columns(paper=pl.Series(renumbered[paper]))
    return replace(
        blocks,
        papers=blocks.papers.filter(is_wanted),
        authorships=authorships.filter(is_wanted[paper]),
    )


def _interleaved(kept: Array, later: Array, is_kept: Bools) -> Array:
    both = np.empty((len(is_kept), *kept.shape[1:]), np.result_type(kept, later))
    both[is_kept], both[~is_kept] = kept, later
    return both


def _joined(
    kept: KeptField, rows: Ints, more: tuple[TokenField, Ints] | None, is_kept: Bools
) -> tuple[TokenField, Ints]:
    """A field with a column for only the tokens in use, and the number of each."""
    indptr, entries, row = kept.excerpt(rows)
    in_use = entries
    if more is not None:
        later, number = more
        row = _interleaved(row, later.row + np.int64(len(indptr) - 1), is_kept)
        indptr = np.append(indptr, indptr[-1] + later.table.indptr[1:])
        entries, in_use = (
            np.append(entries, number[later.table.indices]),
            np.append(entries, number),
        )
    tokens = np.sort(in_use)
    tokens = tokens[run_starts(tokens)]
    # Only the pages that are written take memory.
    column = np.empty(tokens.max(initial=0) + 1, np.int32)
    column[tokens] = np.arange(len(tokens))
    parts = np.ones(len(entries), np.float32), column[entries], indptr
    table = sparse.csr_array(parts, (len(indptr) - 1, len(tokens)))
    table.sum_duplicates()

    def by_column(of_kept: Array, of_later: Array | None) -> Array:
        values, known = np.empty(len(tokens), of_kept.dtype), tokens[tokens < len(of_kept)]
        values[: len(known)] = of_kept[known]
        if more is not None:
            values[column[more[1]]] = of_later
        return values

    weight, names = by_column(kept.weight, more and more[0].weight), None
    if kept.name_of_token is not None:
        names = by_column(kept.name_of_token, more and more[0].name_of_token)
    return TokenField(binary(table), row, weight, names), tokens


def _with_cited(field: TokenField, tokens: Ints, later: LaterEvidence, paper: Ints) -> TokenField:
    """Give a citation's token to the kept paper that is cited too. `paper` is each one's number."""
    token, cited = later.cited
    rows = pl.DataFrame({"cited": paper, "row": field.row}, {"cited": pl.Int64, "row": pl.Int64})
    citations = pl.DataFrame({"cited": cited.astype(np.int64), "token": token})
    held = citations.join(rows.unique(), on="cited")
    columns = np.searchsorted(tokens, held["token"].to_numpy())
    return replace(
        field, table=field.table + matrix(held["row"].to_numpy(), columns, field.table.shape)
    )


def _node_topics(kept: KeptEvidence, nodes: Ints, later: LaterEvidence | None) -> Floats:
    mass = kept.array("node_mass")
    known = nodes[nodes < len(mass)]
    vectors = kept.vectors(NODES, known)
    if later is None:
        return vectors
    sums = np.zeros((len(nodes), vectors.shape[1]), np.float32)
    sums[: len(known)] = vectors * mass[known, None]
    np.add.at(sums, np.searchsorted(nodes, later.fields[NODES][1]), later.node_sums)
    return unit_rows(sums)
