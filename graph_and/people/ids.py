"""Which id each cluster gets. Ids depend on content alone, never on the order of rows."""

from hashlib import blake2b

import polars as pl

from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY

# With 80 bits, the chance of any collision among 100 million people is 4 in a billion.
_ID_BYTES = 10


def identify(
    members: pl.DataFrame, generation: int, offers: pl.DataFrame | None = None
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Each cluster's id, as the columns cluster and person_id: those that inherit, and the rest.

    `members` has paper_id, position, cluster and the stored person_id, which may be null.
    The authorships in `offers` bring their cluster another `person_id` or none, and perhaps a
    `spare_id`, for a cluster that is left without any.
    """
    members = members.select(*AUTHORSHIP_KEY, "cluster", "person_id")
    members = members.sort(AUTHORSHIP_KEY).with_row_index("rank")
    inherited = _inherited_ids(members) if offers is None else _offered_ids(members, offers)
    first_members = members.filter(pl.col("cluster").is_first_distinct())
    new = first_members.join(inherited, on="cluster", how="anti")
    return inherited, new.select("cluster", person_id=_new_ids(new, generation))


def offers_of_merged(
    divided: pl.DataFrame, merges: pl.DataFrame, changes: pl.DataFrame
) -> pl.DataFrame:
    """The `offers` by which the parts of people come back to the ids that they had before a merge.

    `divided` are those people's members, `merges` the changes by which ids came to lead to them,
    and `changes` their own. The survivor's id goes with what it had before, however each has grown.
    """
    came_from = (
        merges.sort("revision", "person_id")
        .select(person_id="other_id", spare_id="person_id", authorship="papers")
        .explode("authorship")
        .unique(["person_id", "authorship"], keep="first")
    )
    first_merges = merges.group_by(person_id="other_id").agg(merged_at=pl.min("revision"))
    later = (
        changes.join(first_merges, on="person_id")
        .filter(pl.col("kind") == "grew", pl.col("revision") >= pl.col("merged_at"))["papers"]
        .explode()
    )
    rows = divided.sort(AUTHORSHIP_KEY).with_columns(authorship=AUTHORSHIP)
    rows = rows.join(came_from, on=["person_id", "authorship"], how="left", maintain_order="left")
    is_core = pl.col("spare_id").is_null() & ~pl.col("authorship").is_in(later.implode())
    part = pl.when(is_core).then("person_id").otherwise("spare_id")
    homes = (
        rows.group_by("person_id", "cluster", part=part, maintain_order=True)
        .len()
        .drop_nulls()
        .sort("len", descending=True, maintain_order=True)
        .unique(["person_id", "part"], keep="first")
    )
    undone = homes.filter(pl.col("cluster").n_unique().over("person_id") > 1)
    return rows.join(undone, on="person_id", how="semi").select(
        *AUTHORSHIP_KEY, pl.when(is_core).then("person_id").alias("person_id"), "spare_id"
    )


def _offered_ids(members: pl.DataFrame, offers: pl.DataFrame) -> pl.DataFrame:
    members = members.with_columns(spare_id=pl.lit(None, pl.String))
    members = members.update(offers, on=AUTHORSHIP_KEY, include_nulls=True)
    given = _inherited_ids(members)
    spare = _inherited_ids(members.with_columns(person_id="spare_id"), given)
    return pl.concat([given, spare])


def _inherited_ids(members: pl.DataFrame, given: pl.DataFrame | None = None) -> pl.DataFrame:
    """Each id is offered to the largest part of its person; a cluster takes its largest offer."""
    ranked = (
        members.drop_nulls("person_id")
        .group_by("cluster", "person_id")
        .agg(overlap=pl.len(), first=pl.col("rank").min())
        .sort("overlap", "first", descending=[True, False])
        .filter(pl.col("person_id").is_first_distinct())
        .select("cluster", "person_id")
    )
    for taken in [] if given is None else given:
        ranked = ranked.filter(~pl.col(taken.name).is_in(taken.implode()))
    return ranked.filter(pl.col("cluster").is_first_distinct())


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
