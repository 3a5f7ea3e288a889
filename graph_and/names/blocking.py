"""Blocks: the sets of name forms that compatibility connects.

Two forms that pass `compare` are always in one block. Only forms that share a surname and
the start of a given name are put to that test, which keeps blocking nearly linear.
"""

from dataclasses import dataclass

import polars as pl

from graph_and.names.comparing import (
    MOST_SYLLABLES,
    SHORTEST_CLIPPING,
    formal_initials,
    is_clipping,
    nicknames,
)
from graph_and.names.comparing_pairs import compatible_pairs
from graph_and.names.reading_table import Readings, all_readings
from graph_and.names.spelling import sound
from graph_and.names.table import parse_names
from graph_and.util.arrays import Ints, codes, components


@dataclass(frozen=True)
class Blocking:
    block: Ints
    """For each form, its block."""
    links: pl.DataFrame
    """Each compatible pair of different forms, `one` < `other`, with its `Agreement`."""


def block_forms(forms: pl.DataFrame, among: pl.Series | None = None) -> Blocking:
    """Block distinct forms, given as rows of `parse_names` and known by their row numbers.

    Only those `among` some are compared, if that is given.
    """
    read = Readings.of(forms, among)
    links = compatible_pairs(forms, read, _pairs_to_test(read))
    block = components(len(forms), links["one"].to_numpy(), links["other"].to_numpy())
    return Blocking(block, links)


def compatible_names(sought: pl.Series, known: pl.Series) -> pl.Series:
    """Those of the `known` printed names that can belong to the same person as a `sought` one."""
    return known.filter(known.is_in(pair_names(sought, known)["name"].implode()))


def pair_names(sought: pl.Series, known: pl.Series) -> pl.DataFrame:
    """Each `sought` name with itself, and with each `name` of either list that is compatible."""
    names = parse_names(pl.concat([sought, known])).filter(~pl.col("organisation"))
    focus = names["name"].is_in(sought.implode()).arg_true()
    read = Readings.of(names)
    links = compatible_pairs(names, read, _pairs_to_test(read, focus))
    one, other = names["name"][links["one"]], names["name"][links["other"]]
    pairs = pl.DataFrame(
        {"sought": pl.concat([one, other, sought]), "name": pl.concat([other, one, sought])}
    )
    return pairs.filter(pl.col("sought").is_in(sought.implode()))


def surnames_to_search(printed: pl.Series) -> pl.Series:
    """The `surname` keys under which names compatible with these are filed."""
    return all_readings(parse_names(printed))["surname"].unique()


def turned_round(printed: pl.Series) -> pl.Series:
    """Each name of two words with its given and family name swapped, in both printed orders."""
    words = printed.str.extract_groups(
        r"^(?<a>[^ ,]{2,})(?<comma>,?) (?<b>[^ ,]{2,})$"
    ).struct.unnest()
    a, b, has_comma = pl.col("a"), pl.col("b"), pl.col("comma") == ","
    given, family = pl.when(has_comma).then(b).otherwise(a), pl.when(has_comma).then(a).otherwise(b)
    both = pl.concat_list(family + " " + given, given + ", " + family)
    return words.select(name=both.explode().drop_nulls()).to_series()


def _pairs_to_test(readings: Readings, focus: pl.Series | None = None) -> pl.DataFrame:
    """Pair the readings of a surname where one's given name offers a key that the other seeks.

    With a `focus`, each pair has at least one of those forms.
    """
    read = readings.table.select("form", "surname", "given")
    read = read.filter(pl.col("surname").is_duplicated())
    given = read["given"].unique()
    keys = _keys(pl.DataFrame({"given": given, "text": readings.given_names[given]}))
    seeking, offering = (
        read.join(keys.filter(is_sought=side), on="given").select(
            "form", "middle", key=pl.col("surname").cast(pl.Int64) * len(keys) + pl.col("key")
        )
        for side in (True, False)
    )
    sides = [(seeking, offering)]
    if focus is not None:
        in_focus = pl.col("form").is_in(focus.implode())
        sides = [(seeking.filter(in_focus), offering), (seeking, offering.filter(in_focus))]
    return (
        pl.concat(seekers.join(offerers, on="key") for seekers, offerers in sides)
        .filter(pl.col("form") != pl.col("form_right"))
        # Most pairs fall here: Jae-Won is not Jae-Ho, nor J. H.
        .filter((pl.col("middle") == pl.col("middle_right")).fill_null(True))
        .select(
            one=pl.min_horizontal("form", "form_right").cast(pl.Int32),
            other=pl.max_horizontal("form", "form_right").cast(pl.Int32),
        )
        .unique()
    )


def _keys(names: pl.DataFrame) -> pl.DataFrame:
    """Each `given` name with the number of each `key` that it offers or seeks."""
    words = pl.col("words").list
    names = names.with_columns(words=pl.col("text").str.replace_all("-", " ").str.split(" "))
    names = names.with_columns(
        first=words.first(), middle=pl.when(words.len() == 2).then(words.last().str.head(1))
    )
    offered = [(first, key) for first in names["first"].unique() for key in _offered_keys(first)]
    offers = pl.DataFrame(offered, {"first": pl.String, "key": pl.String}, orient="row")
    offering = names.select("given", "first", "middle").join(offers, on="first").drop("first")
    keys = pl.concat(
        side.with_columns(is_sought=is_sought)
        for side, is_sought in ((_with_sought_keys(names), True), (offering, False))
    )
    keys = keys.with_columns(key=codes(keys["key"]), middle=codes(keys["middle"]))
    return keys.with_columns(pl.col("middle").replace(-1, None))


def _offered_keys(first: str) -> set[str]:
    """A key for each way in which another first name can agree with this one."""
    starts = (first[:end] for end in range(SHORTEST_CLIPPING, len(first)))
    clippings = (start for start in starts if is_clipping(start, first))
    familiar = *nicknames().get(first, ()), *formal_initials().get(first, ())
    return {first[:1], first, sound(first), *familiar, *clippings}


def _with_sought_keys(read: pl.DataFrame) -> pl.DataFrame:
    """A given name seeks its first word, and the sounds of its first words run together."""
    words = pl.col("words").list
    joined = pl.concat(
        read.filter(words.get(count - 1, null_on_oob=True).str.len_bytes() > 1).select(
            "given",
            middle=pl.when(count == 1).then("middle"),
            key=words.head(count).list.join(""),
        )
        for count in range(1, MOST_SYLLABLES + 1)
    )
    spellings = joined["key"].unique()
    sounds = pl.Series([sound(spelling) for spelling in spellings], dtype=pl.String)
    by_sound = joined.with_columns(pl.col("key").replace(spellings, sounds))
    return pl.concat([read.select("given", "middle", key="first"), by_sound]).unique()
