import pytest

from graph_and.names.bylines import match_authors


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
