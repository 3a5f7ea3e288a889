"""Evidence that is read back, or gathered for later papers, is that of a whole run."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from graph_and.ingest.incoming import read_papers
from graph_and.methods.auto.evidence import learn_evidence
from graph_and.methods.auto.fields import FIELDS
from graph_and.methods.auto.kept_evidence import KeptEvidence, as_arrays
from graph_and.methods.auto.recalled_evidence import recall_evidence
from graph_and.methods.blocks import make_blocks
from graph_and.methods.runner import thread_pool
from graph_and.util.array_file import ArrayFile
from tests.invented import invented_papers

PAPERS = invented_papers(120)
FULL = [paper for paper in PAPERS if paper.abstract]


def learned(papers):
    with thread_pool(1) as executor:
        blocks = make_blocks(read_papers(papers).collection)
        return learn_evidence(blocks, executor, machine_ids=False)


@pytest.fixture(scope="module")
def whole():
    evidence, more = learned(PAPERS)
    return evidence, KeptEvidence(ArrayFile.of(*as_arrays(evidence, more)))


def recalled(kept, papers):
    return recall_evidence(kept, make_blocks(read_papers(papers).collection), machine_ids=False)


def shared(evidence, field, keys, weighted=True):
    """For each two of these authorships, the weight of the tokens that both have."""
    numbered = evidence.blocks.authorships.with_row_index("row")
    rows = np.array([numbered.filter(paper_id=id, position=1)["row"].item() for id in keys])
    own = evidence.nodes if field == "nodes" else evidence.fields[field]
    table = own.tokens_of(rows, evidence.short_name[rows]).toarray()
    return table * (own.weight if weighted else 1) @ table.T


def test_part_of_a_library_has_the_evidence_that_it_has_in_the_whole(whole):
    evidence, kept = whole
    keys = [paper.id for paper in PAPERS[:40]]
    part = recall_evidence(
        kept, make_blocks(kept.collection(kept.paper_numbers(pl.Series(keys)))), machine_ids=False
    )
    for field in (*FIELDS, "nodes"):
        expected = shared(evidence, field, keys)
        assert expected.any(), field
        assert np.allclose(shared(part, field, keys), expected), field
    rows = kept.paper_numbers(part.blocks.papers["id"])
    for name, vectors in part.topics.items():
        assert np.allclose(vectors, evidence.topics[name][rows], atol=0.01)
    assert (part.traits, part.form_count) == (evidence.traits, evidence.form_count)


def test_later_papers_share_with_earlier_ones_what_they_would_in_one_run(whole):
    later = [paper for paper in invented_papers(136)[120:] if paper.abstract]
    keys = [paper.id for paper in (*PAPERS[100:], *later)]
    at_once, in_turn = learned([*PAPERS, *later])[0], recalled(whole[1], [*PAPERS[100:], *later])
    for field in {*FIELDS, "nodes"} - {"communities"}:
        expected, found = (shared(each, field, keys, False) for each in (at_once, in_turn))
        np.fill_diagonal(expected, found.diagonal())  # Earlier papers may be cited again.
        assert expected[20:, :20].any(), field
        assert np.array_equal(found, expected), field


def test_a_later_paper_gets_the_topics_and_communities_of_one_like_it(whole):
    twin = replace(FULL[0], id="twin", year=1990)
    found = recalled(whole[1], [FULL[0], twin])
    assert found.blocks.papers["id"].to_list() == ["twin", FULL[0].id]
    assert all(vectors[0] @ vectors[1] > 0.99 for vectors in found.topics.values())
    both = shared(found, "communities", ["twin", FULL[0].id])
    assert both.min() == both.max() > 0
