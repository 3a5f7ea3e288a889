"""The evidence of papers that came after the kept evidence was learned, in its terms.

Tokens keep the numbers and weights that they have there. Unknown ones get further numbers.
"""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from graph_and.methods.auto.address_evidence import address_fields
from graph_and.methods.auto.coauthor_evidence import CoauthorGraph, Coauthorship
from graph_and.methods.auto.fields import TokenField
from graph_and.methods.auto.kept_evidence import NODES, KeptEvidence, form_keys
from graph_and.methods.auto.reference_evidence import References, references
from graph_and.methods.auto.text_evidence import paper_texts
from graph_and.model.blocks import Blocks
from graph_and.text.tokens import rarity_among
from graph_and.util.arrays import Floats, Ints, binary, label_count, matrix, row_indices, spans


@dataclass(frozen=True)
class LaterEvidence:
    fields: dict[str, tuple[TokenField, Ints]]
    """Each of `FIELDS` and `NODES`, with the number of the token in each of its columns."""
    topics: dict[str, Floats]
    node_sums: Floats
    """For each column of `NODES`, the sum of its papers' topic vectors."""
    cited: tuple[Ints, Ints]
    """For each token of `citations` that is a citation of a kept paper, its number and theirs."""


def later_evidence(kept: KeptEvidence, blocks: Blocks, namesakes: pl.DataFrame) -> LaterEvidence:
    """`blocks` has only later papers, with their whole bylines."""
    paper = blocks.column("paper")
    coauthorship = Coauthorship.of(blocks, namesakes, kept.index("coauthors"))
    graph, texts = CoauthorGraph.of(coauthorship), paper_texts(blocks.papers, paper)
    citing = references(blocks, coauthorship.listed)
    found = coauthorship.name_fields() | texts.fields | citing.fields
    found |= address_fields(blocks, coauthorship.listed)
    fields = {
        name: _adopted(kept, name, each) for name, each in found.items() if name != "citations"
    }
    node = _kept_nodes(kept, blocks.forms, coauthorship, graph.node)
    fields[NODES], fields["communities"] = (
        (graph.nodes, node),
        _communities(kept, graph.nodes, node),
    )
    fields["citations"], cited = _citations(kept, citing)
    topics = {"topics": kept.topic_space.place(texts.topic_tokens), "general": texts.general_topics}
    return LaterEvidence(fields, topics, graph.papers_by_node @ topics["topics"], cited)


def _adopted(kept: KeptEvidence, name: str, field: TokenField) -> tuple[TokenField, Ints]:
    assert field.keys is not None
    earlier, token = kept.field(name), kept.index(name).extended(field.keys)
    is_known, weight, names = token < len(earlier.weight), field.weight.copy(), field.name_of_token
    if names is not None and earlier.name_of_token is not None:
        # The forms are those of the kept papers too, so some tokens have no later authorship.
        names = names.copy()
        names[is_known] = earlier.name_of_token[token[is_known]]
    else:
        # A token that was seen once before is no longer unique, and so can now be shared.
        frequency = np.bincount(field.table.indices, minlength=len(token)) + is_known
        weight = rarity_among(len(earlier.indptr) - 1, frequency)
    weight[is_known] = np.minimum(weight[is_known], earlier.weight[token[is_known]])
    return replace(field, weight=weight, name_of_token=names).trimmed(), token


def _kept_nodes(kept: KeptEvidence, forms: pl.DataFrame, later: Coauthorship, node: Ints) -> Ints:
    """For each of the later papers' own nodes, the kept one that it continues, or a new number.

    As among those papers, a rare name is one node, and a common one needs a shared coauthor.
    """
    kept_form = kept.index("form").find(form_keys(forms))
    form, starts, kept_node = kept_form[later.form], kept.array("form_starts"), kept.array("node")
    rare, common = (np.flatnonzero((form >= 0) & (later.is_rare == each)) for each in (True, False))
    bylines = later.bylines(later.form)[later.paper[common]]
    author = common[row_indices(bylines)]
    sought = pl.DataFrame(
        {"own": node[author], "form": form[author], "coauthor": kept_form[bylines.indices]}
    ).filter(pl.col("form") != pl.col("coauthor"))
    wanted = np.unique(form[common])
    place, earlier = spans(starts[wanted], starts[wanted + 1] - starts[wanted])
    which, coauthor = kept.field(NODES).entries(kept.array("paper")[earlier])
    offered = pl.DataFrame(
        {
            "node": kept_node[earlier[which]],
            "form": wanted[place[which]],
            "coauthor": kept.array("form_of_node")[coauthor],
        }
    )
    votes = sought.join(offered, on=["form", "coauthor"]).group_by("own", "node").len()
    best = votes.sort("len", "node").unique("own", keep="last")
    number = len(kept.array("community")) + np.arange(label_count(node))
    number[node[rare]] = kept_node[starts[form[rare]]]
    number[best["own"].to_numpy()] = best["node"].to_numpy()
    return number


def _communities(kept: KeptEvidence, nodes: TokenField, node: Ints) -> tuple[TokenField, Ints]:
    community = kept.array("community")
    known = np.flatnonzero(node < len(community))
    placed = known[community[node[known]] >= 0]
    token, column = np.unique(community[node[placed]], return_inverse=True)
    table = binary(nodes.table @ matrix(placed, column, (len(node), len(token))))
    return TokenField(table, nodes.row, kept.field("communities").weight[token]), token


def _citations(
    kept: KeptEvidence, citing: References
) -> tuple[tuple[TokenField, Ints], tuple[Ints, Ints]]:
    """The citations among the later papers, and theirs of kept papers."""
    among, earlier = citing.fields["citations"], kept.field("citations")
    found = kept.index("citable").find(citing.cites["key"].to_numpy())
    ends = citing.cites.select("paper").with_columns(cited=found).filter(found >= 0)
    paper, cited = ends.unique().sort("paper", "cited").to_numpy().T
    height, first = among.table.shape
    table = matrix(
        np.append(row_indices(among.table), paper),
        np.append(among.table.indices, first + np.arange(len(paper))),
        (height, first + len(paper)),
    )
    token = len(earlier.weight) + np.arange(table.shape[1])
    weight = rarity_among(len(earlier.indptr) - 1, np.full(len(token), 2))
    return (TokenField(table, among.row, weight), token), (token[first:], cited)
