import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from graph_and.people.ids import identify


def members(clusters: list[int], stored: list[str | None]) -> pl.DataFrame:
    return pl.DataFrame(
        {"paper_id": "w", "position": range(len(clusters)), "cluster": clusters},
    ).with_columns(person_id=pl.Series(stored, dtype=pl.String))


def ids_of(rows: pl.DataFrame, generation: int = 1) -> list[str]:
    ids = dict(pl.concat(identify(rows, generation)).iter_rows())
    return [ids[cluster] for cluster in rows.sort("position")["cluster"]]


def test_the_larger_part_of_a_split_keeps_the_id() -> None:
    small, large, _ = ids_of(members([1, 2, 2], ["ann", "ann", "ann"]))
    assert large == "ann" != small


def test_a_merge_keeps_the_id_of_the_larger_person() -> None:
    assert ids_of(members([1, 1, 1], ["ann", "bea", "bea"])) == ["bea"] * 3


def test_a_tie_goes_to_the_first_authorship() -> None:
    assert ids_of(members([9, 1], ["ann", "ann"]))[0] == "ann"
    assert ids_of(members([1, 1], ["bea", "ann"])) == ["bea", "bea"]


def test_an_id_is_not_left_to_a_scrap_of_its_person() -> None:
    ids = ids_of(members([1, 1, 1, 1, 1, 2], ["bea", "bea", "bea", "ann", "ann", "ann"]))
    assert "ann" not in ids


def test_a_later_generation_gives_other_ids() -> None:
    rows = members([1], [None])
    assert ids_of(rows, generation=1) != ids_of(rows, generation=2)


def test_no_id_is_made_when_every_one_is_inherited() -> None:
    assert identify(members([1, 2], ["ann", "bea"]), 1)[1].is_empty()


@given(
    st.lists(st.tuples(st.integers(0, 5), st.sampled_from(["a", "b", "c", None])), min_size=1),
    st.integers(0, 1000),
)
def test_ids_are_distinct_and_ignore_order_and_cluster_numbers(
    pairs: list[tuple[int, str | None]], seed: int
) -> None:
    rows = members([cluster for cluster, _ in pairs], [person for _, person in pairs])
    disguised = rows.sample(fraction=1, shuffle=True, seed=seed).with_columns(-pl.col("cluster"))
    assert ids_of(rows) == ids_of(disguised)
    assert len(set(ids_of(rows))) == rows["cluster"].n_unique()


def test_a_tie_between_interleaved_parts_goes_to_the_one_that_starts_first() -> None:
    assert ids_of(members([1, 2, 2, 1], ["ann"] * 4))[0] == "ann"


def test_a_new_id_never_changes_between_versions() -> None:
    assert ids_of(members([1], [None])) == ["p4de1ff0d06a73314a9b7"]
