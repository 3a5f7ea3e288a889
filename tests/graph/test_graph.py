import networkx as nx
import numpy as np
from scipy import sparse

from graph_and.graph.coauthors import byline_neighbours, guess_identities, strongest_edges
from graph_and.graph.communities import leiden_communities


def test_leiden_finds_a_ring_of_cliques_and_repeats_itself():
    adjacency = nx.to_scipy_sparse_array(nx.ring_of_cliques(5, 6), dtype=float)
    found = leiden_communities(adjacency)
    assert [len(set(clique)) for clique in found.reshape(5, 6)] == [1] * 5
    assert len(set(found)) == 5
    assert np.array_equal(found, leiden_communities(adjacency))


def test_a_common_name_is_a_node_for_each_circle_of_coauthors():
    # Form 0 is common and on papers 0 to 2. Its coauthor on the first two is form 1.
    form, paper = np.array([0, 0, 0, 1, 1, 2]), np.array([0, 1, 2, 0, 1, 2])
    bylines = sparse.csr_array((np.ones(6), (paper, form)))
    assert guess_identities(form, form > 0, paper, bylines).tolist() == [0, 0, 1, 2, 2, 3]


def test_a_small_team_makes_a_stronger_edge_than_a_large_one():
    authors = sparse.csr_array(np.array([[1, 1, 0, 0, 0], [1, 0, 1, 1, 1]], np.float32))
    assert strongest_edges(authors, 1)[[0]].indices.tolist() == [0, 1]


def test_neighbours_in_a_byline_are_on_one_paper():
    one, other = byline_neighbours(np.array([0, 1, 0, 0, 1]), np.array([3, 1, 1, 2, 2]), reach=1)
    pairs = {(2, 3), (3, 0), (1, 4)}
    assert set(zip(one, other, strict=True)) == pairs | {pair[::-1] for pair in pairs}
