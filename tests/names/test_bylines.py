import polars as pl
import pytest

from graph_and.names.bylines import follow_authors, match_authors


@pytest.mark.parametrize(
    ("old", "new", "moves"),
    [
        ("Ann Lee|Bo Ek", "Cy Ode|Bo Ek|Ann Lee", {1: 3, 2: 2}),
        ("A. Lee|Ann Lee", "Ann Lee|Al Lee", {1: 2, 2: 1}),
        ("Ann Lee|Ann Lee", "Ann Lee", {1: 1}),
        ("A. Lee|Ann Lee", "Ann Lee", {2: 1}),
        ("Marta Arvelo", "Bo Ek|Arvelo Ortega, Marta", {1: 2}),
        ("Olin Tarbel", "Olin Tarbell", {1: 1}),
        ("Olin Tarbel", "Bo Ek|Olin Tarbell", {}),
        ("Olin Tarbell", "Odile Tarbell", {}),
    ],
)
def test_authors_are_found_again_in_a_changed_list(old, new, moves):
    before, after = (dict(enumerate(names.split("|"), start=1)) for names in (old, new))
    assert match_authors(before, after) == moves


def test_a_person_does_not_follow_a_name_that_has_become_an_organisations():
    old = pl.DataFrame({"paper_id": "p", "position": [1, 2], "name": ["Ice Watch", "A. Lee"]})
    new = old.with_columns(
        name=pl.Series(["Ann Lee", "Ice Watch"]), organisation=pl.Series([False, True])
    )
    assert follow_authors(old, new).to_dicts() == [
        {"paper_id": "p", "position": 2, "new_position": 1, "new_name": "Ann Lee"}
    ]
