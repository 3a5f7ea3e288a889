"""Evidence from addresses: their words, their parts, and e-mail addresses."""

import polars as pl

from graph_and.methods.auto.fields import TokenField
from graph_and.model.blocks import Blocks
from graph_and.text import tokens
from graph_and.text.addresses import ADDRESS_PARTS, address_parts
from graph_and.text.tokens import Tokens
from graph_and.util.arrays import Ints, binary, encode, matrix


def address_fields(blocks: Blocks, listed: Ints) -> dict[str, TokenField]:
    """An author's own address, and those of the paper's `listed` authorships."""
    paper = blocks.column("paper")
    texts = blocks.authorships.select(
        pl.concat_str("affiliation", "email", separator=" ", ignore_nulls=True)
    )
    address, addresses = encode(texts.to_series())
    places = tokens.words(addresses.str.replace_all(r"\S+@", "")).tokens()
    paper_addresses = matrix(paper[listed], address[listed], (len(blocks.papers), len(addresses)))
    of_team = binary(paper_addresses @ places.table).sorted_indices()
    return {
        "affiliation": TokenField.by_rarity(places, address),
        "team_affiliations": TokenField.by_rarity(Tokens(of_team, places.keys), paper),
        "email": TokenField.by_rarity(tokens.emails(addresses), address),
        **_part_fields(blocks),
    }


def _part_fields(blocks: Blocks) -> dict[str, TokenField]:
    """A part weighs less the more names have it, so the university that all share says little."""
    address, addresses = encode(blocks.authorships["affiliation"].fill_null(""))
    form = blocks.column("form")
    forms_by_address = matrix(form, address, (len(blocks.forms), len(addresses)))
    parts, fields = address_parts(addresses), {}
    for kind in ADDRESS_PARTS:
        own = parts.filter(kind=kind)
        found = Tokens.of(own["row"].to_numpy(), own["key"], len(addresses))
        weight = tokens.rarity(forms_by_address @ found.table)
        fields[kind] = TokenField(found.table, address, weight, keys=found.keys)
    return fields
