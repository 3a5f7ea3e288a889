"""Which id each cluster gets. Ids depend on content alone, never on the order of rows."""

from hashlib import blake2b

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY

# With 80 bits, the chance of any collision among 100 million people is 4 in a billion.
_ID_BYTES = 10


def identify(members: pl.DataFrame, generation: int) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Each cluster's id, as the columns cluster and person_id: those that inherit, and the rest.

    `members` has paper_id, position, cluster and the stored person_id, which may be null.
    """
    members = members.select(*AUTHORSHIP_KEY, "cluster", "person_id")
    members = members.sort(AUTHORSHIP_KEY).with_row_index("rank")
    inherited = _inherited_ids(members)
    first_members = members.filter(pl.col("cluster").is_first_distinct())
    new = first_members.join(inherited, on="cluster", how="anti")
    return inherited, new.select("cluster", person_id=_new_ids(new, generation))


def _inherited_ids(members: pl.DataFrame) -> pl.DataFrame:
    """Each id is offered to the largest part of its person; a cluster takes its largest offer."""
    return (
        members.drop_nulls("person_id")
        .group_by("cluster", "person_id")
        .agg(overlap=pl.len(), first=pl.col("rank").min())
        .sort("overlap", "first", descending=[True, False])
        .filter(pl.col("person_id").is_first_distinct())
        .filter(pl.col("cluster").is_first_distinct())
        .select("cluster", "person_id")
    )


def _new_ids(first_members: pl.DataFrame, generation: int) -> pl.Series:
    """Hash each first authorship with a number that is used once, so no id comes back."""
    seeds = first_members.select(pl.format("{}:{}:{}", pl.lit(generation), "position", "paper_id"))
    # Polars' own hash is faster, but has 64 bits and changes between releases.
    digests = [
        blake2b(seed, digest_size=_ID_BYTES).hexdigest()
        for seed in seeds.to_series().cast(pl.Binary).to_list()
    ]
    # The letter keeps a spreadsheet from reading an id as a number.
    return "p" + pl.Series(digests, dtype=pl.String)
