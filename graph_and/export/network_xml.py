"""The coauthor network as GraphML, and as Gephi's GEXF. An unknown value is left out."""

from collections.abc import Iterable
from typing import BinaryIO

import polars as pl

from graph_and.export.containers import lines_of
from graph_and.export.network import Network

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"


def write_graphml(network: Network, file: BinaryIO) -> None:
    types = _attribute_types(network, integer="int")
    keys = "".join(
        f'<key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>\n'
        for name, kind in types.items()
    )
    file.write(
        f'{_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n{keys}'
        '<key id="weight" for="edge" attr.name="weight" attr.type="int"/>\n'
        '<graph edgedefault="undirected">\n'.encode()
    )
    node = pl.format('<node id="{}">{}</node>\n', "id", _values('<data key="{}">{}</data>', types))
    edge = '<edge source="{}" target="{}"><data key="weight">{}</data></edge>\n'
    file.writelines(lines_of(network.people, node))
    file.writelines(lines_of(network.edges, pl.format(edge, "one", "other", "weight")))
    file.write(b"</graph>\n</graphml>\n")


def write_gexf(network: Network, file: BinaryIO) -> None:
    """Version 1.2, which more tools read than 1.3."""
    types = _attribute_types(network, integer="integer")
    del types["label"]
    attributes = "".join(
        f'<attribute id="{name}" title="{name}" type="{kind}"/>\n' for name, kind in types.items()
    )
    file.write(
        f'{_DECLARATION}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n'
        '<graph mode="static" defaultedgetype="undirected">\n'
        f'<attributes class="node">\n{attributes}</attributes>\n<nodes>\n'.encode()
    )
    node = '<node id="{}" label="{}"><attvalues>{}</attvalues></node>\n'
    values = _values('<attvalue for="{}" value="{}"/>', types)
    file.writelines(lines_of(network.people, pl.format(node, "id", escaped("label"), values)))
    file.write(b"</nodes>\n<edges>\n")
    edge = '<edge id="{}" source="{}" target="{}" weight="{}"/>\n'
    edges = network.edges.with_row_index("id")
    file.writelines(lines_of(edges, pl.format(edge, "id", "one", "other", "weight")))
    file.write(b"</edges>\n</graph>\n</gexf>\n")


def escaped(column: str) -> pl.Expr:
    """A column as the text of an XML or HTML element or attribute."""
    text = pl.col(column).cast(pl.String)
    return text.str.replace_all(_NOT_IN_XML, "").str.replace_many(_ESCAPES)


def _attribute_types(network: Network, integer: str) -> dict[str, str]:
    return {
        name: integer if kind.is_integer() else "double" if kind.is_float() else "string"
        for name, kind in network.people.drop("id").schema.items()
    }


def _values(template: str, names: Iterable[str]) -> pl.Expr:
    each = (pl.format(template, pl.lit(name), escaped(name)) for name in names)
    return pl.concat_str(each, ignore_nulls=True)
